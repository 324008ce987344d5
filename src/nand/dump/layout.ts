/** Where a controller puts things in a raw page. docs/reference/dumps.md has the file format. */
import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkList,
  checkNumber,
  checkOptions,
  describeValue,
} from '../../algebra/checks.ts';
import { sumOf } from '../../algebra/sum.ts';
import { FIELD_BITS, MAX_T } from '../../bch/codec.ts';
import type { PageGeometry } from '../../flash/page-layout.ts';
import { parseJsonObject } from '../../flash/profile/json.ts';
import { BIT_ORDERS, type BitTransform } from '../bit-order.ts';

/** Bytes of a raw page, with `end` excluded. Eighths count bits, in the layout's bit order. */
export type Span = readonly [start: number, end: number];

/** One codeword. */
export interface Chunk {
  /** In the order of the output. */
  readonly payload: readonly Span[];
  readonly metadata?: readonly Span[];
  /** What the parity protects, in the codeword's order. Default: the payload, then the metadata. */
  readonly message?: readonly Span[];
  /** Any bits beyond the code's are padding, and are 0 before `parityMask` and `invert`. */
  readonly parity: readonly Span[];
  /** Hex, XORed onto the parity's bits, most significant first whatever the bit order. */
  readonly parityMask?: string;
}

/** The transform says how the code sees each byte. Payload comes out as it is stored. */
export interface NandLayout extends Readonly<BitTransform> {
  readonly page: PageGeometry;
  readonly ecc:
    | { readonly m: number; readonly t: number; readonly polynomial?: number }
    | { readonly ldpc: string };
  readonly chunks: readonly Chunk[];
  /** Spare bytes that no parity protects. They follow the chunks' metadata in the output. */
  readonly unprotected?: readonly Span[];
  /** The byte that is not 0xFF in a bad block; absent if the layout has none. */
  readonly badBlockMarker?: number;
  /** Hex that repeats over the whole dump: a scrambler between the encoder and the chip. */
  readonly rawMask?: string;
  /** Hex that repeats over the payload: a scrambler before the encoder. */
  readonly dataMask?: string;
}

const FILE = { format: 'flash-ldpc-layout', version: 1 };
const MAX_PAGE_BYTES = 2 ** 18;
export const MAX_LAYOUT_BYTES = 2 ** 26;
const KEYS = [
  'page',
  'ecc',
  'chunks',
  'unprotected',
  'badBlockMarker',
  'bitOrder',
  'swapNibbles',
  'invert',
  'rawMask',
  'dataMask',
];

export const messageOf = ({ message, payload, metadata = [] }: Chunk) => message ?? [...payload, ...metadata];

export const bitsIn = (spans: readonly Span[]) => 8 * sumOf(spans.map(([start, end]) => end - start));

export const describePage = ({ dataBytes, spareBytes }: PageGeometry) => `${dataBytes}+${spareBytes}`;

/** Where each chunk's payload lies in a page's. */
export function payloadRanges(chunks: readonly Chunk[]): Span[] {
  let end = 0;
  return chunks.map(({ payload }) => {
    const start = end;
    end += bitsIn(payload) / 8;
    return [start, end];
  });
}

/** Bytes `from` to `to` of what the spans hold together. */
export function sliceSpans(spans: readonly Span[], from: number, to = Number.POSITIVE_INFINITY): Span[] {
  let before = 0;
  return spans.flatMap(([start, end]): Span[] => {
    const [first, last] = [Math.max(start, start + from - before), Math.min(end, start + to - before)];
    before += end - start;
    return first < last ? [[first, last]] : [];
  });
}

/** Returns the bytes of a whole raw page. */
export function checkPage(page: PageGeometry): number {
  checkOptions('page', page, ['dataBytes', 'spareBytes']);
  const dataBytes = checkInteger("the page's data bytes", page.dataBytes, 1, MAX_PAGE_BYTES);
  return dataBytes + checkInteger("the page's spare bytes", page.spareBytes, 0, MAX_PAGE_BYTES);
}

function checkHex(name: string, hex: unknown): void {
  if (hex === undefined || (typeof hex === 'string' && hex.length % 2 === 0 && !/[^\da-f]/i.test(hex)))
    return;
  throw new RangeError(`${name} must be pairs of hex digits, got ${describeValue(hex)}`);
}

/** Notes which bits of a page some spans take, and refuses a bit that is taken twice. */
function claimer(pageBytes: number) {
  const isTaken = new Uint8Array(8 * pageBytes);
  const claim = (name: string, spans: readonly Span[] = []) => {
    for (const span of checkList(name, spans)) {
      checkInteger(`the length of a span of ${name}`, checkList(`a span of ${name}`, span).length, 2, 2);
      const start = 8 * checkNumber(`a start in ${name}`, span[0], 0, pageBytes);
      const end = 8 * checkNumber(`an end in ${name}`, span[1], span[0], pageBytes);
      if (start % 1 || end % 1)
        throw new RangeError(`${name} must count in eighths of a byte, got [${span}]`);
      if (isTaken.subarray(start, end).includes(1))
        throw new RangeError(`${name} has [${span}], which overlaps another span`);
      isTaken.fill(1, start, end);
    }
  };
  return { claim, covers: ([start, end]: Span) => !isTaken.subarray(8 * start, 8 * end).includes(0) };
}

function checkChunks({ chunks, unprotected }: NandLayout, pageBytes: number): void {
  checkInteger('the number of chunks', checkList('chunks', chunks).length, 1, pageBytes);
  const [output, stored, messages] = [claimer(pageBytes), claimer(pageBytes), claimer(pageBytes)];
  chunks.forEach((chunk, index) => {
    const name = `chunks[${index}]`;
    checkOptions(name, chunk, ['payload', 'metadata', 'message', 'parity', 'parityMask']);
    output.claim(`${name}.payload`, checkList(`${name}.payload`, chunk.payload));
    output.claim(`${name}.metadata`, chunk.metadata);
    for (const claims of [stored, messages]) claims.claim(`${name}.message`, messageOf(chunk));
    stored.claim(`${name}.parity`, checkList(`${name}.parity`, chunk.parity));
    checkHex(`${name}.parityMask`, chunk.parityMask);
    if (bitsIn(chunk.payload) % 8)
      throw new RangeError(`${name}.payload must be whole bytes, got ${bitsIn(chunk.payload)} bits`);
  });
  stored.claim('unprotected', unprotected);
  const exposed = chunks.flatMap(({ payload }) => payload).find((span) => !messages.covers(span));
  if (exposed)
    throw new RangeError(`the payload at [${exposed}] is in no chunk's message, so nothing protects it`);
  if (chunks.every(({ payload }) => bitsIn(payload) === 0))
    throw new RangeError('the chunks must have some payload');
}

function checkEcc(ecc: NandLayout['ecc']): void {
  checkOptions('ecc', ecc, 'ldpc' in Object(ecc) ? ['ldpc'] : ['m', 't', 'polynomial']);
  if ('ldpc' in ecc) {
    if (typeof ecc.ldpc === 'string') return;
    throw new TypeError(`ecc.ldpc must name a code, got ${describeValue(ecc.ldpc)}`);
  }
  const m = checkInteger('ecc.m', ecc.m, FIELD_BITS.min, FIELD_BITS.max);
  checkInteger('ecc.t', ecc.t, 1, MAX_T);
  if (ecc.polynomial !== undefined)
    checkInteger(`ecc.polynomial for m = ${m}`, ecc.polynomial, 2 ** m, 2 ** (m + 1) - 1);
}

export function checkLayout(layout: NandLayout): NandLayout {
  checkOptions('the layout', layout, KEYS);
  const { page, ecc, badBlockMarker, bitOrder = 'msb', swapNibbles = false, invert = false } = layout;
  const pageBytes = checkPage(page);
  checkEcc(ecc);
  checkChoice('bitOrder', bitOrder, BIT_ORDERS);
  checkBoolean('swapNibbles', swapNibbles);
  checkBoolean('invert', invert);
  if (badBlockMarker !== undefined) checkInteger('badBlockMarker', badBlockMarker, 0, pageBytes - 1);
  checkHex('rawMask', layout.rawMask);
  checkHex('dataMask', layout.dataMask);
  checkChunks(layout, pageBytes);
  return layout;
}

function withNumbersForHex(value: unknown): unknown {
  if (typeof value === 'string') return /^0x[\da-f]{1,8}$/i.test(value) ? Number(value) : value;
  if (Array.isArray(value)) return value.map(withNumbersForHex);
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withNumbersForHex(each)]));
}

/** Reads a layout file. Numbers may also be strings of hex, such as "0x201b". */
export function parseLayout(content: string | Uint8Array): NandLayout {
  const parsed = withNumbersForHex(parseJsonObject(content, 'layout'));
  const { format = FILE.format, version = FILE.version, ...layout } = Object(parsed);
  checkChoice('the format', format, [FILE.format]);
  if (version !== FILE.version)
    throw new RangeError(
      `the layout has version ${describeValue(version)}, and this release reads version ${FILE.version}`,
    );
  return checkLayout(layout);
}

/** JSON with a chunk to a line. */
export function formatLayout(layout: NandLayout): string {
  const { chunks, ...rest } = checkLayout(layout);
  const show = (value: unknown) =>
    JSON.stringify(value, (key, each) => (key === 'polynomial' && each ? `0x${each.toString(16)}` : each));
  const fields = Object.entries({ ...FILE, ...rest }).filter(([, value]) => value !== undefined);
  const lines = fields.map(([key, value]) => `  "${key}": ${show(value)},\n`);
  return `{\n${lines.join('')}  "chunks": [\n${chunks.map((chunk) => `    ${show(chunk)}`).join(',\n')}\n  ]\n}\n`;
}
