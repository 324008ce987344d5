/** Puts vectors in a folder, and replaces nothing but earlier vectors. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describeValue } from '../../algebra/checks.ts';
import type { Vectors } from './create.ts';
import type { VectorFile } from './format.ts';
import { JSON_SIGNATURE, jsonFile } from './json.ts';
import { VERILOG_SIGNATURE, verilogFiles } from './verilog.ts';

const SIGNATURE_BYTES = 64;
const BUFFER_CHARACTERS = 2 ** 16;

function withFile<Result>(path: string, flags: string, use: (descriptor: number) => Result): Result {
  const descriptor = fs.openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function hasSignature(path: string): boolean {
  const start = Buffer.alloc(SIGNATURE_BYTES);
  withFile(path, 'r', (descriptor) => fs.readSync(descriptor, start));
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

function writeText(path: string, text: VectorFile['text']): void {
  withFile(path, 'wx', (descriptor) => {
    let buffered = '';
    for (const piece of text) {
      buffered += piece;
      if (buffered.length < BUFFER_CHARACTERS) continue;
      fs.writeFileSync(descriptor, buffered);
      buffered = '';
    }
    fs.writeFileSync(descriptor, buffered);
  });
}

/** No file takes its place until all are whole, so a full disk leaves the earlier set as it was. */
function replaceFiles(folder: string, files: readonly VectorFile[]): void {
  const staging = fs.mkdtempSync(join(folder, '.flash-ldpc-'));
  try {
    for (const { name, text } of files) writeText(join(staging, name), text);
    for (const { name } of files) fs.renameSync(join(staging, name), join(folder, name));
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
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
    replaceFiles(folder, files);
  } catch (error) {
    if (isNew && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    throw error;
  }
  return names;
}
