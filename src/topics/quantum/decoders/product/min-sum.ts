/** One or more min-sum decoders that differ in their biases. A frame keeps its lane until they have all had their go. */
import { LANES } from '../../../../wasm/generated/lab-plan.ts';
import { pauliWeight } from '../../code/pauli.ts';
import type { BiasedLanes } from '../../kernels/biased.ts';
import type { Lanes, Outcome } from '../attempts.ts';
import type { Changes, Part } from '../stages.ts';
import type { System } from '../system.ts';

export const WINNERS = ['first', 'lightest', 'in-turn'] as const;

export interface Team {
  /** For each decoder, its bias on each edge, as a multiple of the qubit's prior. */
  readonly members: readonly Float32Array[];
  readonly winner: (typeof WINNERS)[number];
  readonly iterations: number;
}

interface Progress {
  readonly syndrome: Uint8Array;
  readonly changes: Changes;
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
function limitOf({ members, winner, iterations }: Team, { member, best, changes }: Progress): number {
  if (member === members.length) return 0;
  if (!best?.ok || winner === 'lightest') return changes.iterations ?? iterations;
  return winner === 'first' ? best.iterations - 1 : 0;
}

function beats(outcome: Outcome, best: Outcome, { winner }: Team): boolean {
  if (!outcome.ok || !best.ok) return outcome.ok;
  return winner !== 'lightest' || pauliWeight(outcome.values) < pauliWeight(best.values);
}

export function minSumPart(system: System, priors: Float32Array, kernel: BiasedLanes, team: Team): Part {
  // Min-sum is the same on any scale. On this one, ties are exact and do not depend on how an LLR rounds.
  const unit = Math.abs(priors[0]) || 1;
  const plainStarts = team.members.map((multiples) => biasesOf(system, multiples, priors, unit));
  const plainGains = new Float32Array(system.checks.length).fill(1);
  const expectsNoError = priors.every((llr) => llr > 0);
  const inLane: Progress[] = [];

  /** Returns whether any member was left to start. */
  const startMember = (lane: number) => {
    const { syndrome, changes, member } = inLane[lane];
    const iterations = limitOf(team, inLane[lane]);
    if (iterations === 0) return false;
    const { priors: llrs, gains = plainGains, damping = 0 } = changes;
    const own = llrs ? biasesOf(system, team.members[member], llrs, unit) : plainStarts[member];
    kernel.start(lane, { syndrome, biases: own.biases, priors: own.priors, gains, damping, iterations });
    return true;
  };
  const record = (lane: number) => {
    const [progress, outcome] = [inLane[lane], kernel.result(lane)];
    progress.member++;
    progress.iterations += outcome.iterations;
    if (progress.best && !beats(outcome, progress.best, team)) return;
    progress.best = outcome.ok
      ? outcome
      : { ...outcome, posteriors: kernel.copyPosteriors(lane).map((llr) => llr * unit) };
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
        inLane[lane] = { syndrome, changes, member: 0, iterations: 0 };
        startMember(lane);
      };
      return { lanes, start };
    },
  };
}
