export { binaryImage, type ImageOptions } from './binary-image.ts';
export { NonBinaryCode, type NonBinaryOptions } from './code.ts';
export {
  formatNonBinaryCode,
  type NonBinaryParseOptions,
  parseNonBinaryCode,
} from './formats/alist.ts';
export type { LabelForm } from './formats/labels.ts';
export { type LabelOptions, labelCode } from './labels.ts';
export { packSymbols, unpackSymbols } from './symbols.ts';
