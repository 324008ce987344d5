/**
 * The ensemble decoder and its genie-aided baseline: Miao, Mandelbaum, Jäkel and Schmalen, "A Joint Code and Belief
 * Propagation Decoder Design for Quantum LDPC Codes", III and VI.
 */

import { checkInteger } from '../../../../algebra/checks.ts';
import { integerOption } from '../../../../algebra/options.ts';
import { LIMITS } from '../../../../code/limits.ts';
import { pauliWeight } from '../../code/pauli.ts';
import type { Outcome, Steps } from '../attempts.ts';
import { type Frame, retryKind, type StageSetting } from '../stages.ts';
import { applyValues, unsatisfiedRows } from '../system.ts';
import { PinnedPart } from './pinned.ts';

const OPTIONS = {
  pinnedQubit: integerOption('counted from 0 (default: the last)', [0, LIMITS.columns / 2 - 1], undefined),
};

type Choose = (pinned: PinnedPart, syndrome: Uint8Array, frame: Frame, qubit: number) => Steps<Outcome>;

function pinningKind(name: string, summary: string, chooserFor: (setting: StageSetting) => Choose) {
  return retryKind({
    summary,
    options: OPTIONS,
    open(setting, { pinnedQubit }) {
      const { code, decoder, parts } = setting;
      const qubit = checkInteger('the pinned qubit', pinnedQubit ?? code.n - 1, 0, code.n - 1);
      const pinnedParts = parts.map((part) => {
        if (part.priors) return new PinnedPart(part, part.priors, qubit);
        throw new RangeError(
          `the retry ${name} needs a decoder with priors, such as bp4 or bp2, got ${decoder}`,
        );
      });
      const choose = chooserFor(setting);
      return function* decode(frame) {
        const outcomes: Outcome[] = [];
        for (const [index, pinned] of pinnedParts.entries())
          outcomes.push(yield* choose(pinned, frame.syndromes[index], frame, qubit));
        return outcomes;
      };
    },
  });
}

/** The first of the lightest estimates that match. If none does, the one with the fewest unsatisfied checks. */
function lightestOfAll({ code }: StageSetting): Choose {
  const estimate = new Uint8Array(code.n);
  return function* choose(pinned, syndrome) {
    const { system } = pinned.part;
    const misses: Outcome[] = [];
    let lightest: { outcome: Outcome; weight: number } | undefined;
    for (const guess of pinned.guesses) {
      const outcome = yield* pinned.attempt(syndrome, guess);
      if (!outcome.ok) {
        misses.push(outcome);
        continue;
      }
      applyValues(system, outcome.values, estimate.fill(0));
      const weight = pauliWeight(estimate);
      if (!lightest || weight < lightest.weight) lightest = { outcome, weight };
      // Every later guess has weight 1 by itself.
      if (weight <= 1) break;
    }
    if (lightest) return lightest.outcome;
    const counts = misses.map(({ values }) => unsatisfiedRows(system, values, syndrome).length);
    return misses[counts.indexOf(Math.min(...counts))];
  };
}

const toldByGenie: Choose = (pinned, syndrome, { error }, qubit) => {
  if (error) return pinned.attempt(syndrome, error[qubit]);
  throw new RangeError('the retry genie reads the true error, which only a simulation has; use ensemble');
};

export const ENSEMBLE_RETRIES = {
  ensemble: pinningKind(
    'ensemble',
    'pin one qubit to each error in turn, and keep the lightest match',
    lightestOfAll,
  ),
  genie: pinningKind(
    'genie',
    'pin that qubit to its true error: a baseline, for simulation only',
    () => toldByGenie,
  ),
};
