/** The quantum code that one string names. */

import { existsSync } from 'node:fs';
import { CodeFormatError } from '../../code/formats/error.ts';
import { type LoadCodeOptions, loadCode, readCodeFile } from '../../files/code.ts';
import { QuantumCode } from './code/code.ts';
import { type PauliFileOptions, parsePauliCode } from './code/pauli-file.ts';
import { quantumCodeFromRecipe } from './recipes/index.ts';

const PARTS_PREFIX = 'parts:';
const PAIR_ADVICE = 'two matrix files are named as HX,HZ';

async function readPaulis(
  name: string,
  options: LoadCodeOptions,
  strings?: PauliFileOptions['strings'],
): Promise<QuantumCode> {
  const bytes = await readCodeFile(name, options);
  try {
    return parsePauliCode(bytes, { name, strings, onNote: options.onNote?.bind(null, name) });
  } catch (error) {
    const looksLikeMatrix = error instanceof CodeFormatError && /got "\d"/.test(error.message);
    throw new Error(`${name}: ${(error as Error).message}${looksLikeMatrix ? `; ${PAIR_ADVICE}` : ''}`);
  }
}

/** A name may hold commas itself, so the pair parts where both sides are files. */
function splitPair(names: string): [string, string] | undefined {
  const pairs = Array.from(names.matchAll(/,/g), ({ index }): [string, string] => [
    names.slice(0, index),
    names.slice(index + 1),
  ]);
  const isFile = (name: string) => existsSync(name) || existsSync(name.replace(/:[\w-]+=[^:]*$/, ''));
  const whole = pairs.find((pair) => pair.every(isFile));
  const missing = whole ? undefined : pairs.find((pair) => pair.some(isFile))?.find((name) => !isFile(name));
  if (missing !== undefined) throw new Error(`cannot read ${missing}: no such file`);
  return whole;
}

/** A file of Pauli strings, a recipe, or two matrix files as `HX,HZ` or `parts:X,Z`. */
export async function loadQuantumCode(name: string, options: LoadCodeOptions = {}): Promise<QuantumCode> {
  if (name === '-' || existsSync(name)) return readPaulis(name, options);
  const [, file, strings] = /^(.+):strings=(\w*)$/.exec(name) ?? [];
  if (file) return readPaulis(file, options, strings as PauliFileOptions['strings']);
  const isParts = name.startsWith(PARTS_PREFIX);
  if (!isParts && /^[\w-]{2,}:/.test(name)) return quantumCodeFromRecipe(name);
  const pair = splitPair(isParts ? name.slice(PARTS_PREFIX.length) : name);
  if (!pair)
    throw new Error(`${name} is not a file, two files joined by a comma, or a recipe (family:key=value,...)`);
  const [first, second] = [await loadCode(pair[0], options), await loadCode(pair[1], options)];
  return isParts
    ? QuantumCode.fromParts(first, second, { name })
    : QuantumCode.fromCss(first, second, { name });
}
