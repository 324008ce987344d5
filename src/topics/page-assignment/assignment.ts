import { bytesForBits, getBit } from '../../algebra/bits.ts';
import { checkArray, checkList, checkNumber, checkOptions, describeValue } from '../../algebra/checks.ts';
import { complement } from '../../algebra/sparse-matrix.ts';
import { type Code, checkCode, checkIndices } from '../../code/code.ts';
import { checkPageCount } from './check-types.ts';

const MAX_LLR = 127;
const MAX_GAIN = 127;
/** Shorter runs are quicker to copy bit by bit. */
const MIN_RUN_BYTES = 8;

/** How one page is copied: in runs of whole bytes of the codeword, and the rest bit by bit. */
interface PageCopy {
  readonly runs: readonly { wordByte: number; pageByte: number; bytes: number }[];
  readonly looseCells: Uint32Array;
  readonly looseBits: Uint32Array;
}

function planCopy(bitOfCell: Uint32Array): PageCopy {
  const runs = [];
  const loose: number[] = [];
  for (let cell = 0; cell < bitOfCell.length;) {
    const bit = bitOfCell[cell];
    let length = 0;
    if ((cell | bit) % 8 === 0) while (bitOfCell[cell + length] === bit + length) length++;
    const bytes = length >> 3;
    if (bytes < MIN_RUN_BYTES) loose.push(cell++);
    else {
      runs.push({ wordByte: bit / 8, pageByte: cell / 8, bytes });
      cell += 8 * bytes;
    }
  }
  const looseCells = Uint32Array.from(loose);
  return { runs, looseCells, looseBits: looseCells.map((cell) => bitOfCell[cell]) };
}

/** `to` must hold zeros there. The bits are random, so a branch on one would be mispredicted. */
function copyBits(from: Uint8Array, fromBits: Uint32Array, to: Uint8Array, toBits: Uint32Array): void {
  for (let i = 0; i < toBits.length; i++)
    to[toBits[i] >>> 3] |= getBit(from, fromBits[i]) << (~toBits[i] & 7);
}

/**
 * Where each bit of a codeword is stored among the pages of a word line. The code itself is not changed, so
 * its codec is as fast as ever. Whole block columns move as runs of bytes.
 */
export class PageAssignment {
  readonly code: Code;
  readonly pageCount: number;
  /** Page p of cell c holds bit `order[c * pageCount + p]`. Punctured bits are not stored. */
  readonly order: Uint32Array;
  /** The page of each of the n bits; -1 if it is punctured. */
  readonly pageOfBit: Int8Array;
  /** The last cell may be only partly used. */
  readonly cellCount: number;
  /** What a codeword takes of each page. */
  readonly pageBytes: number;
  readonly #copies: PageCopy[] = [];

  /** Without an `order`, the bits alternate between the pages. */
  constructor(code: Code, pageCount: number, order?: ArrayLike<number>) {
    const { n, punctured, sentBits } = checkCode(code);
    this.code = code;
    this.pageCount = checkPageCount(pageCount);
    if (sentBits < pageCount)
      throw new RangeError(`the code must have a bit for each of ${pageCount} pages, got ${sentBits}`);
    if (order !== undefined && checkIndices('order', order, n).length !== sentBits)
      throw new RangeError(`order must list all ${sentBits} stored bits, got ${order.length}`);
    this.order = order === undefined ? complement(n, punctured) : Uint32Array.from(order);
    this.pageOfBit = new Int8Array(n).fill(-1);
    this.order.forEach((bit, slot) => {
      this.pageOfBit[bit] = slot % pageCount;
    });
    const stray = punctured.find((bit) => this.pageOfBit[bit] >= 0);
    if (stray !== undefined) throw new RangeError(`order must list no punctured bit, got ${stray}`);
    this.cellCount = Math.ceil(sentBits / pageCount);
    this.pageBytes = bytesForBits(this.cellCount);
  }

  /** `pageBytes` for each page, the lower page first. Bits that are left over are 0. */
  scatter(word: Uint8Array, out?: Uint8Array[]): Uint8Array[] {
    checkArray('word', word, Uint8Array, bytesForBits(this.code.n));
    const pages = out ?? Array.from({ length: this.pageCount }, () => new Uint8Array(this.pageBytes));
    this.#checkPages('out', pages, Uint8Array, this.pageBytes);
    pages.forEach((bytes, page) => {
      bytes.fill(0);
      const { runs, looseCells, looseBits } = this.#copyOf(page);
      for (const run of runs) bytes.set(word.subarray(run.wordByte, run.wordByte + run.bytes), run.pageByte);
      copyBits(word, looseBits, bytes, looseCells);
    });
    return pages;
  }

  /** The word in hard reads of the pages. Punctured bits are 0. */
  gather(
    pages: readonly Uint8Array[],
    out: Uint8Array = new Uint8Array(bytesForBits(this.code.n)),
  ): Uint8Array {
    this.#checkPages('pages', pages, Uint8Array, this.pageBytes);
    checkArray('out', out, Uint8Array, bytesForBits(this.code.n));
    out.fill(0);
    pages.forEach((bytes, page) => {
      const { runs, looseCells, looseBits } = this.#copyOf(page);
      for (const run of runs) out.set(bytes.subarray(run.pageByte, run.pageByte + run.bytes), run.wordByte);
      copyBits(bytes, looseCells, out, looseBits);
    });
    return out;
  }

  /**
   * The n LLRs in soft reads of the pages, which have 8 × `pageBytes` each. `gains` multiply each page's, to
   * bring them to one scale. Punctured bits get 0.
   */
  gatherLlrs(
    pages: readonly Int8Array[],
    options: { gains?: readonly number[]; out?: Int8Array } = {},
  ): Int8Array {
    checkOptions('options', options, ['gains', 'out']);
    const { gains = new Array<number>(this.pageCount).fill(1), out = new Int8Array(this.code.n) } = options;
    this.#checkPages('pages', pages, Int8Array, 8 * this.pageBytes);
    this.#checkOneForEachPage('gains', gains);
    for (const gain of gains) checkNumber('a gain', gain, 0, MAX_GAIN);
    checkArray('out', out, Int8Array, this.code.n);
    const { order, pageCount } = this;
    for (const bit of this.code.punctured) out[bit] = 0;
    pages.forEach((llrs, page) => {
      const gain = gains[page];
      // Indexed by an LLR's byte. Halves round away from zero, so that neither bit is favoured.
      const scaled = new Int8Array(256);
      for (let llr = -128; llr < 128; llr++)
        scaled[llr & 0xff] = Math.sign(llr) * Math.min(MAX_LLR, Math.round(gain * Math.abs(llr)));
      for (let slot = page, cell = 0; slot < order.length; slot += pageCount)
        out[order[slot]] = scaled[llrs[cell++] & 0xff];
    });
    return out;
  }

  #copyOf(page: number): PageCopy {
    this.#copies[page] ??= planCopy(this.order.filter((_, slot) => slot % this.pageCount === page));
    return this.#copies[page];
  }

  #checkOneForEachPage(name: string, list: readonly unknown[]): void {
    if (checkList(name, list).length !== this.pageCount)
      throw new RangeError(
        `${name} must have an entry for each of ${this.pageCount} pages, got ${list.length}`,
      );
  }

  #checkPages(
    name: string,
    pages: readonly unknown[],
    type: Uint8ArrayConstructor | Int8ArrayConstructor,
    length: number,
  ): void {
    this.#checkOneForEachPage(name, pages);
    for (let page = 0; page < pages.length; page++) checkArray(`page ${page}`, pages[page], type, length);
  }
}

export function checkAssignment(value: unknown): PageAssignment {
  if (value instanceof PageAssignment) return value;
  throw new TypeError(`the assignment must be a PageAssignment, got ${describeValue(value)}`);
}
