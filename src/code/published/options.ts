import { checkChoice, checkInteger, checkOptions, describeValue } from '../../algebra/checks.ts';
import { ORIENTATIONS, type Orientation } from '../formats/alist.ts';
import type { NoteListener } from '../formats/error.ts';
import { LIMITS } from '../limits.ts';

export const TABLE_FORMS = ['shifts', 'lists', 'pairs', 'addresses'] as const;
export const FORMS = ['alist', 'qc', 'mtx', 'dense', ...TABLE_FORMS] as const;
export type TableForm = (typeof TABLE_FORMS)[number];

/** Each settles what a file leaves open, or overrules what the reader would assume. */
export interface ReadOptions {
  form?: (typeof FORMS)[number];
  /** The circulant size of a shift table, or the group size of an address table. */
  z?: number;
  /** For shifts that were made for a larger size: `mod` takes the remainder, and that size scales them down. */
  reduce?: 'mod' | number;
  /** The column to take from a table with one for each lifting set. */
  set?: number;
  /** What lists and pairs call the first row or column. */
  base?: 0 | 1;
  /** The code's length, where lists, pairs or addresses do not reach its end. */
  n?: number;
  /** The matrix to take from a file of several. */
  variable?: string;
  /** Whether an alist, lists or pairs give rows or columns first. */
  orientation?: Orientation;
  /** The file's name, as a label for reports. The extensions .alist, .qc and .mtx are taken as its form. */
  name?: string;
  /** Told each guess, and the option that overrules it. */
  onNote?: NoteListener;
}

/** The options that the command line takes as `FILE:key=value`. */
export const FILE_KEYS = ['form', 'z', 'reduce', 'set', 'base', 'n', 'variable'] as const;

export function checkReadOptions(options: ReadOptions): void {
  checkOptions('options', options, [...FILE_KEYS, 'orientation', 'name', 'onNote']);
  const { form = 'alist', z = 1, reduce = 'mod', set = 0, base = 0, n = 1, variable = '' } = options;
  checkChoice('form', form, FORMS);
  checkInteger('z', z, 1, LIMITS.rows);
  if (reduce !== 'mod') checkInteger('reduce, if not mod,', reduce, z, LIMITS.rows);
  checkInteger('set', set, 0, LIMITS.columns);
  checkInteger('base', base, 0, 1);
  checkInteger('n', n, 1, LIMITS.columns);
  checkChoice('orientation', options.orientation ?? 'rows-first', ORIENTATIONS);
  if (typeof variable !== 'string')
    throw new TypeError(`variable must be a name, got ${describeValue(variable)}`);
}

/** One reading of a file. It keeps its notes until it has succeeded, and knows which options had a use. */
export class Reading {
  readonly options: ReadOptions;
  readonly notes: Parameters<NoteListener>[] = [];
  /** What the file is being read as, for a refusal. */
  form = '';
  /** A circulant size that the file gives beside its table. */
  statedSize: number | undefined;
  readonly #used = new Set<string>(['form']);

  constructor(options: ReadOptions) {
    this.options = options;
  }

  get unusedKey(): string | undefined {
    return FILE_KEYS.find((key) => this.options[key] !== undefined && !this.#used.has(key));
  }

  take<Key extends keyof ReadOptions>(key: Key): ReadOptions[Key] {
    this.#used.add(key);
    return this.options[key];
  }

  /** The option if it is set. Otherwise the guess, of which the user is told. */
  assume<Key extends keyof ReadOptions>(key: Key, guess: NonNullable<ReadOptions[Key]>, words: string) {
    if (this.options[key] === undefined) this.notes.push([`assumed ${words}`, key]);
    return this.take(key) ?? guess;
  }
}
