import { pauliWeight } from '../../code/pauli.ts';
import { type BeliefLanes, openBeliefLanes } from '../../kernels/beliefs.ts';
import { maskedMatrixOf } from '../../kernels/masked-matrix.ts';
import type { Attempt, Outcome } from '../attempts.ts';
import type { Part } from '../stages.ts';
import type { System } from '../system.ts';

export const WINNERS = ['first', 'lightest', 'in-turn'] as const;

export interface Ensemble {
  /** For each decoder, its bias on each edge, as a multiple of the qubit's prior. */
  readonly members: readonly Float32Array[];
  readonly winner: (typeof WINNERS)[number];
  readonly iterations: number;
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
function limitOf({ members, winner, iterations }: Ensemble, member: number, best?: Outcome): number {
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

  return {
    system,
    priors,
    attempt(syndrome, { priors: llrs } = {}) {
      if (expectsNoError && !llrs && !syndrome.includes(1))
        return { ok: true, iterations: 0, values: new Uint8Array(priors.length) };

      /** Until some member matches the syndrome, `best` is the failure of the first. */
      const runFrom = (member: number, spent: number, best?: Outcome): Attempt => {
        const limit = limitOf(ensemble, member, best);
        if (best && limit === 0) return { ...best, iterations: spent };
        const own = llrs ? biasesOf(system, ensemble.members[member], llrs, unit) : plainStarts[member];
        return {
          lanes: kernel,
          start: (lane) =>
            kernel.start(lane, { syndrome, biases: own.biases, priors: own.priors, iterations: limit }),
          // Run lengths are left out: this schedule does not count them.
          resume({ ok, iterations, values, posteriors }) {
            const outcome = { ok, iterations, values, posteriors: posteriors?.map((llr) => llr * unit) };
            return runFrom(
              member + 1,
              spent + iterations,
              !best || beats(outcome, best, ensemble) ? outcome : best,
            );
          },
        };
      };
      return runFrom(0, 0);
    },
  };
}
