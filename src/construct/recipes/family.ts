import { checkChoice, describeValue } from '../../algebra/checks.ts';
import type { ValuesOf } from '../../algebra/options.ts';
import type { Code } from '../../code/code.ts';
import type { Keys } from './keys.ts';

interface Declared<Table extends Keys> {
  readonly summary: string;
  readonly keys: Table;
  /** A whole recipe. */
  readonly example: string;
}

export interface Family<Built = Code, Table extends Keys = Keys> extends Declared<Table> {
  build(values: ValuesOf<Table>): Built;
}

/** Turns any code into another. It applies if its first key is set. */
export interface Modifier<Table extends Keys = Keys> extends Declared<Table> {
  /** It is meant to make a code of symbols binary. Any other that would is refused. */
  readonly dropsLabels?: true;
  apply(code: Code, values: ValuesOf<Table>): Code;
}

export function family<Built, Table extends Keys>(declared: Family<Built, Table>): Family<Built> {
  return declared;
}

export function modifier<Table extends Keys>(declared: Modifier<Table>): Modifier {
  return declared;
}

/** Related recipes, each by its name. */
export interface RecipeGroup {
  readonly families?: Readonly<Record<string, Family>>;
  readonly modifiers?: readonly Modifier[];
}

export interface RecipeListing {
  /** A family's name, or a modifier's first key. */
  readonly name: string;
  readonly summary: string;
  /** Each key's meaning, and its default if it has one. */
  readonly keys: Readonly<Record<string, string>>;
  /** A whole recipe. */
  readonly example: string;
}

export function listingOf(name: string, { summary, keys, example }: Declared<Keys>): RecipeListing {
  return {
    name,
    summary,
    keys: Object.fromEntries(Object.values(keys).map((key) => [key.name, key.help])),
    example,
  };
}

export function splitRecipe(recipe: string, families: readonly string[]): { name: string; keys: string } {
  const colon = typeof recipe === 'string' ? recipe.indexOf(':') : -1;
  if (colon < 0)
    throw new RangeError(`a recipe looks like family:key=value,..., got ${describeValue(recipe)}`);
  return { name: checkChoice('the family', recipe.slice(0, colon), families), keys: recipe.slice(colon + 1) };
}
