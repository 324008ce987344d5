import { checkArray, checkIndex } from '../algebra/checks.ts';
import type { FlashChannel } from './channel.ts';
import type { LlrTable } from './llr-table.ts';
import { checkLevels, hardThresholds } from './read-levels.ts';

/** Programmed cells. Reading does not change them, so the same read gives the same result. */
export interface WordLine {
  /** One threshold voltage per cell. A real chip does not reveal these. */
  readonly voltages: Float32Array;
  /** The page's bytes as read at `levels`: all of the cell's levels, ascending, by default the channel's. */
  readHard(page: number, levels?: readonly number[], out?: Uint8Array): Uint8Array;
  /** One LLR per bit, positive for 0, from 1 to 7 `reads` around each of the page's levels. */
  readSoft(page: number, reads: number, out?: Int8Array): Int8Array;
}

// Voltages are random, so a branch on one is mispredicted often. The loops below use comparisons as numbers.

function toggleCellsAbove(voltages: Float32Array, threshold: number, bytes: Uint8Array): void {
  for (let byte = 0, cell = 0; byte < bytes.length; byte++, cell += 8) {
    bytes[byte] ^=
      (+(voltages[cell] >= threshold) << 7) |
      (+(voltages[cell + 1] >= threshold) << 6) |
      (+(voltages[cell + 2] >= threshold) << 5) |
      (+(voltages[cell + 3] >= threshold) << 4) |
      (+(voltages[cell + 4] >= threshold) << 3) |
      (+(voltages[cell + 5] >= threshold) << 2) |
      (+(voltages[cell + 6] >= threshold) << 1) |
      +(voltages[cell + 7] >= threshold);
  }
}

/** Finds each cell's bin by binary search, in thresholds padded to a power of two. */
function lookUpBins(voltages: Float32Array, table: LlrTable, llrs: Int8Array): void {
  const paddedLength = 1 << (32 - Math.clz32(table.thresholds.length));
  const thresholds = new Float64Array(paddedLength).fill(Number.POSITIVE_INFINITY);
  thresholds.set(table.thresholds);
  const llrOfBin = Int8Array.from(table.quantized);
  for (let cell = 0; cell < voltages.length; cell++) {
    const voltage = voltages[cell];
    let bin = 0;
    for (let stride = paddedLength >> 1; stride > 0; stride >>= 1) {
      bin += stride & -+(voltage >= thresholds[bin + stride - 1]);
    }
    llrs[cell] = llrOfBin[bin];
  }
}

export function createWordLine(channel: FlashChannel, voltages: Float32Array): WordLine {
  const { grayMap } = channel;
  const pageBytes = voltages.length / 8;
  return {
    voltages,
    readHard(page, levels = channel.readLevels, out = new Uint8Array(pageBytes)) {
      checkIndex('page', page, grayMap.pageCount);
      checkLevels(levels, grayMap);
      checkArray('out', out, Uint8Array, pageBytes);
      out.fill(0xff);
      for (const threshold of hardThresholds({ grayMap, page }, levels))
        toggleCellsAbove(voltages, threshold, out);
      return out;
    },
    readSoft(page, reads, out = new Int8Array(voltages.length)) {
      checkArray('out', out, Int8Array, voltages.length);
      lookUpBins(voltages, channel.llrTable(page, reads), out);
      return out;
    },
  };
}
