/** Recipes such as `qc:z=64,rows=6,cols=24`, so that one string can name a constructed code. */

import { describeValue } from '../../algebra/checks.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { presetCode, presetNames } from '../../code/presets/index.ts';
import { hasSymbols } from '../../code/symbol-code.ts';
import { TOPIC_RECIPES } from '../../topics/codes.ts';
import { ARRAY_RECIPES } from './arrays.ts';
import { BASIC_RECIPES } from './basic.ts';
import { ENSEMBLE_RECIPES } from './ensembles.ts';
import { EXPONENT_RECIPES } from './exponents.ts';
import { type Family, listingOf, type Modifier, type RecipeListing, splitRecipe } from './family.ts';
import { GEOMETRY_RECIPES } from './geometries.ts';
import { GIRTH12_RECIPES } from './girth12.ts';
import { HAMMING_RECIPES } from './hamming.ts';
import { namesOf, readKeys, splitKeys } from './keys.ts';
import { LATIN_RECIPES } from './latin.ts';
import { PROTOGRAPH_RECIPES } from './protographs.ts';
import { STANDARD_RECIPES } from './standards.ts';

/** Modifiers apply in this order, whatever the order of their keys. */
const GROUPS = [
  STANDARD_RECIPES,
  PROTOGRAPH_RECIPES,
  ARRAY_RECIPES,
  EXPONENT_RECIPES,
  GIRTH12_RECIPES,
  LATIN_RECIPES,
  GEOMETRY_RECIPES,
  ENSEMBLE_RECIPES,
  HAMMING_RECIPES,
  BASIC_RECIPES,
  ...TOPIC_RECIPES,
];
const FAMILIES = new Map(GROUPS.flatMap(({ families = {} }) => Object.entries(families)));
const MODIFIERS = GROUPS.flatMap(({ modifiers = [] }) => modifiers);

function modify(code: Code, { keys, dropsLabels, apply }: Modifier, texts: Map<string, string>): Code {
  const modified = apply(code, readKeys(keys, texts));
  if (!hasSymbols(code) || hasSymbols(modified) || dropsLabels) return modified;
  throw new RangeError(
    `${namesOf(keys)[0]} needs a binary code, got one over GF(${code.fieldSize}); apply it before the labels, or export the image first`,
  );
}

function build(family: Pick<Family, 'keys' | 'build'>, text: string): Code {
  const texts = splitKeys(
    text,
    [family, ...MODIFIERS].flatMap(({ keys }) => namesOf(keys)),
  );
  const modifiers = MODIFIERS.filter(({ keys }) => {
    const [first, ...others] = namesOf(keys);
    const stray = others.find((key) => texts.has(key));
    if (stray && !texts.has(first)) throw new RangeError(`${stray} needs ${first}, which is not set`);
    return texts.has(first);
  });
  return modifiers.reduce(
    (code, each) => modify(code, each, texts),
    family.build(readKeys(family.keys, texts)),
  );
}

/** Builds `family:key=value,...`. A preset is a family too, and every family takes the modifiers' keys. */
export function codeFromRecipe(recipe: string): Code {
  const { name, keys } = splitRecipe(recipe, [...FAMILIES.keys(), ...presetNames()]);
  const family = FAMILIES.get(name) ?? { keys: {}, build: () => presetCode(name) };
  return build(family, keys).named(recipe);
}

/** Applies modifiers such as `split=4,shorten=8` to a code from anywhere. */
export function modifyCode(code: Code, modifiers: string): Code {
  const { name } = checkCode(code);
  if (typeof modifiers !== 'string')
    throw new TypeError(`modifiers must be a string, got ${describeValue(modifiers)}`);
  const modified = build({ keys: {}, build: () => code }, modifiers);
  return name === undefined ? modified : modified.named(`${name}:${modifiers}`);
}

/** The families and the modifiers, from the table that builds them. */
export function listRecipes(): { families: RecipeListing[]; modifiers: RecipeListing[] } {
  return {
    families: Array.from(FAMILIES, ([name, family]) => listingOf(name, family)),
    modifiers: MODIFIERS.map((modifier) => listingOf(namesOf(modifier.keys)[0], modifier)),
  };
}
