/** The code that one string names. */
import { existsSync } from 'node:fs';
import { isNonBinaryAlist } from '../src/code/formats/detect.ts';
import { textBytesOf } from '../src/code/formats/encoding.ts';
import type { NoteListener } from '../src/code/formats/error.ts';
import { FILE_KEYS } from '../src/code/published/options.ts';
import { isBinaryFile, readCode } from '../src/code/published/read.ts';
import { isDescriptorName } from '../src/codec/descriptor.ts';
import { codeFromRecipe, listRecipes, modifyCode } from '../src/construct/index.ts';
import {
  type Code,
  CodeFormatError,
  LIMITS,
  parseDescriptor,
  presetCode,
  presetNames,
} from '../src/index.ts';
import { parsePolynomial } from '../src/topics/nonbinary/formats/labels.ts';
import { parseNonBinaryCode } from '../src/topics/nonbinary/index.ts';
import { readWhole } from './io/input.ts';
import { note } from './io/status-line.ts';
import type { CommonOptions } from './options.ts';

const LABEL_KEYS = ['labels', 'polynomial'];
const OVERRULES: Record<string, string> = {
  orientation: '--orientation rows-first|columns-first',
  form: 'FILE:form=shifts|lists|pairs|addresses',
  base: 'FILE:base=0|1',
  strings: 'FILE:strings=separate|joined',
};

/** Prints a reader's guesses about a file. */
export function notesOn(file: string): NoteListener {
  return (text, option) =>
    note(`${file}: ${text}${option ? `; overrule with ${OVERRULES[option] ?? `FILE:${option}=...`}` : ''}`);
}

/** Parts the keys that say how to read a file from the modifiers. */
function splitReading(keys: string): { reading: Record<string, unknown>; modifiers: string } {
  const reading: Record<string, unknown> = {};
  const modifiers = keys.split(',').filter((pair) => {
    const [, key, value] = /^\s*(\w+)\s*=\s*(.*?)\s*$/.exec(pair) ?? [];
    if (![...LABEL_KEYS, ...FILE_KEYS].includes(key)) return true;
    if (key in reading) throw new Error(`${key} is set twice`);
    if (key === 'polynomial') reading[key] = parsePolynomial(value);
    else reading[key] = key !== 'variable' && /^\d+$/.test(value) ? Number(value) : value;
    return false;
  });
  return { reading, modifiers: modifiers.join(',') };
}

async function readFile(name: string, { orientation }: CommonOptions, reading = {}): Promise<Code> {
  const bytes = await readWhole(name, LIMITS.fileBytes);
  const keys = Object.keys(reading);
  if (isDescriptorName(name) && keys.length === 0) return parseDescriptor(bytes, { name }).code;
  const options = { ...reading, orientation, name, onNote: notesOn(name) };
  try {
    const isLabelled =
      keys.length > 0
        ? keys.some((key) => LABEL_KEYS.includes(key))
        : !isBinaryFile(bytes) && isNonBinaryAlist(textBytesOf(bytes));
    return isLabelled ? parseNonBinaryCode(bytes, options) : await readCode(bytes, options);
  } catch (error) {
    throw error instanceof CodeFormatError ? new Error(`${name}: ${error.message}`) : error;
  }
}

/** A preset, else a file that exists, else a recipe, else a file with modifiers. */
export async function resolveCode(name: string, options: CommonOptions): Promise<Code> {
  if (presetNames().includes(name)) return presetCode(name);
  if (name === '-' || existsSync(name)) return readFile(name, options);
  const [, file, keys] = /^(.+):([\w-]+=.*)$/.exec(name) ?? [];
  const isRecipe = (start: string) =>
    [...presetNames(), ...listRecipes().families.map((family) => family.name)].includes(start);
  if (/^[\w-]{2,}:/.test(name) && !(file && existsSync(file) && !isRecipe(file))) return codeFromRecipe(name);
  if (!file) {
    throw new Error(
      `${name} is not a file, a preset (${presetNames().join(', ')}) or a recipe (family:key=value,...)`,
    );
  }
  const { reading, modifiers } = splitReading(keys);
  if (modifiers === keys) return modifyCode(await resolveCode(file, options), modifiers);
  return modifyCode(await readFile(file, options, reading), modifiers).named(name);
}
