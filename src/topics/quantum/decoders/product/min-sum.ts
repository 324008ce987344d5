/** Min-sum decoders that differ in their biases. They run one after another on a frame, which keeps its lane. */
import { LANES } from '../../../../wasm/generated/lab-plan.ts';
import { pauliWeight } from '../../code/pauli.ts';
import { type BeliefLanes, openBeliefLanes } from '../../kernels/beliefs.ts';
import { maskedMatrixOf } from '../../kernels/masked-matrix.ts';
import type { Lanes, Outcome } from '../attempts.ts';
import type { Part } from '../stages.ts';
import type { System } from '../system.ts';

export const WINNERS = ['first', 'lightest', 'in-turn'] as const;

export interface Ensemble {
  /** For each decoder, its bias on each edge, as a multiple of the qubit's prior. */
  readonly members: readonly Float32Array[];
  readonly winner: (typeof WINNERS)[number];
  readonly iterations: number;
}

interface Progress {
  readonly syndrome: Uint8Array;
  /** In place of the channel's. */
  readonly priors?: Float32Array;
  member: number;
  iterations: number;
  /** Until some member matches the syndrome, the failure of the first. */
  best?: Outcome;
}

/** A qubit decides with the mean of the biases on its edges. */
function biasesOf({ matrix }: System, multiples: Float32Array, llrs: Float32Array, unit: number) {
  const [sums, degrees] = [new Float64Array(llrs.length), new Uint32Array(llrs.length)];
  const biases = multiples.map((multiple, edge) => {
    const qubit = matrix.columns[edge];
    sums[qubit] += multiple;
    degrees[qubit]++;
    return (multiple * llrs[qubit]) / unit;
  });
  const priors = llrs.map((llr, qubit) => (llr / unit) * (degrees[qubit] ? sums[qubit] / degrees[qubit] : 1));
  return { biases, priors };
}

/** The iterations in which the next member could still win. Decoders side by side would end when the first does. */
function limitOf({ members, winner, iterations }: Ensemble, { member, best }: Progress): number {
  if (member === members.length) return 0;
  if (!best?.ok || winner === 'lightest') return iterations;
  return winner === 'first' ? best.iterations - 1 : 0;
}

function beats(outcome: Outcome, best: Outcome, { winner }: Ensemble): boolean {
  if (!outcome.ok || !best.ok) return outcome.ok;
  return winner !== 'lightest' || pauliWeight(outcome.values) < pauliWeight(best.values);
}

export function openBiasedLanes(system: System, scale: number, turns?: Uint8Array): Promise<BeliefLanes> {
  return openBeliefLanes(maskedMatrixOf(system), { schedule: 'biased', scale, turns });
}

export function minSumPart(
  system: System,
  priors: Float32Array,
  kernel: BeliefLanes,
  ensemble: Ensemble,
): Part {
  // Min-sum is the same on any scale. On this one, ties are exact and do not depend on how an LLR rounds.
  const unit = Math.abs(priors[0]) || 1;
  const plainStarts = ensemble.members.map((multiples) => biasesOf(system, multiples, priors, unit));
  const expectsNoError = priors.every((llr) => llr > 0);
  const inLane: Progress[] = [];

  /** Returns whether any member was left to start. */
  const startMember = (lane: number) => {
    const { syndrome, priors: llrs, member } = inLane[lane];
    const iterations = limitOf(ensemble, inLane[lane]);
    if (iterations === 0) return false;
    const own = llrs ? biasesOf(system, ensemble.members[member], llrs, unit) : plainStarts[member];
    kernel.start(lane, { syndrome, biases: own.biases, priors: own.priors, iterations });
    return true;
  };
  const record = (lane: number) => {
    const progress = inLane[lane];
    // This kernel counts no run lengths.
    const { ok, iterations, values, posteriors } = kernel.outcome(lane);
    const outcome = { ok, iterations, values, posteriors: posteriors?.map((llr) => llr * unit) };
    progress.member++;
    progress.iterations += iterations;
    if (!progress.best || beats(outcome, progress.best, ensemble)) progress.best = outcome;
  };
  const lanes: Lanes = {
    run(busy) {
      let finished = 0;
      while (!finished) {
        const ended = kernel.run(busy);
        for (let lane = 0; lane < LANES; lane++) {
          if (!(ended & (1 << lane))) continue;
          record(lane);
          if (!startMember(lane)) finished |= 1 << lane;
        }
      }
      return finished;
    },
    outcome: (lane) => ({ ...(inLane[lane].best as Outcome), iterations: inLane[lane].iterations }),
  };
  return {
    system,
    priors,
    attempt(syndrome, changes = {}) {
      if (expectsNoError && !changes.priors && !syndrome.includes(1))
        return { ok: true, iterations: 0, values: new Uint8Array(priors.length) };
      const start = (lane: number) => {
        inLane[lane] = { syndrome, priors: changes.priors, member: 0, iterations: 0 };
        startMember(lane);
      };
      return { lanes, start };
    },
  };
}
