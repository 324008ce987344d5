/** Recipes for quantum codes, such as `camel:p=7,sigma=3`. They are written as the classical ones are. */

import { listingOf, type RecipeListing, splitRecipe } from '../../../construct/recipes/family.ts';
import { readKeys } from '../../../construct/recipes/keys.ts';
import type { QuantumCode } from '../code/code.ts';
import { CAMEL_FAMILIES } from './camel.ts';
import { DESIGN_FAMILIES } from './designs.ts';
import type { QuantumFamilies } from './family.ts';
import { GIRTH12_FAMILIES } from './girth12.ts';
import { LATTICE_FAMILIES } from './lattices.ts';
import { PAULI_FAMILIES } from './paulis.ts';
import { PRODUCT_FAMILIES } from './products.ts';
import { QUDIT_FAMILIES } from './qudits.ts';
import { SHORT_FAMILIES } from './short.ts';
import { TWO_BRANCH_FAMILIES } from './two-branch.ts';

const FAMILIES: QuantumFamilies = {
  ...PAULI_FAMILIES,
  ...LATTICE_FAMILIES,
  ...PRODUCT_FAMILIES,
  ...DESIGN_FAMILIES,
  ...GIRTH12_FAMILIES,
  ...CAMEL_FAMILIES,
  ...TWO_BRANCH_FAMILIES,
  ...SHORT_FAMILIES,
  ...QUDIT_FAMILIES,
};

export function quantumCodeFromRecipe(recipe: string): QuantumCode {
  const { name, keys } = splitRecipe(recipe, Object.keys(FAMILIES));
  const family = FAMILIES[name];
  return family.build(readKeys(family.keys, keys)).with({ name: recipe });
}

export function listQuantumRecipes(): RecipeListing[] {
  return Object.entries(FAMILIES).map(([name, family]) => listingOf(name, family));
}
