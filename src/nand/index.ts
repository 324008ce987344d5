/** Data from real chips: captures of bare codewords, and raw NAND dumps. The entry `flash-ldpc/nand`. */

export { type CaptureOptions, type CaptureReport, decodeCapture } from './capture/decode.ts';
export { encodeCapture } from './capture/encode.ts';
export type { CaptureFormat } from './capture/format.ts';
export type { FrameOutcome } from './capture/frames.ts';
export { findCaptureFormat } from './capture/hints.ts';
export { type Detection, detectLayout } from './detect/detect.ts';
export {
  type ControllerName,
  type ControllerOptions,
  controllerLayout,
  ldpcLayout,
} from './dump/controllers.ts';
export {
  type BlockReport,
  type DumpOptions,
  type DumpReport,
  decodeDump,
  type LostChunk,
} from './dump/decode.ts';
export { encodeDump, type ProgramOptions } from './dump/encode.ts';
export { plotFlips } from './dump/flips-plot.ts';
export { type Chunk, formatLayout, type NandLayout, parseLayout, type Span } from './dump/layout.ts';
export type { ByteSink, ByteSource } from './records.ts';
