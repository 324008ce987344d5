/** Binary BP on one half of a CSS code, with priors conditioned on the other half's estimate. */
import type { PauliModel } from '../../channel.ts';
import { X, Y, Z } from '../../code/pauli.ts';
import { attemptAll, type Retry, type StageSetting } from '../stages.ts';
import { llrsOf } from '../system.ts';
import { type SoftPart, softParts, tryAgain } from './loop.ts';
import { augmentation } from './strategies.ts';

/** The LLR of a qubit's `pauli` part, where its other part is 0 and where it is 1. */
export function conditionalLlrs({ probabilities }: PauliModel, pauli: number): number[] {
  return [0, pauli ^ Y].map((other) => {
    const shares = [probabilities[other], probabilities[other | pauli]];
    // If the condition has probability 0, the opposite one stands in for it.
    return llrsOf(
      shares.some(Boolean) ? shares : [probabilities[other ^ pauli ^ Y], probabilities[other ^ Y]],
    )[0];
  });
}

function halvesOf(retry: string, setting: StageSetting): readonly SoftPart[] {
  if (!setting.code.halves) throw new RangeError(`the retry ${retry} needs a CSS code`);
  if (!setting.parts.every(({ system }) => system.pauli && system.bitsPerVariable === 1))
    throw new RangeError(`the retry ${retry} needs the decoder bp2, got ${setting.decoder}`);
  if (setting.model.qubitsPerSite > 1)
    throw new RangeError(`the retry ${retry} needs a channel on qubits, got qudit`);
  return softParts(retry, setting);
}

/** Without attempts at augmenting, this is the adjusted decoder; with them, the combined one. */
export function adjustedRetry(
  retry: string,
  setting: StageSetting,
  { attempts, density }: { attempts: number; density: number },
): Retry {
  const halves = halvesOf(retry, setting);
  const llrs = [X, Z].map((pauli) => conditionalLlrs(setting.model, pauli));
  return function* adjust(frame) {
    const outcomes = yield* attemptAll(halves, frame);
    if (outcomes.every(({ ok }) => ok)) return outcomes;
    const random = frame.random();
    const augment = (half: number, priors?: Float32Array) => {
      const failure = { syndrome: frame.syndromes[half], outcome: outcomes[half], random };
      return tryAgain(halves[half], failure, augmentation(halves[half], density, priors), attempts);
    };
    for (const half of [0, 1]) if (!outcomes.some(({ ok }) => ok)) outcomes[half] = yield* augment(half);

    const failed = outcomes.findIndex(({ ok }) => !ok);
    const other = outcomes[1 - failed];
    if (!other.ok) return outcomes;
    const priors = Float32Array.from(other.values, (bit) => llrs[failed][bit]);
    outcomes[failed] = yield halves[failed].attempt(frame.syndromes[failed], { priors });
    outcomes[failed] = yield* augment(failed, priors);
    return outcomes;
  };
}
