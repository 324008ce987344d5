export { type BchCode, bchErrorRates, bestBch } from './bch.ts';
export { countCycles } from './cycles.ts';
export { girth } from './girth.ts';
export type { ThresholdMethod, ThresholdOptions } from './thresholds/analysis.ts';
export type { ThresholdChannel } from './thresholds/channels.ts';
export { type EncodingGaps, encodingGaps } from './thresholds/encoding-gaps.ts';
export { exitChartSvg } from './thresholds/exit-chart.ts';
export type { Ensemble, Protograph, ThresholdSubject } from './thresholds/subject.ts';
export { decodingThreshold, evolveErrorRates, type Threshold } from './thresholds/threshold.ts';
