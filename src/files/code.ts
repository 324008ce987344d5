/** The code that one string names. */

import { existsSync } from 'node:fs';
import { checkOptions, describeValue } from '../algebra/checks.ts';
import type { Code } from '../code/code.ts';
import type { Orientation } from '../code/formats/alist.ts';
import { isNonBinaryAlist } from '../code/formats/detect.ts';
import { textBytesOf } from '../code/formats/encoding.ts';
import { CodeFormatError } from '../code/formats/error.ts';
import { LIMITS } from '../code/limits.ts';
import { presetCode, presetNames } from '../code/presets/index.ts';
import { FILE_KEYS } from '../code/published/options.ts';
import { isBinaryFile, readCode } from '../code/published/read.ts';
import { isDescriptorName, parseDescriptor } from '../codec/descriptor.ts';
import { blame } from '../codec/user-decoder.ts';
import { codeFromRecipe, listRecipes, modifyCode } from '../construct/recipes/index.ts';
import { LABELLED_FILES } from '../topics/codes.ts';
import { readRegularFile } from './read.ts';

export interface LoadCodeOptions {
  /** What an alist, lists or pairs give first. By default their shape and rank decide. */
  orientation?: Orientation;
  /** Told what a reader had to guess about a file, and the key that overrules it. */
  onNote?: (file: string, text: string, key?: string) => void;
  /** Replaces the reading of regular files. It is also asked for the name `-`. */
  readFile?: (path: string) => Promise<Uint8Array>;
}

/** Parts the keys that say how to read a file from the modifiers. */
function splitReading(keys: string): { reading: Record<string, unknown>; modifiers: string } {
  const reading: Record<string, unknown> = {};
  const modifiers = keys.split(',').filter((pair) => {
    const [, key, value] = /^\s*(\w+)\s*=\s*(.*?)\s*$/.exec(pair) ?? [];
    if (![...LABELLED_FILES.keys, ...FILE_KEYS].includes(key)) return true;
    if (key in reading) throw new RangeError(`${key} is set twice`);
    if (key === 'polynomial') reading[key] = LABELLED_FILES.parsePolynomial(value);
    else reading[key] = key !== 'variable' && /^\d+$/.test(value) ? Number(value) : value;
    return false;
  });
  return { reading, modifiers: modifiers.join(',') };
}

export async function readCodeFile(path: string, { readFile }: LoadCodeOptions): Promise<Uint8Array> {
  return readFile ? readFile(path) : readRegularFile(path, LIMITS.fileBytes);
}

async function loadFile(name: string, given: LoadCodeOptions, reading = {}): Promise<Code> {
  const bytes = await readCodeFile(name, given);
  const keys = Object.keys(reading);
  if (isDescriptorName(name) && keys.length === 0) return parseDescriptor(bytes, { name }).code;
  const options = {
    ...reading,
    orientation: given.orientation,
    name,
    onNote: given.onNote?.bind(null, name),
  };
  try {
    const isLabelled =
      keys.length > 0
        ? keys.some((key) => LABELLED_FILES.keys.includes(key))
        : !isBinaryFile(bytes) && isNonBinaryAlist(textBytesOf(bytes));
    return isLabelled ? LABELLED_FILES.parse(bytes, options) : await readCode(bytes, options);
  } catch (error) {
    throw error instanceof CodeFormatError ? blame(name, error) : error;
  }
}

/** A preset, else a file that exists, else a recipe, else a file with keys such as `h.qc:shorten=8`. */
export async function loadCode(name: string, options: LoadCodeOptions = {}): Promise<Code> {
  checkOptions('options', options, ['orientation', 'onNote', 'readFile']);
  if (typeof name !== 'string') throw new TypeError(`name must be a string, got ${describeValue(name)}`);
  if (presetNames().includes(name)) return presetCode(name);
  if (name === '-' || existsSync(name)) return loadFile(name, options);
  const [, file, keys] = /^(.+):([\w-]+=.*)$/.exec(name) ?? [];
  const isRecipe = (start: string) =>
    [...presetNames(), ...listRecipes().families.map((family) => family.name)].includes(start);
  if (/^[\w-]{2,}:/.test(name) && !(file && existsSync(file) && !isRecipe(file))) return codeFromRecipe(name);
  if (!file) {
    throw new RangeError(
      `${name} is not a file, a preset (${presetNames().join(', ')}) or a recipe (family:key=value,...)`,
    );
  }
  const { reading, modifiers } = splitReading(keys);
  if (modifiers === keys) return modifyCode(await loadCode(file, options), modifiers);
  return modifyCode(await loadFile(file, options, reading), modifiers).named(name);
}
