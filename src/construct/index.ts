export { type GeometryOptions, geometryCode } from './geometry/codes.ts';
export { type QuasiCyclicOptions, quasiCyclicCode } from './quasi-cyclic.ts';
export { codeFromRecipe, listRecipes, modifyCode, type RecipeListing } from './recipes/index.ts';
export { type SplitOptions, splitColumns, splitRows } from './splitting.ts';
