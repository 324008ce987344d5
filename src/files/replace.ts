/** Write, then rename: a file is whole at every moment, either as it was or as it is now. */
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUSY_CODES, retryWhileBusy } from './retry.ts';

const BUFFER_CHARACTERS = 2 ** 16;
/** A Windows folder that Linux has mounted reports a busy file as EACCES. */
const BUSY_RENAME_CODES = [...BUSY_CODES, 'EACCES'];

interface TextFile {
  readonly path: string;
  readonly text: Iterable<string>;
  readonly mode?: number;
}

/** The process id alone would not do: threads share it, and so may the machines of a cluster. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.flash-ldpc-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

export function moveIntoPlace(temporary: string, path: string): void {
  retryWhileBusy(() => renameSync(temporary, path), BUSY_RENAME_CODES);
}

function writeNewFile({ path, text, mode }: TextFile): void {
  const descriptor = openSync(path, 'wx', mode);
  try {
    let buffered = '';
    for (const piece of text) {
      buffered += piece;
      if (buffered.length < BUFFER_CHARACTERS) continue;
      writeFileSync(descriptor, buffered);
      buffered = '';
    }
    writeFileSync(descriptor, buffered);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** No file takes its place until all are whole, so a full disk leaves the earlier ones as they were. */
export function replaceFiles(files: readonly TextFile[]): void {
  const temporaries = files.map(({ path }) => temporaryBeside(path));
  try {
    for (const [index, file] of files.entries()) writeNewFile({ ...file, path: temporaries[index] });
    for (const [index, { path }] of files.entries()) moveIntoPlace(temporaries[index], path);
  } catch (error) {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
    throw error;
  }
}
