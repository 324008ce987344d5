import type { RecipeGroup } from './family.ts';

export const ARRAY_RECIPES: RecipeGroup = {};
