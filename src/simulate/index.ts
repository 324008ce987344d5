export type { DecoderModule, Decoding, UserDecoder, UserDecoding } from '../codec/user-decoder.ts';
export type { Ending, EndingKind } from '../error-floor/classify.ts';
export {
  decodeEveryPattern,
  type PatternCheck,
  type PatternOptions,
  type PatternOrbit,
} from '../error-floor/patterns/every-pattern.ts';
export { type Guarantee, gallagerGuarantee, type Obstacle } from '../error-floor/patterns/guarantee.ts';
export {
  type Harmfulness,
  type HarmfulnessOptions,
  measureHarmfulness,
  type ParentGroup,
  type SuccessorHarm,
} from '../error-floor/patterns/harmfulness.ts';
export { countEndings, type EndingCount, type Replay, replayFailures } from '../error-floor/replay.ts';
export { estimateFloor, type FloorOptions } from '../error-floor/sampling/estimate.ts';
export type { Coverage, Floor, FloorClass, FloorPoint, Rate } from '../error-floor/sampling/types.ts';
export {
  comparePageSchemes,
  type PageScheme,
  type SchemeOptions,
  type SchemePoint,
  type SchemeResult,
} from '../topics/page-assignment/compare.ts';
export type { ChannelName, ChannelOptions } from './channels/index.ts';
export type { Channel, ChannelModule } from './channels/module.ts';
export type { Axis, Baselines, Curve, Point } from './curve.ts';
export { createDecoder, type Decoder } from './decoders/decoder.ts';
export type {
  DecoderKind,
  DecoderOptions,
  DecoderSettings,
} from './decoders/settings.ts';
export type { Precision, Schedule } from './decoders/spec.ts';
export {
  collectFailures,
  type FailedFrame,
  type Failures,
  readFailures,
  writeFailures,
} from './failures.ts';
export { type PlotOptions, plotCsv, plotHtml, plotSvg } from './plot/index.ts';
export type { WithPlugIns } from './plug-ins.ts';
export type { Shard } from './results/chunks.ts';
export { readResults, writeResults } from './results/result-file.ts';
export { type Experiment, mergeResults, type QuantumExperiment, type Results } from './results/results.ts';
export type { Progress } from './run-point.ts';
export { type SimulateOptions, simulate } from './simulate.ts';
export { curveOf } from './summary.ts';
export * from './vectors/index.ts';
