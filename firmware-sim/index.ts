export { type ReadStep, Roundtrip, type RoundtripReport } from './roundtrip.ts';
