/** From counts to error rates, intervals and baselines. */

import { exactInterval, exactUpperBound } from '../algebra/binomial.ts';
import { bisect } from '../algebra/bisect.ts';
import { bchErrorRates, bestBch } from '../analysis/bch.ts';
import { capacity, isMemoryless, type Memoryless, rawErrorRate } from '../channel/capacity.ts';
import type { Link } from '../channel/model.ts';
import { type ChannelOptions, resolveChannel } from './channels/index.ts';
import type { ChannelFamily } from './channels/spec.ts';
import type { Baselines, Curve, Point } from './curve.ts';
import { describeDecoder } from './decoders/settings.ts';
import { type Experiment, isQuantum, type QuantumExperiment, type Results } from './results/results.ts';
import { countRun, isFinished, type Run } from './results/run.ts';
import { addTally, emptyTally } from './results/tally.ts';

/** Points of the BCH curve besides the simulated ones. */
const BCH_STEPS = 48;
/** The BCH curve goes on until it is below any point that a simulation reaches. */
const LOWEST_BCH_FER = 1e-12;

/** Where a property that holds at the channel's best stops holding; null if it never or always does. */
function findEdge({ range: [best, worst] }: ChannelFamily, holdsAt: (at: number) => boolean): number | null {
  if (!holdsAt(best) || holdsAt(worst)) return null;
  return best + (worst - best) * bisect(0, 1, (share) => holdsAt(best + (worst - best) * share));
}

type WithFormulas = ChannelFamily<Memoryless, ChannelOptions>;

function hasFormulas(channel: ChannelFamily<Link, ChannelOptions>): channel is WithFormulas {
  return isMemoryless(channel.modelAt(channel.range[0]));
}

function bchBaseline(
  channel: WithFormulas,
  n: number,
  k: number,
  simulated: readonly number[],
): Baselines['bch'] {
  const code = bestBch(n, k);
  if (!code) return null;
  const isErasing = channel.settings.channel === 'bec';
  const pointAt = (at: number) => ({
    at,
    ...bchErrorRates(
      code,
      isErasing ? { erasureRate: at } : { errorRate: rawErrorRate(channel.modelAt(at, 1)) },
    ),
  });
  const reach = findEdge(channel, (at) => pointAt(at).fer < LOWEST_BCH_FER) ?? [];
  const ends = [...simulated, reach].flat();
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const between = (share: number) =>
    channel.axis.scale === 'log' && low > 0 ? low * (high / low) ** share : low + (high - low) * share;
  const steps =
    ends.length > 0 ? Array.from({ length: BCH_STEPS }, (_, step) => between(step / BCH_STEPS)) : [];
  return { ...code, points: [...new Set([...ends, ...steps])].sort((a, b) => a - b).map(pointAt) };
}

/** What a curve has besides its counts. */
type Setting = Omit<Curve, 'k' | 'points'> & { rawErrorRateAt(at: number): number | null };

function classicalSetting(experiment: Experiment, simulated: readonly number[]): Setting {
  const { name, k, sentBits } = experiment.code;
  const channel = resolveChannel(experiment.channel, k / sentBits);
  const known = hasFormulas(channel) ? channel : null;
  return {
    label: `${name}, ${describeDecoder(experiment.decoder)}, ${channel.description}`,
    axis: channel.axis,
    baselines: {
      shannonLimit: known && findEdge(known, (at) => capacity(known.modelAt(at)) > k / sentBits),
      bch: known && bchBaseline(known, sentBits, k, simulated),
    },
    notes: [...new Set(simulated.flatMap((at) => channel.noteAt?.(at) ?? []))],
    rawErrorRateAt: (at) => known && rawErrorRate(known.modelAt(at, 1)),
  };
}

function quantumSetting({ code, description, hashingBound }: QuantumExperiment): Setting {
  return {
    label: `${code.name}, ${description}`,
    axis: { title: 'physical error probability', scale: 'log' },
    baselines: { shannonLimit: null, bch: null, hashingBound },
    notes: [],
    rawErrorRateAt: (at) => at,
  };
}

/** The figures of an experiment. Runs with different seeds at one point are pooled. */
export function curveOf({ experiment, label, runs }: Results): Curve {
  const { n, k } = experiment.code;
  const runsAt = new Map(runs.map(({ at }) => [at, [] as Run[]]));
  for (const run of runs) runsAt.get(run.at)?.push(run);
  const simulated = [...runsAt.keys()].sort((a, b) => a - b);
  const { rawErrorRateAt, ...setting } = isQuantum(experiment)
    ? quantumSetting(experiment)
    : classicalSetting(experiment, simulated);
  const bchFerAt = new Map(setting.baselines.bch?.points.map(({ at, fer }) => [at, fer]));

  const points = simulated.map((at): Point => {
    const here = runsAt.get(at) as Run[];
    const { frames, frameErrors, bitErrors, undetected, iterations } = here.reduce(
      (sum, run) => addTally(sum, countRun(run, n).tally),
      emptyTally(),
    );
    const perFrame = (count: number) => (frames > 0 ? count / frames : 0);
    const [ferLow, ferHigh] = exactInterval(frameErrors, frames);
    return {
      ...{ at, frames, frameErrors, bitErrors, undetected, fer: perFrame(frameErrors), ferLow, ferHigh },
      ferUpperBound: exactUpperBound(frameErrors, frames),
      ber: perFrame(bitErrors) / k,
      uber: perFrame(frameErrors) / k,
      meanIterations: perFrame(iterations),
      rawErrorRate: rawErrorRateAt(at),
      bchFer: bchFerAt.get(at) ?? null,
      complete: here.every((run) => isFinished(run, n)),
    };
  });
  return { ...setting, label: label ?? setting.label, k, points };
}
