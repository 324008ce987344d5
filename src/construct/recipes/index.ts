/** Recipes such as `qc:z=64,rows=6,cols=24`, so that one string can name a constructed code. */
import { describeValue } from '../../algebra/checks.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { presetCode, presetNames } from '../../code/presets/index.ts';
import { COUPLED_RECIPES } from '../../topics/coupled/recipes.ts';
import { RELOCATION_RECIPES } from '../../topics/coupled/relocation/recipes.ts';
import { NonBinaryCode } from '../../topics/nonbinary/code.ts';
import { IMAGE_RECIPES, LABEL_RECIPES } from '../../topics/nonbinary/recipes.ts';
import { PAGE_RECIPES } from '../../topics/page-assignment/recipes.ts';
import { ARRAY_RECIPES } from './arrays.ts';
import { BASIC_RECIPES } from './basic.ts';
import { ENSEMBLE_RECIPES } from './ensembles.ts';
import { EXPONENT_RECIPES } from './exponents.ts';
import { type Family, listingOf, type Modifier, type RecipeListing, splitRecipe } from './family.ts';
import { GEOMETRY_RECIPES } from './geometries.ts';
import { GIRTH12_RECIPES } from './girth12.ts';
import { HAMMING_RECIPES } from './hamming.ts';
import { LATIN_RECIPES } from './latin.ts';
import { Parameters } from './parameters.ts';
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
  COUPLED_RECIPES,
  GEOMETRY_RECIPES,
  ENSEMBLE_RECIPES,
  HAMMING_RECIPES,
  BASIC_RECIPES,
  LABEL_RECIPES,
  RELOCATION_RECIPES,
  PAGE_RECIPES,
  IMAGE_RECIPES,
];
const FAMILIES = new Map(GROUPS.flatMap(({ families = {} }) => Object.entries(families)));
const MODIFIERS = GROUPS.flatMap(({ modifiers = [] }) => modifiers);

function modify(code: Code, { keys, dropsLabels, apply }: Modifier, parameters: Parameters): Code {
  const modified = apply(code, parameters);
  if (!(code instanceof NonBinaryCode) || modified instanceof NonBinaryCode || dropsLabels) return modified;
  throw new RangeError(
    `${Object.keys(keys)[0]} needs a binary code, got one over GF(${code.fieldSize}); apply it before the labels, or export the image first`,
  );
}

function build(family: Pick<Family, 'keys' | 'build'>, text: string): Code {
  const parameters = new Parameters(
    text,
    [family, ...MODIFIERS].flatMap(({ keys }) => Object.keys(keys)),
  );
  const modifiers = MODIFIERS.filter(({ keys }) => {
    const [first, ...others] = Object.keys(keys);
    const stray = others.find((key) => parameters.has(key));
    if (stray && !parameters.has(first)) throw new RangeError(`${stray} needs ${first}, which is not set`);
    return parameters.has(first);
  });
  return modifiers.reduce((code, modifier) => modify(code, modifier, parameters), family.build(parameters));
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
    modifiers: MODIFIERS.map((modifier) => listingOf(Object.keys(modifier.keys)[0], modifier)),
  };
}
