/** Bytes over many blocks of a code. */
import { flipBit, getBit } from '../../algebra/bits.ts';
import { checkArray, checkInteger, checkOptions } from '../../algebra/checks.ts';
import { range } from '../../construct/qc-edges.ts';
import { fromDigits, toDigits } from './digits.ts';
import { checkCells, checkWomCode, leastOf, log2, type WomCode } from './wom-code.ts';

export interface Rewriter {
  readonly dataBytes: number;
  readonly cellCount: number;
  /** Guaranteed between two erases. */
  readonly writes: number;
  /** Raises `cells` so that they hold the data. If any block refuses, returns false and changes nothing. */
  write(cells: Uint8Array, data: Uint8Array): boolean;
  /** Undefined if a block holds no data. Only a checksum can tell that more cells are wrong than the code corrects. */
  read(cells: Uint8Array): Uint8Array | undefined;
}

export interface RewriterOptions {
  /** Fewer than the code's, which saves cells if its last writes hold less. */
  writes?: number;
}

const MAX_CELLS = 2 ** 26;
/** Blocks share a number of about this many bits, so that a radix like 9 wastes little. */
const RUN_BITS = 64;

export function createRewriter(code: WomCode, dataBytes: number, options: RewriterOptions = {}): Rewriter {
  checkOptions('options', options, ['writes']);
  const { cellCount: blockCells, levelCount } = checkWomCode('code', code);
  const writes = checkInteger('writes', options.writes ?? code.writes, 1, code.writes);
  const radix = leastOf(code.messages.slice(0, writes));
  const bitsIn = (blocks: number) => (radix ** BigInt(blocks)).toString(2).length - 1;
  const runBlocks = Math.ceil(RUN_BITS / log2(radix));
  const runBits = bitsIn(runBlocks);
  const mostBytes = Math.floor((Math.floor(MAX_CELLS / (runBlocks * blockCells)) * runBits) / 8);
  const dataBits = 8 * checkInteger('dataBytes', dataBytes, 1, mostBytes);
  const runs = range(Math.ceil(dataBits / runBits)).map((run) => {
    const bits = Math.min(runBits, dataBits - run * runBits);
    let blocks = runBlocks;
    while (bits < runBits && bitsIn(blocks - 1) >= bits) blocks--;
    return { firstBit: run * runBits, bits, firstBlock: run * runBlocks, blocks };
  });
  const cellCount = blockCells * runs.reduce((count, { blocks }) => count + blocks, 0);
  const blockOf = (cells: Uint8Array, block: number) =>
    cells.subarray(block * blockCells, (block + 1) * blockCells);

  return {
    dataBytes,
    cellCount,
    writes,
    write(cells, data) {
      checkCells('cells', cells, cellCount, levelCount);
      checkArray('data', data, Uint8Array, dataBytes);
      const raised = Uint8Array.from(cells);
      const fits = runs.every(({ firstBit, bits, firstBlock, blocks }) => {
        const value = fromDigits(
          range(bits).map((bit) => getBit(data, firstBit + bit)),
          2n,
        );
        return toDigits(value, radix, blocks).every((digit, at) =>
          code.write(blockOf(raised, firstBlock + at), digit),
        );
      });
      if (fits) cells.set(raised);
      return fits;
    },
    read(cells) {
      checkCells('cells', cells, cellCount, levelCount);
      const data = new Uint8Array(dataBytes);
      for (const { firstBit, bits, firstBlock, blocks } of runs) {
        const digits = range(blocks).map((at) => code.read(blockOf(cells, firstBlock + at)) ?? radix);
        const value = fromDigits(digits, radix);
        if (digits.some((digit) => digit >= radix) || value >> BigInt(bits)) return undefined;
        for (const [bit, digit] of toDigits(value, 2n, bits).entries())
          if (digit) flipBit(data, firstBit + bit);
      }
      return data;
    },
  };
}
