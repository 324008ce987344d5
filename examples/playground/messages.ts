/** What the page and its workers say to each other. */
import type { RoundtripReport } from '../../firmware-sim/index.ts';
import type { Basis, CellType } from '../../src/flash/index.ts';

/** The bytes to store, and their place on a canvas: three to a pixel for a picture, and one for other files. */
export interface Content {
  readonly kind: 'picture' | 'bytes';
  readonly bytes: Uint8Array;
  readonly widthPixels: number;
  readonly heightPixels: number;
}

export type OpenRequest = File | 'sample';

export interface Opened {
  readonly content: Content;
  readonly isScaledDown: boolean;
}

export interface Setting {
  readonly cell: CellType;
  readonly wearCycles: number;
  readonly ageHours: number;
}

export interface StoreRequest {
  readonly content: Content;
  readonly setting: Setting;
}

export interface Voltages {
  readonly basis: Basis;
  readonly note: string;
  readonly sectionHtml: string;
}

export interface Reading {
  readonly image: ImageData;
  /** The first bytes, for a hex dump. */
  readonly head: Uint8Array;
}

export interface Outcome {
  readonly report: RoundtripReport;
  /** In the stored bytes, without parity and metadata. */
  readonly firstReadWrongBits: number;
  readonly writtenHead: Uint8Array;
  readonly raw: Reading;
  readonly corrected: Reading;
}

export interface Speed {
  readonly dataMegabitsPerSecond: number;
  readonly errorRate: number;
  readonly frames: number;
  readonly failedFrames: number;
  readonly simd: boolean;
}

export type StoreReply =
  { readonly voltages: Voltages } | { readonly outcome: Outcome } | { readonly speed: Speed };

/** A job sends any number of replies, and then ends in one of two ways. */
export type JobMessage<Reply> =
  | { readonly type: 'reply'; readonly reply: Reply }
  | { readonly type: 'done' }
  | { readonly type: 'failed'; readonly reason: string };
