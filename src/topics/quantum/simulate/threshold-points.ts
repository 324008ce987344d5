/** The points of a threshold fit, from the result files of one decoder on codes of several distances. */
import { curveOf } from '../../../simulate/index.ts';
import {
  findDifference,
  mergeResults,
  type QuantumExperiment,
  type Results,
} from '../../../simulate/results/results.ts';
import type { ThresholdPoint } from './threshold.ts';

export interface ResultFile {
  readonly file: string;
  readonly distance: number;
  readonly results: Results<QuantumExperiment>;
}

/** The settings that may follow a code's size without making it another decoder. */
const SIZED_SETTINGS = { distance: undefined, iterations: undefined };

function checkAlike([first, ...others]: readonly ResultFile[]): void {
  const withoutCode = ({ results: { experiment } }: ResultFile) => ({
    ...experiment,
    code: first.results.experiment.code,
    decoder: { ...experiment.decoder, ...SIZED_SETTINGS },
  });
  for (const other of others) {
    const difference = findDifference(withoutCode(first), withoutCode(other));
    if (difference)
      throw new Error(`${first.file} and ${other.file} are not of one decoder and channel: ${difference}`);
  }
}

/** Files of one distance are merged, so that no frame counts twice. */
function pointsOf(own: readonly ResultFile[], distance: number): ThresholdPoint[] {
  try {
    const { points } = curveOf(mergeResults(own.map(({ results }) => results)));
    return points.filter(({ frames }) => frames > 0).map((point) => ({ ...point, distance }));
  } catch (error) {
    const names = own.map(({ file }) => file).join(' and ');
    throw new Error(`${names} have the distance ${distance}, but ${(error as Error).message}`);
  }
}

/** By ascending distance. */
export function thresholdPoints(files: readonly ResultFile[]): ThresholdPoint[] {
  checkAlike(files);
  const byDistance = [...Map.groupBy(files, ({ distance }) => distance)].sort(([a], [b]) => a - b);
  return byDistance.flatMap(([distance, own]) => pointsOf(own, distance));
}
