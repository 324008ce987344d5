export {
  type BaseMatrix,
  type Coupling,
  coupledCode,
  coupledRecipe,
  cutPartition,
  powersByRule,
} from '../topics/coupled/construct.ts';
export { type Move, type Relocation, relocate } from '../topics/coupled/relocation/relocate.ts';
export { PageAssignment } from '../topics/page-assignment/assignment.ts';
export type { CheckType } from '../topics/page-assignment/check-types.ts';
export {
  type AssignOptions,
  assignPages,
  inCellOrder,
  matchCheckTypes,
  type TypeMatch,
} from '../topics/page-assignment/construct/assign.ts';
export { type LabelBySetOptions, labelBySet } from '../topics/page-assignment/construct/label-sets.ts';
export { type TypedCodeOptions, typedCode } from '../topics/page-assignment/construct/typed-code.ts';
export type { AccumulatorOptions } from './accumulator-chain.ts';
export { type ExponentMatrix, exponentCode, normalForm } from './exponent-matrix.ts';
export { type GeometryOptions, geometryCode } from './geometry/codes.ts';
export { type HammingForm, type HammingOptions, hammingCode } from './hamming.ts';
export {
  type CrossedBlocks,
  type FieldArrayOptions,
  type FieldGroup,
  fieldArrayCode,
  findCrossedBlocks,
} from './latin/field-arrays.ts';
export { type LatinSquareOptions, latinSquareCode } from './latin/square.ts';
export { circulantMask, grownMask, type Mask, type MaskOptions, maskCode } from './masking.ts';
export type { Weights } from './node-weights.ts';
export { type PegOptions, pegCode } from './peg.ts';
export { type ProtographOptions, protographCode } from './protograph.ts';
export { type QuasiCyclicOptions, quasiCyclicCode } from './quasi-cyclic.ts';
export { type RandomCodeOptions, randomCode } from './random-ensemble.ts';
export type { RecipeListing } from './recipes/family.ts';
export { codeFromRecipe, listRecipes, modifyCode } from './recipes/index.ts';
export {
  type ArrayOptions,
  arrayCode,
  type RsCirculantOptions,
  type RsOptions,
  rsCirculantCode,
  rsCode,
} from './reed-solomon-arrays.ts';
export {
  type AraOptions,
  araCode,
  type IraaOptions,
  type IraOptions,
  iraaCode,
  iraCode,
  type RaOptions,
  raCode,
} from './repeat-accumulate.ts';
export { type TannerOptions, tannerCode } from './separable.ts';
export { type SplitOptions, splitColumns, splitRows } from './splitting.ts';
export { dualDiagonalCode, intelCode, motorolaCode, type NominalRate } from './standards/dual-diagonal.ts';
export { NOKIA_SEQUENCES, type PunctureSequence, punctureByDegrees } from './standards/nested-puncturing.ts';
export { createPacketCodec, type PacketCodec, type PacketResult } from './standards/packet-codec.ts';
export { type BlockSize, blockSizes, type Segment, segmentPacket } from './standards/packet-sizes.ts';
export { type Rounding, rescale } from './standards/rescale.ts';
export { expandSeed } from './standards/seed-expansion.ts';
export { generateSeed } from './standards/seed-matrices.ts';
export { type TriangularForm, type TriangularFormOptions, triangularForm } from './triangular-form.ts';
export { concatenateTurbo, type TurboOptions } from './turbo.ts';
