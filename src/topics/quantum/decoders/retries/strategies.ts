/** What changes from one attempt to the next. Each starts from the channel's priors again: changes never add up. */
import { countOnes } from '../../../../algebra/bits.ts';
import { rowOf, rowWeight } from '../../../../algebra/sparse-matrix.ts';
import { maskedMatrixOf } from '../../kernels/masked-matrix.ts';
import type { Outcome } from '../attempts.ts';
import { llrsOf, unsatisfiedRows } from '../system.ts';
import type { Failure, SoftPart, Strategy } from './loop.ts';

/** A random unsatisfied check. Undefined if all of those are empty, since no error can satisfy them. */
function frustratedRow(
  { system }: SoftPart,
  { syndrome, random }: Failure,
  { values }: Outcome,
  avoided = -1,
): number | undefined {
  const rows = unsatisfiedRows(system, values, syndrome).filter((row) => rowWeight(system.matrix, row) > 0);
  const others = rows.length > 1 ? rows.filter((row) => row !== avoided) : rows;
  return others[random.below(others.length)];
}

/** Poulin and Chung: each error on the variables of a frustrated check gets up to 1 + `strength` times as likely. */
export function perturbation(part: SoftPart, strength: number): Strategy {
  const { graph, valueCount } = maskedMatrixOf(part.system);
  const llrCount = valueCount - 1;
  return function* perturb(failure) {
    for (let outcome = failure.outcome; ;) {
      const row = frustratedRow(part, failure, outcome);
      if (row === undefined) return;
      const priors = part.priors.slice();
      for (const variable of rowOf(graph, row)) {
        for (let at = variable * llrCount; at < (variable + 1) * llrCount; at++)
          priors[at] -= Math.log1p(strength * failure.random.uniform());
      }
      outcome = yield { priors };
    }
  };
}

/** Wang, Sanders, Bai and Wang: each variable of a frustrated check in turn is made to explain its syndrome alone. */
export function enhancedFeedback(part: SoftPart, errorProbability: number): Strategy {
  const { graph, masks, valueCount } = maskedMatrixOf(part.system);
  const llrsFor = (mask: number, measured: number) =>
    llrsOf(
      Array.from({ length: valueCount }, (_, value) =>
        (countOnes(value & mask) & 1) === measured ? 1 - errorProbability : errorProbability,
      ),
    );
  return function* feedBack(failure) {
    let outcome = failure.outcome;
    let row = frustratedRow(part, failure, outcome);
    while (row !== undefined) {
      for (const [place, variable] of failure.random.shuffle([...rowOf(graph, row).entries()])) {
        const priors = part.priors.slice();
        priors.set(
          llrsFor(masks[graph.rowStart[row] + place], failure.syndrome[row]),
          variable * (valueCount - 1),
        );
        outcome = yield { priors };
      }
      row = frustratedRow(part, failure, outcome, row);
    }
  };
}

/** A fresh share of the check nodes counts twice, as if each were in the graph a second time. */
export function augmentation(part: SoftPart, density: number, priors?: Float32Array): Strategy {
  return function* augment({ random }) {
    const rows = [...(part.leadingRows ?? part.gains.keys())];
    const count = Math.max(1, Math.round(density * rows.length));
    for (;;) {
      const gains = part.gains.slice();
      for (const row of random.shuffle(rows).slice(0, count)) gains[row] *= 2;
      yield { gains, priors };
    }
  };
}
