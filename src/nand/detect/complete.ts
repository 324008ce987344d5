/** From a page's first codeword to a whole layout: where its parity ends, how chunks repeat, and their masks. */

import { bytesForBits } from '../../algebra/bits.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { sumOf } from '../../algebra/sum.ts';
import type { PageGeometry } from '../../flash/page-layout.ts';
import { roundUp } from '../../wasm/arena.ts';
import type { BitTransform } from '../bit-order.ts';
import type { ChunkCode } from '../dump/chunk-code.ts';
import {
  bitsIn,
  type Chunk,
  checkLayout,
  messageOf,
  type NandLayout,
  type Span,
  sliceSpans,
} from '../dump/layout.ts';
import { Field } from '../dump/page-codec.ts';
import { bestOfLikeliest, better, judge, sampleRows, type Verdict } from './evidence.ts';
import { type Bits, type Hit, spansOf } from './first-chunk.ts';

/** The last bits of the parity may have been the same in the pages that were compared. */
const MAX_HIDDEN_BITS = 12;
/** Between readings that decode alike, parity more likely starts at a byte than ends at one. */
const ALIGNMENT_BITS = { start: 3, end: 2 };
const FILTER_PAGES = 8;
/** Rows whose difference is decoded, which is slow. Rows 0 and 1 are all zeros and all ones. */
const NEAR_PAIRS = [
  [0, 2],
  [1, 2],
  [2, 3],
  [4, 5],
];

export interface Setting {
  readonly page: PageGeometry;
  readonly stepBytes: number;
  readonly ecc: NandLayout['ecc'];
  readonly code: ChunkCode;
  readonly transform: BitTransform;
  readonly pages: readonly Uint8Array[];
  readonly budget: SearchBudget;
}

/** Bits from one chunk to the next. `lead` bits of the first chunk's data are metadata that the others lack. */
interface Strides {
  readonly data: number;
  readonly metadata: number;
  readonly tail: number;
  readonly lead: number;
}

const lengthOf = ([start, end]: Bits) => end - start;

/** `least`, and the whole bytes above it that keep the last of `count` repeats of `span` in the page. */
function stridesFor(span: Bits, least: number, count: number, pageBits: number): number[] {
  const strides = [least];
  for (let bits = roundUp(least + 1, 8); count > 1 && span[1] + (count - 1) * bits <= pageBits; bits += 8)
    strides.push(bits);
  return strides;
}

function* arrangements(
  { data, metadata, tail }: Hit,
  { page, stepBytes, code }: Setting,
): Generator<Strides> {
  const [count, pageBits, step] = [
    page.dataBytes / stepBytes,
    8 * (page.dataBytes + page.spareBytes),
    8 * stepBytes,
  ];
  if (count > 1 && tail[0] < 8 * page.dataBytes) {
    const whole: Bits = [data[0], Math.max(tail[1], metadata?.[1] ?? 0)];
    const extra = !metadata && tail[0] === data[1] ? lengthOf(whole) - code.parityBits - step : 0;
    for (const lead of extra > 0 && extra % 8 === 0 ? [0, extra] : [0])
      for (const bits of stridesFor(whole, lengthOf(whole) - lead, count, pageBits))
        yield { data: bits, metadata: bits, tail: bits, lead };
    return;
  }
  for (const bits of stridesFor(tail, lengthOf(tail), count, pageBits))
    for (const own of metadata
      ? new Set([bits, ...stridesFor(metadata, lengthOf(metadata), count, pageBits)])
      : [0])
      yield { data: step, metadata: own, tail: bits, lead: 0 };
}

function joinSpans(spans: readonly Span[]): Span[] {
  const joined: [number, number][] = [];
  for (const [start, end] of spans.filter(([start, end]) => start < end)) {
    const last = joined.at(-1);
    if (last?.[1] === start) last[1] = end;
    else joined.push([start, end]);
  }
  return joined;
}

/** With the whole message as its payload. */
function chunkAt(index: number, hit: Hit, strides: Strides, parityBits: number): Chunk {
  const moved = ([start, end]: Bits, stride: number): Span => [
    (start + index * stride) / 8,
    (end + index * stride) / 8,
  ];
  const data = moved([hit.data[0] + (index > 0 ? strides.lead : 0), hit.data[1]], strides.data);
  const metadata = hit.metadata && moved(hit.metadata, strides.metadata);
  const [start, end] = moved(hit.tail, strides.tail);
  const parityStart = end - parityBits / 8;
  const isPadded = parityStart % 1 === 0 && strides.tail % 8 === 0;
  return {
    payload: joinSpans([...spansOf({ ...hit, data, metadata }), [start, parityStart]]),
    parity: [[parityStart, isPadded ? Math.ceil(end) : end]],
  };
}

/** For each row, the parity as read plus that of the message: the mask, if the chunk has no error. */
function residuesOf(rows: readonly Uint8Array[], chunk: Chunk, code: ChunkCode): Uint8Array[] {
  const bits = bitsIn(messageOf(chunk));
  const message = new Field(messageOf(chunk), new Uint8Array(bytesForBits(bits)), -bits & 7);
  const parity = new Field(chunk.parity, new Uint8Array(code.parityBytes + 1));
  return rows.map((row) => {
    const residue = new Uint8Array(code.parityBytes);
    code.encode(message.gather(row), residue);
    const read = parity.gather(row);
    for (let at = 0; at < residue.length; at++) residue[at] ^= read[at];
    return residue;
  });
}

/** A quick test of a chunk's place: the rows that differ from an earlier one by a codeword. */
function repeatsIn(residues: readonly Uint8Array[]): number {
  return residues.length - new Set(residues.map((residue) => residue.toHex())).size;
}

/** A slower test, for a chunk that no two rows have without errors: whether two differ by a codeword and few. */
function isNear(chunk: Chunk, rows: readonly Uint8Array[], code: ChunkCode): boolean {
  const residues = residuesOf(rows, chunk, code);
  const message = new Uint8Array(bytesForBits(bitsIn(messageOf(chunk))));
  return NEAR_PAIRS.some(([first, second]) => {
    if (second >= rows.length) return false;
    const difference = residues[first].map((byte, at) => byte ^ residues[second][at]);
    const errors = code.decode(message.fill(0), difference);
    return errors >= 0 && errors < code.erasedFlips;
  });
}

/** The parity cannot tell payload from metadata. In one run of bytes, the metadata is the end that varies less. */
function splitPayload(
  chunks: readonly Chunk[],
  hit: Hit,
  lead: number,
  { stepBytes, pages }: Setting,
): Chunk[] {
  const varietyOf = (spans: Span[]) =>
    sumOf(spans.map(([start, end]) => new Set(pages.flatMap((page) => [...page.subarray(start, end)])).size));
  const extra = bitsIn(chunks[0].payload) / 8 - stepBytes;
  const [front, back] = [[0, extra], [stepBytes]].map(([from, to]) =>
    varietyOf(chunks.flatMap(({ payload }) => sliceSpans(payload, from, to))),
  );
  const isInFront = !hit.metadata && hit.tail[0] === hit.data[1] && extra % 1 === 0 && 1.25 * front < back;
  const firstStart = hit.isMetadataFirst ? lengthOf(hit.metadata as Bits) / 8 : isInFront ? extra : 0;
  return chunks.map(({ payload: message, parity }, index) => {
    const start = lead > 0 ? (index === 0 ? lead / 8 : 0) : firstStart;
    const metadata = [...sliceSpans(message, 0, start), ...sliceSpans(message, start + stepBytes)];
    const payload = sliceSpans(message, start, start + stepBytes);
    return { payload, ...(metadata.length > 0 && { metadata }), ...(start > 0 && { message }), parity };
  });
}

/** No mask, inversion, one mask for all chunks, or one for each. A mask that is read off the pages costs its bits. */
function judgeMasks(
  layout: NandLayout,
  rows: readonly Uint8Array[],
  { code, pages }: Setting,
  priorBits: number,
): Verdict | undefined {
  const commonest = (residues: Uint8Array[]) =>
    [...Map.groupBy(residues, (residue) => residue.toHex())].sort((a, b) => b[1].length - a[1].length)[0][0];
  const residues = layout.chunks.map((chunk) => residuesOf(rows, chunk, code));
  const masked = [residues.map(() => commonest(residues.flat())), residues.map(commonest)].map((masks) => {
    const chunks = layout.chunks.map((chunk, index) => ({ ...chunk, parityMask: masks[index] }));
    return judge({ ...layout, chunks }, code, pages, priorBits - new Set(masks).size * code.parityBits);
  });
  const plain = [layout, { ...layout, invert: true }].map((each) => judge(each, code, pages, priorBits));
  return [...plain, ...masked].reduce<Verdict | undefined>(better, undefined);
}

function* guessesOf(found: Hit, setting: Setting) {
  const { stepBytes, code } = setting;
  const [start, seenEnd] = found.tail;
  for (let end = Math.max(seenEnd, start + code.parityBits); end <= seenEnd + MAX_HIDDEN_BITS; end++) {
    const hit: Hit = { ...found, tail: [start, end] };
    const messageBits = sumOf([...spansOf(hit), hit.tail].map(lengthOf)) - code.parityBits;
    if (messageBits < 8 * stepBytes || messageBits > code.messageBits.max) continue;
    const priorBits = (messageBits % 8 ? 0 : ALIGNMENT_BITS.start) + (end % 8 ? 0 : ALIGNMENT_BITS.end);
    for (const strides of arrangements(hit, setting))
      if (setting.budget.secondsLeft > 0) yield { hit, strides, priorBits };
  }
}

export function completeLayout(found: Hit, setting: Setting): Promise<Verdict | undefined> {
  const { page, stepBytes, ecc, code, transform, pages, budget } = setting;
  const count = page.dataBytes / stepBytes;
  const [zeros, ones, ...rows] = sampleRows(pages, transform);
  const filterRows = [zeros, ones, ...rows.slice(0, FILTER_PAGES)];
  const hasMarker = pages.filter((each) => each[page.dataBytes] === 0xff).length >= 0.9 * pages.length;
  const guesses = Array.from(guessesOf(found, setting), (guess) => {
    const second = chunkAt(Math.min(1, count - 1), guess.hit, guess.strides, code.parityBits);
    return { ...guess, second, score: repeatsIn(residuesOf(filterRows, second, code)) };
  });
  return bestOfLikeliest(guesses, budget, ({ hit, strides, priorBits, second, score }) => {
    if (score === 0 && !isNear(second, filterRows, code)) return undefined;
    const whole = Array.from({ length: count }, (_, index) => chunkAt(index, hit, strides, code.parityBits));
    const chunks = splitPayload(whole, hit, strides.lead, setting);
    const layout = { page, ecc, ...transform, ...(hasMarker && { badBlockMarker: page.dataBytes }), chunks };
    return isValid(layout) ? judgeMasks(layout, rows, setting, priorBits) : undefined;
  });
}

/** Spans of a guess may overlap, or leave the page. */
function isValid(layout: NandLayout): boolean {
  try {
    return Boolean(checkLayout(layout));
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}
