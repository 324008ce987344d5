import type { RecipeGroup } from './family.ts';

export const GEOMETRY_RECIPES: RecipeGroup = {};
