import type { RecipeGroup } from './family.ts';

export const STANDARD_RECIPES: RecipeGroup = {};
