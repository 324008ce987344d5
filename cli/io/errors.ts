import { getSystemErrorMap } from 'node:util';

export const EXIT_DATA_LOST = 1;
export const EXIT_BAD_INPUT = 2;

/** The reader of the output has seen enough, as `head` does. The command ends, and says nothing. */
export class ClosedPipeError extends Error {}

/** Runs a file operation, and words its failure with the path that the user gave. */
export function describeFileError<Result>(verb: string, path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') throw new ClosedPipeError();
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new Error(`cannot ${verb} ${path}: ${cause}`) : error;
  }
}

/** Text from users and files must not break a line or drive the terminal. */
export function oneLine(text: string): string {
  return text.trim().replace(/\p{Cc}+/gu, ' ');
}
