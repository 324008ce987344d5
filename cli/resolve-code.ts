/** How the commands read the files that name a code. */

import type { Code } from '../src/code/code.ts';
import { LIMITS } from '../src/code/limits.ts';
import { createCodec } from '../src/codec/codec.ts';
import type { Codec } from '../src/codec/types.ts';
import { type LoadCodeOptions, loadCode } from '../src/files/code.ts';
import { storageCode } from '../src/image/streams.ts';
import { readWhole } from './io/input.ts';
import type { Row } from './io/print.ts';
import { note } from './io/status-line.ts';
import type { CommonOptions } from './options.ts';

const OVERRULES: Record<string, string> = {
  orientation: '--orientation rows-first|columns-first',
  form: 'FILE:form=shifts|lists|pairs|addresses',
  base: 'FILE:base=0|1',
  strings: 'FILE:strings=separate|joined',
};

/** Prints a reader's guesses, takes standard input and pipes, and claims each file. */
export function loadOptions({ orientation }: CommonOptions): LoadCodeOptions {
  return {
    orientation,
    readFile: (path) => readWhole(path, LIMITS.fileBytes),
    onNote: (file, text, key) =>
      note(`${file}: ${text}${key ? `; overrule with ${OVERRULES[key] ?? `FILE:${key}=...`}` : ''}`),
  };
}

export function resolveCode(name: string, flags: CommonOptions): Promise<Code> {
  return loadCode(name, loadOptions(flags));
}

/** For the commands that store data, which interleave `copies` of a code that is too short for a sector. */
export async function resolveStorageCodec(
  flags: CommonOptions & { code: string },
  leastDataBits?: number,
): Promise<{ codec: Codec; copies: number }> {
  const code = await resolveCode(flags.code, flags);
  const codec = await createCodec(storageCode(code, leastDataBits));
  return { codec, copies: codec.code.n / code.n };
}

export function copiesRow(copies: number): Row {
  return ['interleaved', copies > 1 && `${copies} short codewords make one`];
}
