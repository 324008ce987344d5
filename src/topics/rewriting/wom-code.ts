/** Write-once-memory codes, after Haymaker and Kelley, "Covering codes for Multilevel Flash Memories". */
import { checkArray, checkInteger, describeValue } from '../../algebra/checks.ts';
import { sumOf } from '../../algebra/sum.ts';

export const MAX_LEVELS = 256;
export const MAX_BLOCK_CELLS = 2 ** 16;

/** @internal Each function takes the cells as they were read, errors and all, and leaves them alone. */
export interface WomRules {
  readonly cellCount: number;
  readonly levelCount: number;
  readonly messages: readonly bigint[];
  /** Above every message that some write can hold. By default the largest of `messages`. */
  readonly messageLimit?: bigint;
  readonly corrects: number;
  /** The levels to raise the cells to; a cell that is higher stays. Undefined if the message does not fit. */
  targetFor(cells: Uint8Array, message: bigint): Uint8Array | undefined;
  decode(cells: Uint8Array): bigint | undefined;
  /** The cells without their errors. Only a code that can be the outer one of a construction has it. */
  readonly repair?: (cells: Uint8Array) => Uint8Array;
  /** Only a code that can be the inner one has these. */
  readonly generations?: Generations;
}

/**
 * @internal Cells that tell how often they were written. Their phase is 0 if erased, 2g - 1 while they hold the
 * message of write g, and 2g if saturated after it.
 */
export interface Generations {
  /** Whether there is a saturated word after every write, and not only after the last. */
  readonly isSpaced: boolean;
  /** The levels to raise the cells to. An even phase has no message. */
  wordOf(phase: number, message: bigint): Uint8Array;
  parse(cells: Uint8Array): { phase: number; message: bigint } | undefined;
}

export function log2(count: bigint): number {
  const dropped = Math.max(0, count.toString(2).length - 53);
  return dropped + Math.log2(Number(count >> BigInt(dropped)));
}

const ascending = (counts: readonly bigint[]) => counts.toSorted((a, b) => Number(a > b) - Number(a < b));

export const leastOf = (counts: readonly bigint[]) => ascending(counts)[0];

export function checkCells(name: string, cells: Uint8Array, cellCount: number, levelCount: number): void {
  checkArray(name, cells, Uint8Array, cellCount);
  for (const level of cells)
    if (level >= levelCount) checkInteger(`a level of ${name}`, level, 0, levelCount - 1);
}

/** Stores one message after another in the same cells, whose levels start at 0 and only ever rise. */
export class WomCode {
  readonly cellCount: number;
  readonly levelCount: number;
  /** For each guaranteed write: any message below this fits, whatever came before. */
  readonly messages: readonly bigint[];
  /** Cells that may be read at any wrong level. */
  readonly corrects: number;
  /** @internal */
  readonly rules: WomRules;
  readonly #messageLimit: bigint;

  /** @internal */
  constructor(rules: WomRules) {
    this.cellCount = checkInteger('the cells of a rewriting code', rules.cellCount, 1, MAX_BLOCK_CELLS);
    this.levelCount = rules.levelCount;
    this.messages = Object.freeze([...rules.messages]);
    this.corrects = rules.corrects;
    this.rules = rules;
    this.#messageLimit = rules.messageLimit ?? ascending(rules.messages)[this.writes - 1];
  }

  /** Guaranteed between two erases. More often fit. */
  get writes(): number {
    return this.messages.length;
  }

  /** Bits for each cell, over all guaranteed writes. */
  get rate(): number {
    return sumOf(this.messages.map(log2)) / this.cellCount;
  }

  /** Raises `cells` so that they hold the message. If it does not fit, returns false and changes nothing. */
  write(cells: Uint8Array, message: bigint | number): boolean {
    checkCells('cells', cells, this.cellCount, this.levelCount);
    const value = this.#checkMessage(message);
    const target = this.rules.targetFor(cells, value);
    if (!target) return this.rules.decode(cells) === value;
    for (let cell = 0; cell < cells.length; cell++) cells[cell] = Math.max(cells[cell], target[cell]);
    return true;
  }

  /** The last message, or undefined if the cells hold none. More errors than it corrects may give a wrong one. */
  read(cells: Uint8Array): bigint | undefined {
    checkCells('cells', cells, this.cellCount, this.levelCount);
    return this.rules.decode(cells);
  }

  #checkMessage(message: bigint | number): bigint {
    if (typeof message !== 'bigint' && !Number.isSafeInteger(message))
      throw new TypeError(`the message must be a whole number or a bigint, got ${describeValue(message)}`);
    const value = BigInt(message);
    if (value >= 0n && value < this.#messageLimit) return value;
    const limit = this.#messageLimit;
    const most = limit > Number.MAX_SAFE_INTEGER ? `about 2^${Math.floor(log2(limit))}` : limit - 1n;
    throw new RangeError(`the message must be from 0 to ${most}, got ${value}`);
  }
}

export function checkWomCode(name: string, code: WomCode): WomCode {
  if (code instanceof WomCode) return code;
  throw new TypeError(`${name} must be a WomCode, got ${describeValue(code)}`);
}
