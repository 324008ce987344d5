import { checkArray, checkIndex, checkInteger, checkList, checkOptions } from '../algebra/checks.ts';
import type { Random } from '../algebra/random.ts';
import { checkRandom } from './sampler.ts';

export interface PageGeometry {
  readonly dataBytes: number;
  readonly spareBytes: number;
}

/** The page of Intel's B17A 3D TLC. */
export const DEFAULT_PAGE_GEOMETRY: PageGeometry = Object.freeze({ dataBytes: 16384, spareBytes: 2208 });

/** A thousand times a real page, so that the longest codes can be given a page of their own. */
const MAX_AREA_BYTES = 2 ** 24;

/** Codewords back to back from the start of a page, running through its data and spare areas alike. */
export class PageLayout {
  readonly geometry: PageGeometry;
  readonly pageBytes: number;
  readonly codewordBytes: number;
  readonly codewordsPerPage: number;

  constructor(codewordBytes: number, geometry: PageGeometry = DEFAULT_PAGE_GEOMETRY) {
    checkOptions('geometry', geometry, ['dataBytes', 'spareBytes']);
    const dataBytes = checkInteger('dataBytes', geometry.dataBytes, 1, MAX_AREA_BYTES);
    const spareBytes = checkInteger('spareBytes', geometry.spareBytes, 0, MAX_AREA_BYTES);
    this.geometry = { dataBytes, spareBytes };
    this.pageBytes = dataBytes + spareBytes;
    this.codewordBytes = checkInteger('codewordBytes', codewordBytes, 1, Number.MAX_SAFE_INTEGER);
    this.codewordsPerPage = Math.floor(this.pageBytes / codewordBytes);
    if (this.codewordsPerPage === 0) {
      throw new RangeError(
        `a codeword must be at most ${this.pageBytes} bytes to fit a ${dataBytes}+${spareBytes} page, got ${codewordBytes}`,
      );
    }
  }

  /** Where the codeword in `slot` starts. */
  byteOffset(slot: number): number {
    return checkIndex('slot', slot, this.codewordsPerPage) * this.codewordBytes;
  }

  /**
   * A page with `codewords` in its first slots and random bytes in the rest. A cell is shared by all pages of
   * its word line, so constant filler would confine the other pages' bits to some of the states.
   */
  place(
    codewords: readonly Uint8Array[],
    random: Random,
    out: Uint8Array = new Uint8Array(this.pageBytes),
  ): Uint8Array {
    checkList('codewords', codewords);
    checkInteger('the number of codewords', codewords.length, 0, this.codewordsPerPage);
    checkRandom(random);
    checkArray('out', out, Uint8Array, this.pageBytes);
    for (const [slot, codeword] of codewords.entries()) {
      checkArray(`codeword ${slot}`, codeword, Uint8Array, this.codewordBytes);
      out.set(codeword, this.byteOffset(slot));
    }
    const usedBytes = codewords.length * this.codewordBytes;
    out.set(random.bytes(this.pageBytes - usedBytes), usedBytes);
    return out;
  }

  /** The codeword in `slot`, as a view of `page`. */
  extract(page: Uint8Array, slot: number): Uint8Array {
    checkArray('page', page, Uint8Array, this.pageBytes);
    const start = this.byteOffset(slot);
    return page.subarray(start, start + this.codewordBytes);
  }

  /** The 8 × `codewordBytes` LLRs of the codeword in `slot`, as a view of a page's LLRs. */
  extractLlrs(pageLlrs: Int8Array, slot: number): Int8Array {
    checkArray('pageLlrs', pageLlrs, Int8Array, 8 * this.pageBytes);
    const start = 8 * this.byteOffset(slot);
    return pageLlrs.subarray(start, start + 8 * this.codewordBytes);
  }
}
