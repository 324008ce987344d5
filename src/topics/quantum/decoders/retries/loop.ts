import type { Random } from '../../../../algebra/random.ts';
import type { Outcome, Steps } from '../attempts.ts';
import { attemptAll, type Changes, type Part, type Retry, type StageSetting } from '../stages.ts';

export type SoftPart = Part & Required<Pick<Part, 'priors' | 'gains'>>;

/** A part that has failed on one frame. */
export interface Failure {
  readonly syndrome: Uint8Array;
  readonly outcome: Outcome;
  readonly random: Random;
}

/** Yields the changes for one attempt after another, and gets back the outcome of each. */
export type Strategy = (failure: Failure) => Generator<Changes, void, Outcome>;

export function softParts(retry: string, { decoder, parts }: StageSetting): readonly SoftPart[] {
  if (parts.every((part): part is SoftPart => Boolean(part.priors && part.gains))) return parts;
  throw new RangeError(`the retry ${retry} needs a BP decoder, got ${decoder}`);
}

/** The first outcome that is ok. If none is, the failure's own, since post-processing needs unperturbed posteriors. */
export function* tryAgain(
  part: Part,
  failure: Failure,
  strategy: Strategy,
  attempts: number,
): Steps<Outcome> {
  const changes = strategy(failure);
  let outcome = failure.outcome;
  for (let attempt = 0; attempt < attempts && !outcome.ok; attempt++) {
    const next = changes.next(outcome);
    if (next.done) break;
    outcome = yield part.attempt(failure.syndrome, next.value);
  }
  return outcome.ok ? outcome : failure.outcome;
}

/** Each part that fails is tried again by itself. */
export function retryEach(
  name: string,
  setting: StageSetting,
  attempts: number,
  strategyOf: (part: SoftPart) => Strategy,
): Retry {
  const parts = softParts(name, setting);
  const strategies = parts.map(strategyOf);
  return function* retry(frame) {
    const outcomes = yield* attemptAll(parts, frame);
    if (outcomes.every(({ ok }) => ok)) return outcomes;
    const random = frame.random();
    for (const [index, outcome] of outcomes.entries()) {
      const failure = { syndrome: frame.syndromes[index], outcome, random };
      outcomes[index] = yield* tryAgain(parts[index], failure, strategies[index], attempts);
    }
    return outcomes;
  };
}
