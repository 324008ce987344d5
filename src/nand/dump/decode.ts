/** A raw NAND dump to its data, a block at a time. */
import { countOnes } from '../../algebra/bits.ts';
import { checkBoolean, checkInteger, checkOptions } from '../../algebra/checks.ts';
import type { Code } from '../../code/code.ts';
import { type ByteSink, type ByteSource, recordsOf } from '../records.ts';
import { openChunkCode } from './chunk-code.ts';
import { bitsIn, checkLayout, messageOf, type NandLayout, payloadRanges } from './layout.ts';
import { PageCodec, UNCORRECTABLE } from './page-codec.ts';

export const DEFAULT_BLOCK_PAGES = 64;
const MAX_BLOCK_BYTES = 2 ** 28;
/** Any other value than 0xFF marks a bad block, but one zero may be a flipped bit. */
const MOST_MARKER_ONES = 6;

export interface DumpFormat {
  /** The code that an LDPC layout names, unless that is a preset. */
  code?: Code;
  /** Whether each page's payload is followed by its metadata. */
  withMetadata?: boolean;
}

export interface DumpOptions extends DumpFormat {
  /** Pages in an erase block. Default 64. */
  blockPages?: number;
  /** Whether to leave out blocks that are marked bad. By default they keep their place. */
  skipBadBlocks?: boolean;
  /** Hears of each chunk that could not be corrected, outside bad blocks. */
  onUncorrectable?: (chunk: LostChunk) => void;
  onBlock?: (block: BlockReport) => void;
}

export interface LostChunk {
  readonly page: number;
  readonly chunk: number;
  /** Of the chunk's first byte, in the dump. */
  readonly offset: number;
  /** Its payload in the output, with `end` excluded. It is there uncorrected. */
  readonly start: number;
  readonly end: number;
}

/** Counts of chunks, but for those that say bits. */
export interface BlockReport {
  isBad: boolean;
  decoded: number;
  erased: number;
  uncorrectable: number;
  /** Bits, in the chunks that decoded. */
  corrected: number;
  /** The most bits in one of them. */
  mostCorrected: number;
}

export interface DumpReport extends Omit<BlockReport, 'isBad'> {
  pages: number;
  /** Of the chunks that decoded; null if there is none. */
  rber: number | null;
  /** Zeros in erased chunks, which come out as ones. They do not count as corrected. */
  erasedFlips: number;
  badBlocks: number[];
  /** Chunks of bad blocks that did not decode. They do not count as uncorrectable. */
  undecodedInBadBlocks: number;
  /** Bytes at the end that make no whole page. */
  leftOverBytes: number;
}

export async function openPageCodec(layout: NandLayout, { code }: DumpFormat = {}): Promise<PageCodec> {
  return new PageCodec(layout, await openChunkCode(checkLayout(layout).ecc, code));
}

/** Makers put the marker in a block's first, second or last page. */
function isMarkedBad(block: Uint8Array, pages: number, blockPages: number, codec: PageCodec): boolean {
  const { badBlockMarker } = codec.layout;
  return (
    badBlockMarker !== undefined &&
    [0, 1, blockPages - 1].some(
      (page) => page < pages && countOnes(block[page * codec.pageBytes + badBlockMarker]) <= MOST_MARKER_ONES,
    )
  );
}

export async function decodeDump(
  layout: NandLayout,
  source: ByteSource,
  write: ByteSink,
  options: DumpOptions = {},
): Promise<DumpReport> {
  checkOptions('options', options, [
    'code',
    'withMetadata',
    'blockPages',
    'skipBadBlocks',
    'onUncorrectable',
    'onBlock',
  ]);
  const { withMetadata = false, skipBadBlocks = false, blockPages = DEFAULT_BLOCK_PAGES } = options;
  const codec = await openPageCodec(layout, options);
  const { pageBytes, outcomes } = codec;
  checkBoolean('skipBadBlocks', skipBadBlocks);
  checkInteger('the pages in a block', blockPages, 1, Math.floor(MAX_BLOCK_BYTES / pageBytes));
  const data = checkBoolean('withMetadata', withMetadata)
    ? codec.data
    : codec.data.subarray(0, codec.payloadBytes);
  const output = new Uint8Array(blockPages * data.length);
  const places = payloadRanges(layout.chunks).map(([start, end], index) => {
    const message = messageOf(layout.chunks[index]);
    return {
      offset: Math.floor(message[0][0]),
      start,
      end,
      bits: bitsIn([...message, ...layout.chunks[index].parity]),
    };
  });
  const noChunks = { decoded: 0, erased: 0, uncorrectable: 0, corrected: 0, mostCorrected: 0 };
  const report: DumpReport = {
    pages: 0,
    ...noChunks,
    rber: null,
    erasedFlips: 0,
    badBlocks: [],
    undecodedInBadBlocks: 0,
    leftOverBytes: 0,
  };
  let [writtenBytes, decodedBits] = [0, 0];

  function decodePage(raw: Uint8Array, block: BlockReport, outputStart: number): void {
    codec.decode(raw, report.pages);
    outcomes.forEach(({ flips, isErased }, chunk) => {
      const { offset, start, end, bits } = places[chunk];
      if (isErased) {
        block.erased++;
        report.erasedFlips += flips;
      } else if (flips !== UNCORRECTABLE) {
        block.decoded++;
        block.corrected += flips;
        block.mostCorrected = Math.max(block.mostCorrected, flips);
        decodedBits += bits;
      } else if (block.isBad) report.undecodedInBadBlocks++;
      else {
        block.uncorrectable++;
        const { pages: page } = report;
        options.onUncorrectable?.({
          page,
          chunk,
          offset: page * pageBytes + offset,
          start: outputStart + start,
          end: outputStart + end,
        });
      }
    });
    report.pages++;
  }

  for await (const bytes of recordsOf(source, blockPages * pageBytes)) {
    const pages = Math.floor(bytes.length / pageBytes);
    report.leftOverBytes = bytes.length % pageBytes;
    if (pages === 0) break;
    const block = { isBad: isMarkedBad(bytes, pages, blockPages, codec), ...noChunks };
    if (block.isBad) report.badBlocks.push(report.pages / blockPages);
    for (let page = 0; page < pages; page++) {
      decodePage(
        bytes.subarray(page * pageBytes, (page + 1) * pageBytes),
        block,
        writtenBytes + page * data.length,
      );
      output.set(data, page * data.length);
    }
    for (const key of ['decoded', 'erased', 'uncorrectable', 'corrected'] as const) report[key] += block[key];
    report.mostCorrected = Math.max(report.mostCorrected, block.mostCorrected);
    options.onBlock?.(block);
    if (block.isBad && skipBadBlocks) continue;
    await write(output.subarray(0, pages * data.length));
    writtenBytes += pages * data.length;
  }
  return { ...report, rber: decodedBits > 0 ? report.corrected / decodedBits : null };
}
