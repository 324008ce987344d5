/**
 * Stern's information-set search: look for codewords with at most two ones in each half of an information set
 * and none in a window of the parity, then exchange some positions and look again.
 */
import { countOnes } from '../../algebra/bits.ts';
import type { Random } from '../../algebra/random.ts';
import { type Bounds, type Search, WORK_PER_PAUSE } from './bounds.ts';
import type { Subcode } from './subcodes.ts';
import { eliminationWork, SystematicForm } from './systematic-form.ts';

/** Keeps the table of pairs to 2^21 entries. */
const MAX_HALF = 2048;
/** A sparse generator matrix puts most pairs under a few keys, and trying them all would take quadratic time. */
const MAX_MATCHES = 8;
/** A look-up in a large table, in word operations. */
const LOOKUP_WORK = 8;

/** Whether the sum of four generators has fewer than `limit` sent bits. */
function isLight(form: SystematicForm, a: number, b: number, c: number, d: number, limit: number): boolean {
  const { words, wordsPerRow: width } = form.generators;
  const sent = form.sentParity.words;
  let weight = 0;
  for (let i = 0; i < width && weight < limit; i++) {
    const sum = words[a * width + i] ^ words[b * width + i] ^ words[c * width + i] ^ words[d * width + i];
    weight += countOnes(sum & sent[i]);
  }
  if (weight >= limit) return false;
  const { information, isSent } = form;
  for (const row of [a, b, c, d]) if (row < information.length) weight += isSent[information[row]];
  return weight < limit;
}

export class SternSearch {
  readonly #subcode: Subcode;
  readonly #bounds: Bounds;
  readonly #random: Random;
  readonly #form: SystematicForm;
  /** Positions of the whole code to a column. */
  readonly #repeats: number;

  constructor(subcode: Subcode, bounds: Bounds, random: Random) {
    const { byColumn, positions } = subcode;
    const isSent = Uint8Array.from({ length: byColumn.rowCount }, (_, i) => bounds.isSent[positions(i)[0]]);
    this.#subcode = subcode;
    this.#bounds = bounds;
    this.#random = random;
    this.#form = new SystematicForm(byColumn, random.shuffle([...isSent.keys()]), isSent);
    this.#repeats = positions(0).length;
  }

  *run(rounds: number): Search {
    const { information, parity, generators } = this.#form;
    const { byColumn } = this.#subcode;
    yield eliminationWork(byColumn.columnCount, byColumn.rowCount);
    const k = information.length;
    const half = Math.min(Math.floor(k / 2), MAX_HALF - 1);
    const pairCount = (half * (half + 1)) / 2;
    const windowBits = Math.min(32 - Math.clz32(pairCount), parity.length >>> 1);
    const table = { newest: new Int32Array(2 ** windowBits), older: new Int32Array((half + 1) ** 2) };
    // As much work on changing the information set as on searching it.
    const exchangeWork = k * (1 + generators.wordsPerRow / 2);
    const exchanges = Math.min(parity.length, Math.ceil((2 * LOOKUP_WORK * pairCount) / exchangeWork) + 8);
    for (let round = 0; round < rounds && k > 0; round++) {
      for (let row = 0; row < k; row++) if (this.#form.weight(row) < this.#limit) this.#offer([row]);
      yield 4 * exchangeWork;
      yield* this.#matchPairs(half, windowBits, table);
      for (let count = 0; count < exchanges; count++) {
        this.#exchange();
        yield exchangeWork;
      }
    }
  }

  get #limit(): number {
    return Math.ceil(this.#bounds.upper / this.#repeats);
  }

  #offer(rows: number[]): void {
    const real = rows.filter((row) => row < this.#form.information.length);
    this.#bounds.offer(this.#form.codeword(real).flatMap(this.#subcode.positions));
  }

  #exchange(): void {
    const { information, parity, generators } = this.#form;
    const row = this.#random.below(information.length);
    const start = this.#random.below(parity.length);
    for (let step = 0; step < parity.length; step++) {
      const bit = (start + step) % parity.length;
      if (!generators.get(row, bit)) continue;
      this.#form.exchange(row, bit);
      return;
    }
  }

  /** The table chains the left half's pairs by their bits in the window. Pair (a, b) is a * width + b, never 0. */
  *#matchPairs(half: number, windowBits: number, { newest, older }: Record<string, Int32Array>): Search {
    const form = this.#form;
    const { information, parity, generators } = form;
    const shuffled = this.#random.shuffle([...information.keys()]);
    const window = this.#random.shuffle([...parity.keys()]).slice(0, windowBits);
    // Each half includes the row of zeros, so that its pairs include the single generators.
    const [left, right] = [0, half].map((first) => [
      information.length,
      ...shuffled.slice(first, first + half),
    ]);
    const [leftKeys, rightKeys] = [left, right].map((rows) =>
      Int32Array.from(rows, (row) => window.reduce((key, bit) => 2 * key + generators.get(row, bit), 0)),
    );
    const width = half + 1;
    newest.fill(0);
    for (let a = 1; a < width; a++) {
      for (let b = 0; b < a; b++) {
        const key = leftKeys[a] ^ leftKeys[b];
        older[a * width + b] = newest[key];
        newest[key] = a * width + b;
      }
    }
    let work = width * (LOOKUP_WORK * half + 8 * windowBits) + 8 * parity.length;
    for (let c = 1; c < width; c++) {
      for (let d = 0; d < c; d++) {
        let pair = newest[rightKeys[c] ^ rightKeys[d]];
        for (let matches = 0; pair !== 0 && matches < MAX_MATCHES; matches++, pair = older[pair]) {
          const a = left[Math.floor(pair / width)];
          const b = left[pair % width];
          const limit = this.#limit;
          work += LOOKUP_WORK + Math.min(limit >>> 2, generators.wordsPerRow);
          if (isLight(form, a, b, right[c], right[d], limit)) this.#offer([a, b, right[c], right[d]]);
        }
      }
      if (work < WORK_PER_PAUSE) continue;
      yield work;
      work = 0;
    }
    yield work;
  }
}
