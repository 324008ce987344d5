export { type QuasiCyclicOptions, quasiCyclicCode } from './quasi-cyclic.ts';
export { codeFromRecipe } from './recipes.ts';
