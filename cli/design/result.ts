/** How the searches for a recipe write and print what they found. */
import type { Command } from 'commander';
import type { Code } from '../../src/index.ts';
import { openCodeFile } from '../io/code-file.ts';
import { printResult, type Row } from '../io/print.ts';

export interface ResultFlags {
  out?: string;
  json?: boolean;
}

export function addResultFlags(command: Command): Command {
  return command
    .option('--out <file>', 'write the code, in the format of its extension')
    .option('--json', 'print the result as JSON');
}

/** Opens `--out` before the search. The function that it returns saves the code, if any, and prints the result. */
export function openResult({ out: target, json }: ResultFlags) {
  const file = target === undefined ? undefined : openCodeFile(target);
  return (result: object, rows: readonly Row[], found?: { code: Code; recipe: string }): void => {
    const out = found && file?.save(found.code);
    const closing: Row[] = [
      ['recipe', found?.recipe],
      ['written to', out],
    ];
    printResult(json, { ...result, out }, [...rows, ...closing], file?.output);
  };
}
