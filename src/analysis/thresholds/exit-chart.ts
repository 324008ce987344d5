import { prepareAnalysis, type ThresholdOptions } from './analysis.ts';
import { errorRatesOf } from './evolution.ts';
import { InformationEvolution } from './information-evolution.ts';
import type { ThresholdSubject } from './subject.ts';

/** The extrinsic information of the check-to-variable messages, and of the variable-to-check ones. */
export type ExitPoint = readonly [toVariables: number, toChecks: number];

export interface ExitChart {
  readonly title: string;
  readonly note: string;
  readonly columns: readonly ExitPoint[];
  readonly rows: readonly ExitPoint[];
  /** The decoder's path: a point after each half of an iteration. */
  readonly trajectory: readonly ExitPoint[];
}

const CURVE_STEPS = 200;

/** A protograph has no two curves of its own, so its chart joins the means over all edges along the decoder's path. */
export function exitChart(subject: ThresholdSubject, at: number, options: ThresholdOptions): ExitChart {
  const { evolution, graph, channel, stopRule, usesBase, schedule, structure, description } = prepareAnalysis(
    subject,
    options,
  );
  if (!(evolution instanceof InformationEvolution))
    throw new RangeError(
      `an EXIT chart needs EXIT analysis on awgn or erasure evolution on bec, got ${description}`,
    );
  if (schedule !== 'flooding')
    throw new RangeError(`an EXIT chart needs the flooding schedule, got ${schedule}`);
  const meanInformation = (losses: Float64Array) =>
    1 - graph.typeShares.reduce((sum, share, type) => sum + share * losses[type], 0);
  const trajectory: ExitPoint[] = [[0, 0]];
  const recording = {
    start: evolution.start.bind(evolution),
    iterate() {
      const before = meanInformation(evolution.lossToVariables);
      const errorRate = evolution.iterate();
      const toChecks = meanInformation(evolution.lossToChecks);
      trajectory.push([before, toChecks], [meanInformation(evolution.lossToVariables), toChecks]);
      return errorRate;
    },
  };
  const errorRates = errorRatesOf(recording, channel.modelOf(channel.noiseAt(at)), stopRule);
  const outcome =
    (errorRates.at(-1) as number) <= stopRule.targetErrorRate ? 'decodes in' : 'not decoded after';
  const point = channel.name === 'awgn' ? `Eb/N0 = ${at.toFixed(3)} dB` : `erasure rate ${at.toFixed(4)}`;
  const texts = {
    title: `EXIT chart at ${point}, rate ${Number(structure.rate.toFixed(4))}`,
    note: `${usesBase ? 'mean over the protograph' : 'degree distribution'}: ${outcome} ${errorRates.length} iterations`,
  };
  if (usesBase) {
    const corners = (parity: number) => trajectory.filter((_, index) => index % 2 === parity);
    return { ...texts, columns: corners(1), rows: corners(0), trajectory };
  }
  const inputs = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => step / CURVE_STEPS);
  return {
    ...texts,
    columns: inputs.map((input) => [input, evolution.transfer(input).columns]),
    rows: inputs.map((input) => [evolution.transfer(input).rows, input]),
    trajectory,
  };
}

/** A standalone SVG document, for `awgn` or `bec`. The plotting library is slow to load, so it comes on demand. */
export async function exitChartSvg(
  subject: ThresholdSubject,
  at: number,
  options: ThresholdOptions,
): Promise<string> {
  const chart = exitChart(subject, at, options);
  const { drawExitChart } = await import('./exit-figure.ts');
  return `${drawExitChart(chart)}\n`;
}
