/**
 * A decoder, channel or recipe declares each option once. Its type, check, default, flag and help follow from that.
 * Results record every default, so an option that is added to a released kind must be unset by default, or old files
 * would not resume.
 */
import { checkChoice, checkInteger, checkList, checkNumber } from './checks.ts';

export interface Option<Value> {
  readonly help: string;
  /** What stands for the value in help. Without it, the option has no flag. */
  readonly form?: string;
  /** As a flag or a recipe's key, if that is not its own name in kebab-case. */
  readonly name?: string;
  /** Undefined for an option that may stay unset. */
  readonly fallback: Value;
  /** Reads the text of a flag or of a recipe's key. By default the value is the text. */
  parse?(text: string, name: string): unknown;
  check(name: string, value: unknown): Value;
}

export type Options = Readonly<Record<string, Option<unknown>>>;

export type ValuesOf<Table extends Options> = { readonly [Key in keyof Table]: Table[Key]['fallback'] };

/** Decoders, channels or the like, by name. */
export type Kinds = Readonly<Record<string, { readonly options: Options }>>;

type KeysOf<Table> = Table extends unknown ? keyof Table : never;
type ValueAt<Table, Key extends PropertyKey> = Table extends Record<Key, Option<infer Value>> ? Value : never;

/** All that a user may give for any of these kinds. */
export type OptionsOf<Group extends Kinds> = {
  [Key in KeysOf<Group[keyof Group]['options']>]?: ValueAt<Group[keyof Group]['options'], Key>;
};

type Range = readonly [min: number, max: number];
type Given<Fallback> = Fallback extends number ? number : undefined;

export const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

export function parseNumber(text: string): number {
  if (!DECIMAL.test(text)) throw new RangeError(`"${text}" is not a number`);
  return Number(text);
}

export function parseNumbers(text: string): number[] {
  return text.split(',').map(parseNumber);
}

export function numberOption<Fallback extends number | undefined>(
  help: string,
  [min, max]: Range,
  fallback: Fallback,
): Option<number | Given<Fallback>> {
  const check = (name: string, value: unknown) => checkNumber(name, value, min, max);
  return { help, form: 'number', fallback: fallback as number, parse: parseNumber, check };
}

export function integerOption<Fallback extends number | undefined>(
  help: string,
  [min, max]: Range,
  fallback: Fallback,
): Option<number | Given<Fallback>> {
  const check = (name: string, value: unknown) => checkInteger(name, value, min, max);
  return { ...numberOption(help, [min, max], fallback), check };
}

/** Unset by default. */
export function numbersOption(help: string, [min, max]: Range): Option<readonly number[] | undefined> {
  const check = (name: string, values: unknown) =>
    Array.from(checkList(name, values as unknown[]), (value) =>
      checkNumber(`an entry of ${name}`, value, min, max),
    );
  return { help, form: 'numbers', fallback: undefined, parse: parseNumbers, check };
}

/** The first choice is the default. */
export function choiceOption<const Choice extends string>(
  help: string,
  choices: readonly Choice[],
): Option<Choice> {
  const check = (name: string, value: unknown) => checkChoice(name, value, choices);
  return { help: `${help}: ${choices.join(', ')}`, form: 'name', fallback: choices[0], check };
}

/** Unset by default, and checked by whatever uses it. */
export function plainOption<Value>(help: string, form?: string): Option<Value | undefined> {
  return { help, form, fallback: undefined, check: (_, value) => value as Value };
}

export function keysOf(kinds: Kinds): string[] {
  return [...new Set(Object.values(kinds).flatMap(({ options }) => Object.keys(options)))];
}

export function kebabCase(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export function pick<Source, Key extends keyof Source>(
  source: Source,
  keys: readonly Key[],
): Pick<Source, Key> {
  return Object.fromEntries(keys.map((key) => [key, source[key]])) as Pick<Source, Key>;
}

export function withoutUnset<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

/** Checks the table's options among those given, and fills in its defaults. */
export function resolveOptions<Table extends Options>(table: Table, given: object): ValuesOf<Table> {
  const values = Object.entries(table).map(([key, { check, fallback }]) => {
    const value = (given as Record<string, unknown>)[key];
    return [key, value === undefined ? fallback : check(key, value)];
  });
  return withoutUnset(Object.fromEntries(values));
}

export function refuseOthers(owner: string, given: object, allowed: readonly unknown[]): void {
  const stray = Object.keys(withoutUnset(given)).find((key) => !allowed.includes(key));
  if (stray) throw new RangeError(`${owner} takes no ${stray}`);
}
