/** @module flash-ldpc */

export { countDifferingBits } from './algebra/bits.ts';
export { Code, type CodeOptions } from './code/code.ts';
export {
  type CodeFormat,
  CodeFormatError,
  formatCode,
  type Orientation,
  type ParseOptions,
  parseCode,
} from './code/formats/index.ts';
export { interleave } from './code/interleave.ts';
export { LIMITS } from './code/limits.ts';
export { puncture, shorten } from './code/modify.ts';
export { presetCode, presetNames } from './code/presets/index.ts';
export { removePunctured, restorePunctured } from './code/sent-bits.ts';
export { createCodec } from './codec/codec.ts';
export {
  type Descriptor,
  type DescriptorOptions,
  formatDescriptor,
  parseDescriptor,
} from './codec/descriptor.ts';
export { createLookupDecoder, type LookupDecoder, type LookupResult } from './codec/lookup-decoder.ts';
export type { BitFlipOptions, CodecOptions } from './codec/options.ts';
export type { BatchResult, Codec, DecodeResult, DecoderName, Llrs } from './codec/types.ts';
