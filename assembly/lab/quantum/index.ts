// The decoders of quantum codes: a module of their own, so that nobody else loads them.

export { fillLane, readDecisions, readLane, runBeliefs, setSyndrome } from './beliefs';
export { runFlipping } from './flip';
export { sumUnlikelyErrors } from './likeliest-errors';
export { solveOrdered } from './ordered/solve';

export const FREE_MEMORY: usize = __heap_base;
