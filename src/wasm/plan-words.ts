/** Plans the packed word, its blocks and its syndrome. */
import { bytesForBits, flipBit } from '../algebra/bits.ts';
import { type BlockTerm, termsOfRow } from '../algebra/circulant-elimination.ts';
import { type CirculantMatrix, unitCirculants } from '../algebra/circulant-matrix.ts';
import { MIN_BLOCK_SIZE } from '../algebra/elimination.ts';
import { type Arena, roundUp } from './arena.ts';
import type { CodeShape, PlanFields } from './core-spec.ts';
import { CHUNK_BYTES, TAIL_UNUSED } from './generated/plan.ts';

export interface WordLayout {
  /** H as the packed kernels see it. */
  readonly circulants: CirculantMatrix;
  readonly paddedBlockBytes: number;
  readonly syndromeRowBits: number;
  readonly syndromeBytes: number;
  readonly word: number;
  readonly data: number;
  /** Of a block column, or of one of the encoder's temporaries, which follow them. */
  readonly blockAddress: (block: number) => number;
  readonly fields: PlanFields;
}

/** Appends one sum to a list for `runSums` in assembly/core/blocks.ts. */
export function appendSum(
  list: number[],
  target: number,
  tail: number,
  terms: readonly BlockTerm[],
  blockAddress: (block: number) => number,
): void {
  const groups: number[][] = [[]];
  for (const { block, shift } of terms) {
    while (groups.length <= shift % 8) groups.push([]);
    groups[shift % 8].push(blockAddress(block) + (shift >>> 3));
  }
  list.push(target, tail, groups.length);
  for (const addresses of groups.reverse()) {
    list.push(addresses.length);
    for (const address of addresses) list.push(address);
  }
}

function leadingOnes(bitCount: number, byteCount: number): Uint8Array {
  const mask = new Uint8Array(byteCount).fill(0xff, 0, bitCount >>> 3);
  if (bitCount % 8) mask[bitCount >>> 3] = 0xff00 >>> (bitCount % 8);
  return mask;
}

/** DataRun records: the stretches between parity positions. */
function findDataRuns({ n, elimination }: CodeShape): number[] {
  const runs: number[] = [];
  const parity = elimination.pivotColumns;
  for (let index = 0, start = 0; index <= parity.length; index++) {
    const end = index < parity.length ? parity[index] : n;
    if (end > start) runs.push(start, start - index, end - start);
    start = end + 1;
  }
  return runs;
}

export function usableCirculants(code: CodeShape): CirculantMatrix {
  return code.circulants.size >= MIN_BLOCK_SIZE ? code.circulants : unitCirculants(code.matrix);
}

export function planWords(arena: Arena, code: CodeShape, circulants: CirculantMatrix): WordLayout {
  const { size, blocks, skippedColumns } = circulants;
  const wordBytes = bytesForBits(code.n);
  const paddedBlockBytes = size === 1 ? 1 : roundUp(bytesForBits(size), CHUNK_BYTES);
  const syndromeRowBits = size === 1 ? 1 : 16 * paddedBlockBytes;
  const syndromeBytes = bytesForBits(blocks.rowCount * syndromeRowBits);

  const word = arena.reserve(wordBytes, bytesForBits(skippedColumns));
  const runs = findDataRuns(code);
  const isDataFirst = runs.length === 3 && runs[0] === 0;
  const data = isDataFirst ? word : arena.reserve(wordBytes);
  const sentMask = leadingOnes(code.n, wordBytes);
  for (const position of code.punctured) flipBit(sentMask, position);
  const syndrome = arena.reserve(syndromeBytes);
  const fields: PlanFields = {
    wordBits: code.n,
    blockBits: size,
    blockRows: blocks.rowCount,
    blockColumns: blocks.columnCount,
    skippedBits: skippedColumns,
    word,
    received: arena.reserve(wordBytes),
    sentMask: arena.table(sentMask),
    data,
    dataRuns: arena.table(runs),
    dataRunCount: isDataFirst ? 0 : runs.length / 3,
    paddedBlockBytes,
    syndrome,
    syndromeRowBits,
  };

  const sums = code.elimination.circulantSolver?.sums ?? [];
  const blockCount = sums.reduce((count, { target }) => Math.max(count, target + 1), blocks.columnCount);
  const firstBlock = arena.borrow(size === 1 ? 0 : blockCount * 2 * paddedBlockBytes);
  const blockAddress = (block: number) => firstBlock + block * 2 * paddedBlockBytes;
  if (size === 1) {
    fields.rowStart = arena.table(blocks.rowStart);
    fields.rowColumns = arena.table(blocks.columns);
  } else {
    const list: number[] = [];
    for (let row = 0; row < blocks.rowCount; row++) {
      appendSum(
        list,
        syndrome + row * 2 * paddedBlockBytes,
        TAIL_UNUSED,
        termsOfRow(circulants, row),
        blockAddress,
      );
    }
    fields.blocks = firstBlock;
    fields.syndromeSums = arena.table(list);
    fields.lastChunkMask = arena.table(leadingOnes(size - 8 * (paddedBlockBytes - CHUNK_BYTES), CHUNK_BYTES));
  }
  return { circulants, paddedBlockBytes, syndromeRowBits, syndromeBytes, word, data, blockAddress, fields };
}
