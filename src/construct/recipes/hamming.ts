import type { RecipeGroup } from './family.ts';

export const HAMMING_RECIPES: RecipeGroup = {};
