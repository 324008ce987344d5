/** Puts vectors in a folder, and replaces nothing but earlier vectors. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describeValue } from '../../algebra/checks.ts';
import { replaceFiles } from '../../files/replace.ts';
import { retryWhileBusy } from '../../files/retry.ts';
import type { Vectors } from './create.ts';
import { JSON_SIGNATURE, jsonFile } from './json.ts';
import { VERILOG_SIGNATURE, verilogFiles } from './verilog.ts';

const SIGNATURE_BYTES = 64;

function hasSignature(path: string): boolean {
  const start = Buffer.alloc(SIGNATURE_BYTES);
  const descriptor = retryWhileBusy(() => fs.openSync(path, 'r'));
  try {
    fs.readSync(descriptor, start);
  } finally {
    fs.closeSync(descriptor);
  }
  return [JSON_SIGNATURE, VERILOG_SIGNATURE].some((signature) => start.toString().startsWith(signature));
}

function checkHoldsOnlyVectors(folder: string, names: readonly string[]): void {
  const other = fs
    .readdirSync(folder, { withFileTypes: true })
    .find(
      (entry) => !(names.includes(entry.name) && entry.isFile() && hasSignature(join(folder, entry.name))),
    );
  if (other) {
    throw new Error(
      `${folder} holds ${describeValue(other.name)}, which is no file of earlier vectors; use a new or empty folder`,
    );
  }
}

/** `folder` must be new, empty, or hold earlier vectors and nothing else. Returns the names of the files. */
export function writeVectors(folder: string, vectors: Vectors): string[] {
  const files = [...verilogFiles(vectors), jsonFile(vectors)];
  const names = files.map(({ name }) => name);
  const isNew = !fs.existsSync(folder);
  if (isNew) fs.mkdirSync(folder);
  else checkHoldsOnlyVectors(folder, names);
  try {
    replaceFiles(files.map(({ name, text }) => ({ path: join(folder, name), text })));
  } catch (error) {
    if (isNew && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    throw error;
  }
  return names;
}
