/** The flags with which a command writes a quantum code. */
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { formatPauliCode, type QuantumCode } from '../../../src/topics/quantum/index.ts';
import { chooseFormat, fileBytesOf } from '../../io/code-file.ts';
import { Output } from '../../io/output.ts';
import { printResult, type Row } from '../../io/print.ts';
import type { CommonOptions } from '../../options.ts';

export interface WriteFlags extends CommonOptions {
  out?: string;
  hx?: string;
  hz?: string;
}

interface Target {
  flag: 'out' | 'hx' | 'hz';
  path: string;
}

/** Pauli strings under such a name would mislead. */
export const isMatrixName = (path: string) => /\.(alist|qc|mtx|ldpc)$/i.test(path);

export function addWriteFlags(command: Command): Command {
  return command
    .option('--out <file>', 'write the checks as Pauli strings, or - for standard output')
    .option('--hx <file>', "write a CSS code's X checks, in the matrix format of the extension")
    .option('--hz <file>', 'and its Z checks');
}

export function targetsOf(flags: WriteFlags): Target[] {
  const targets = (['out', 'hx', 'hz'] as const).flatMap((flag) => {
    const path = flags[flag];
    return path === undefined ? [] : { flag, path };
  });
  if (new Set(targets.map(({ path }) => resolve(path))).size < targets.length)
    throw new Error('--out, --hx and --hz must be different files');
  return targets;
}

function contentOf(code: QuantumCode, { flag, path }: Target): Uint8Array {
  if (flag === 'out') {
    if (isMatrixName(path))
      throw new Error(
        `--out writes Pauli strings, which ${path} is not named for; --hx and --hz write matrices`,
      );
    return new TextEncoder().encode(formatPauliCode(code));
  }
  const half = code[flag];
  if (!half) throw new Error(`--${flag} needs a CSS code, and this one mixes X and Z in a check; use --out`);
  return fileBytesOf(half, chooseFormat(path));
}

/** Writes the files that the flags name, and prints them after the command's own result. */
export function writeAndPrint(
  code: QuantumCode,
  flags: WriteFlags,
  figures: object = {},
  rows: Row[] = [],
): void {
  const targets = targetsOf(flags);
  // No file takes its place until all of them are written.
  const outputs = targets.map((target) => {
    const content = contentOf(code, target);
    const output = new Output(target.path);
    output.write(content);
    return output;
  });
  const written = targets.map(({ flag }, index) => [flag, outputs[index].finish()] as const);
  printResult(
    flags.json,
    { ...figures, ...Object.fromEntries(written) },
    [...rows, ['written to', written.length > 0 && written.map(([, path]) => path).join(', ')]],
    outputs.find(({ isStandardOutput }) => isStandardOutput),
  );
}
