export { type BchCode, bchErrorRates, bestBch } from './bch.ts';
export { countCycles } from './cycles.ts';
export { girth } from './girth.ts';
