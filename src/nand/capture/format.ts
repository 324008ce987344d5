/** Where the frames of a capture lie. A cell is one bit of a codeword, stored as a bit or as an LLR. */
import { checkBoolean, checkChoice, checkInteger } from '../../algebra/checks.ts';
import type { Code } from '../../code/code.ts';
import { type PageGeometry, PageLayout } from '../../flash/page-layout.ts';
import { roundUp } from '../../wasm/arena.ts';
import { BIT_ORDERS, type BitTransform } from '../bit-order.ts';

export const LLR_FORMATS = ['int8', 'float32', 'text'] as const;

export interface CaptureFormat {
  /** Of the bytes of codewords and of data. Default `msb`. */
  bitOrder?: BitTransform['bitOrder'];
  /** Whether the codewords' bits are inverted, or their LLRs positive for a 1. */
  invert?: boolean;
  /** Codewords fill each page from its start, and the bytes after them are spare. By default there are no pages. */
  page?: PageGeometry;
  /** Default: as many as fit. */
  framesPerPage?: number;
  /** Whether frames follow one another bit by bit. By default each codeword and its data start at a byte. */
  bitstream?: boolean;
  /** Whether a frame has all n bits. By default punctured bits are left out. */
  withPunctured?: boolean;
}

export const FORMAT_KEYS = [
  'bitOrder',
  'invert',
  'page',
  'framesPerPage',
  'bitstream',
  'withPunctured',
] satisfies (keyof CaptureFormat)[];

/** A record is what is read at once: a page, a frame, or the 8 frames that end a bit stream at a byte. */
export interface Framing {
  readonly frameCells: number;
  /** From one frame to the next, within a record. */
  readonly strideCells: number;
  readonly recordCells: number;
  readonly framesPerRecord: number;
  readonly dataStrideBits: number;
}

export function framingOf(code: Code, format: CaptureFormat, hasLlrs = false): Framing {
  const { bitOrder = 'msb', invert = false, bitstream = false, withPunctured = false, page } = format;
  checkChoice('bitOrder', bitOrder, BIT_ORDERS);
  for (const [name, value] of Object.entries({ invert, bitstream, withPunctured })) checkBoolean(name, value);
  if (page && bitstream) throw new RangeError('a bit stream has no pages');
  if (!page && format.framesPerPage !== undefined) throw new RangeError('frames per page need a page size');
  const frameCells = withPunctured ? code.n : code.sentBits;
  const strideCells = bitstream || (hasLlrs && !page) ? frameCells : roundUp(frameCells, 8);
  const common = { frameCells, strideCells, dataStrideBits: bitstream ? code.k : roundUp(code.k, 8) };
  if (!page) {
    const framesPerRecord = bitstream ? 8 : 1;
    return { ...common, framesPerRecord, recordCells: framesPerRecord * strideCells };
  }
  const { pageBytes, codewordsPerPage: most } = new PageLayout(strideCells / 8, page);
  const framesPerRecord = checkInteger('the frames per page', format.framesPerPage ?? most, 1, most);
  return { ...common, framesPerRecord, recordCells: 8 * pageBytes };
}
