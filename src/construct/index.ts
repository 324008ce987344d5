export { type QuasiCyclicOptions, quasiCyclicCode } from './quasi-cyclic.ts';
export { codeFromRecipe, listRecipes, modifyCode, type RecipeListing } from './recipes/index.ts';
