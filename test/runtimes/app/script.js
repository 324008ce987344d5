import { runConformance } from './conformance.js';

console.log(await runConformance());
