/** The quantum code that one string names. */
import { existsSync } from 'node:fs';
import { CodeFormatError, LIMITS } from '../../../src/index.ts';
import {
  type PauliFileOptions,
  parsePauliCode,
  QuantumCode,
  quantumCodeFromRecipe,
} from '../../../src/topics/quantum/index.ts';
import { readWhole } from '../../io/input.ts';
import type { CommonOptions } from '../../options.ts';
import { notesOn, resolveCode } from '../../resolve-code.ts';

export const QUANTUM_CODE_HELP =
  'a recipe (see "quantum families"), a file of Pauli strings, or two matrix files as HX,HZ or parts:X,Z';

const PARTS_PREFIX = 'parts:';
const PAIR_ADVICE = 'two matrix files are named as HX,HZ';

async function readPaulis(name: string, strings?: PauliFileOptions['strings']): Promise<QuantumCode> {
  const bytes = await readWhole(name, LIMITS.fileBytes);
  try {
    return parsePauliCode(bytes, { name, strings, onNote: notesOn(name) });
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

export async function resolveQuantumCode(name: string, options: CommonOptions): Promise<QuantumCode> {
  if (name === '-' || existsSync(name)) return readPaulis(name);
  const [, file, strings] = /^(.+):strings=(\w*)$/.exec(name) ?? [];
  if (file) return readPaulis(file, strings as PauliFileOptions['strings']);
  const isParts = name.startsWith(PARTS_PREFIX);
  if (!isParts && /^[\w-]{2,}:/.test(name)) return quantumCodeFromRecipe(name);
  const pair = splitPair(isParts ? name.slice(PARTS_PREFIX.length) : name);
  if (!pair)
    throw new Error(`${name} is not a file, two files joined by a comma, or a recipe (family:key=value,...)`);
  const [first, second] = [await resolveCode(pair[0], options), await resolveCode(pair[1], options)];
  return isParts
    ? QuantumCode.fromParts(first, second, { name })
    : QuantumCode.fromCss(first, second, { name });
}
