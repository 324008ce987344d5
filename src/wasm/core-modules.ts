/** The two builds of the core, compiled from bytes that the JavaScript carries. */
import { hex as simdCore } from './generated/core.ts';
import { compileOnce } from './load.ts';

export const compileSimdCore = compileOnce(() => simdCore);
export const compileScalarCore = compileOnce(async () => (await import('./generated/core-scalar.ts')).hex);
