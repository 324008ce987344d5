import type { RecipeGroup } from './family.ts';

export const ENSEMBLE_RECIPES: RecipeGroup = {};
