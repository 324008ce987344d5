import { Output } from './output.ts';

/** A list of any length in bounded memory: its start is kept for printing, and all of it can go to a CSV file. */
export class Listing<Item extends object> {
  static readonly PRINTED = 12;
  static readonly KEPT = 10_000;
  readonly first: Item[] = [];
  readonly #columns: readonly (keyof Item & string)[];
  readonly #file: Output | undefined;

  /** The values must be numbers or plain words, since nothing is quoted. */
  constructor(columns: readonly (keyof Item & string)[], path: string | undefined) {
    this.#columns = columns;
    this.#file = path === undefined ? undefined : new Output(path);
    if (this.#file?.isStandardOutput) throw new Error('--list must be a file');
    this.#file?.write(Buffer.from(`${columns}\n`));
  }

  add(item: Item): void {
    if (this.first.length < Listing.KEPT) this.first.push(item);
    this.#file?.write(Buffer.from(`${this.#columns.map((column) => item[column])}\n`));
  }

  /** The file's name, if there is one. */
  finish(): string | undefined {
    return this.#file?.finish();
  }
}
