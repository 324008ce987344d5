import type { RecipeGroup } from './family.ts';

export const PROTOGRAPH_RECIPES: RecipeGroup = {};
