/** The keys of recipes, as options. Each reads its own text, and leaves ranges to the construction that takes it. */

import { checkChoice, describeValue } from '../../algebra/checks.ts';
import { type Option, plainOption, type ValuesOf, withoutUnset } from '../../algebra/options.ts';

export interface Key<Value> extends Option<Value> {
  readonly name: string;
  readonly isRequired?: boolean;
}

/** By the name under which a construction takes each. */
export type Keys = Readonly<Record<string, Key<unknown>>>;

const WHOLE = /^-?\d+$/;
const SHARE = /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/;

function numberIn(text: string, name: string, shape: string, item: string, pattern = WHOLE): number {
  if (pattern.test(item)) return Number(item) + 0;
  throw new RangeError(`${name} takes ${shape}, got ${describeValue(text)}`);
}

/** Whole numbers such as `4/4/5`. */
export function parseList(text: string, name: string): number[] {
  return text.split('/').map((item) => numberIn(text, name, 'a whole number, or a list such as 4/4/5', item));
}

function parseWhole(text: string, name: string): number {
  const values = parseList(text, name);
  if (values.length > 1) throw new RangeError(`${name} takes one number, got ${values.length}`);
  return values[0];
}

/** Rows of equal length such as `2/1/1_1/1/1`. */
export function parseMatrix(text: string, name: string): number[][] {
  const rows = text
    .split('_')
    .map((row) => row.split('/').map((item) => numberIn(text, name, 'rows such as 2/1/1_1/1/1', item)));
  const odd = rows.find((row) => row.length !== rows[0].length);
  if (odd) throw new RangeError(`each row of ${name} must have ${rows[0].length} entries, got ${odd.length}`);
  return rows;
}

/** Degrees with their shares, such as `2:0.25/3:0.75`. A degree alone has the share 1. */
export function parseShares(text: string, name: string): Record<number, number> {
  const shape = 'degrees with their shares, such as 2:0.25/3:0.75';
  const shares: Record<number, number> = {};
  for (const [degreeText, ...shareText] of text.split('/').map((item) => item.split(':'))) {
    const degree = numberIn(text, name, shape, degreeText);
    if (degree in shares) throw new RangeError(`${name} lists the degree ${degree} twice`);
    shares[degree] = shareText.length === 0 ? 1 : numberIn(text, name, shape, shareText.join(':'), SHARE);
  }
  return shares;
}

/** A kind of key. `form` stands for its value in errors. */
export function keyOfForm<Value>(form: string, parse: (text: string, name: string) => Value) {
  return (name: string, help: string): Key<Value | undefined> => ({
    ...plainOption<Value>(help, form),
    name,
    parse,
  });
}

export const wholeKey = keyOfForm('NUMBER', parseWhole);
export const listKey = keyOfForm('LIST', parseList);
export const matrixKey = keyOfForm('ROW_ROW', parseMatrix);
export const sharesKey = keyOfForm('DEGREES', parseShares);
export const textKey = keyOfForm('TEXT', String);
export const SEED_KEY = wholeKey('seed', '(default: 1)');

export function choiceKey<const Choice extends string>(
  name: string,
  choices: readonly Choice[],
  help = choices.join(', '),
) {
  return keyOfForm(choices.join('|'), (text) => checkChoice(name, text, choices))(name, help);
}

/** The entry of `table` that the text names. */
export function tableKey<Value>(
  name: string,
  table: Readonly<Record<string, Value>>,
  help = Object.keys(table).join(', '),
) {
  return keyOfForm(
    Object.keys(table).join('|'),
    (text) => table[checkChoice(name, text, Object.keys(table))],
  )(name, help);
}

export function required<Value>(key: Key<Value | undefined>): Key<Value> {
  return { ...key, isRequired: true } as Key<Value>;
}

/** For a key that only some uses of a recipe need, as in `rows ?? missing(KEYS.rows)`. */
export function missing({ name, form }: Key<unknown>): never {
  throw new RangeError(`the recipe needs ${name}=${form}`);
}

export function namesOf(keys: Keys): string[] {
  return Object.values(keys).map(({ name }) => name);
}

/** The texts of `key=value,...`. */
export function splitKeys(text: string, known: readonly string[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const pair of text.trim() === '' ? [] : text.split(',')) {
    const match = /^\s*([\w-]+)\s*=\s*([^\s=]+)\s*$/.exec(pair);
    if (!match) throw new RangeError(`a recipe takes key=value,..., got ${describeValue(pair)}`);
    const name = checkChoice('a key of this recipe', match[1], known);
    if (texts.has(name)) throw new RangeError(`the recipe sets ${name} twice`);
    texts.set(name, match[2]);
  }
  return texts;
}

/** A key that is not set is left out. */
export function readKeys<Table extends Keys>(
  keys: Table,
  given: string | Map<string, string>,
): ValuesOf<Table> {
  const texts = typeof given === 'string' ? splitKeys(given, namesOf(keys)) : given;
  const values = Object.entries(keys).map(([option, key]) => {
    const text = texts.get(key.name);
    if (text === undefined) return [option, key.isRequired ? missing(key) : undefined];
    return [option, key.parse?.(text, key.name)];
  });
  return withoutUnset(Object.fromEntries(values));
}

export function refuseBeside<Table extends Keys>(
  keys: Table,
  values: ValuesOf<Table>,
  given: keyof Table,
  others: (keyof Table)[],
): void {
  const other = others.find((key) => values[key] !== undefined);
  if (other && values[given] !== undefined)
    throw new RangeError(`the recipe takes ${keys[given].name} or ${keys[other].name}, not both`);
}
