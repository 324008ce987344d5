/**
 * Each decoder declares its options once, for checking, for result files and for the command line. Results record
 * every default, so an option that is added to a released kind must be unset by default, or old files would not resume.
 */
import { checkChoice, checkInteger, checkList, checkNumber } from './checks.ts';

export interface Option<Value> {
  readonly help: string;
  /** How the command line reads it. */
  readonly form: 'number' | 'numbers' | 'name';
  /** Undefined for an option that may stay unset. */
  readonly fallback: Value;
  check(name: string, value: unknown): Value;
}

export type Options = Readonly<Record<string, Option<unknown>>>;
export type ValuesOf<Table extends Options> = { readonly [Key in keyof Table]: Table[Key]['fallback'] };

type Range = readonly [min: number, max: number];
type Given<Fallback> = Fallback extends number ? number : undefined;

export function numberOption<Fallback extends number | undefined>(
  help: string,
  [min, max]: Range,
  fallback: Fallback,
): Option<number | Given<Fallback>> {
  const check = (name: string, value: unknown) => checkNumber(name, value, min, max);
  return { help, form: 'number', fallback: fallback as number, check };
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
    checkList(name, values as unknown[]).map((value) => checkNumber(`an entry of ${name}`, value, min, max));
  return { help, form: 'numbers', fallback: undefined, check };
}

/** The first choice is the default. */
export function choiceOption<const Choice extends string>(
  help: string,
  choices: readonly Choice[],
): Option<Choice> {
  const check = (name: string, value: unknown) => checkChoice(name, value, choices);
  return { help: `${help}: ${choices.join(', ')}`, form: 'name', fallback: choices[0], check };
}
