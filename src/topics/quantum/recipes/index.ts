/** Recipes for quantum codes, such as `camel:p=7,sigma=3`. They are written as the classical ones are. */

import {
  type Family,
  family,
  listingOf,
  type RecipeListing,
  splitRecipe,
} from '../../../construct/recipes/family.ts';
import { readKeys, required, textKey } from '../../../construct/recipes/keys.ts';
import { QuantumCode } from '../code/code.ts';
import { CAMEL_FAMILIES } from './camel.ts';
import { DESIGN_FAMILIES } from './designs.ts';
import { GIRTH12_FAMILIES } from './girth12.ts';
import { LATTICE_FAMILIES } from './lattices.ts';
import { PRODUCT_FAMILIES } from './products.ts';
import { QUDIT_FAMILIES } from './qudits.ts';
import { SHORT_FAMILIES } from './short.ts';
import { TWO_BRANCH_FAMILIES } from './two-branch.ts';

const FAMILIES: Readonly<Record<string, Family<QuantumCode>>> = {
  paulis: family({
    summary: 'any stabilizer code, from its checks',
    keys: { checks: required(textKey('checks', 'Pauli strings, joined by /')) },
    example: 'paulis:checks=XZZXI/IXZZX/XIXZZ/ZXIXZ',
    build: ({ checks }) => QuantumCode.fromPaulis(checks.split('/')),
  }),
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
  return FAMILIES[name].build(readKeys(FAMILIES[name].keys, keys)).with({ name: recipe });
}

export function listQuantumRecipes(): RecipeListing[] {
  return Object.entries(FAMILIES).map(([name, declared]) => listingOf(name, declared));
}
