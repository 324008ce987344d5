/** The fallback of Okada and Kasai, "A Two-Branch Finite-Field Construction for Regular CSS LDPC Bases", 4. */
import { sumOf } from '../../../../algebra/sum.ts';
import type { Outcome } from '../attempts.ts';
import { attemptAll, type Retry, type StageSetting } from '../stages.ts';
import { unsatisfiedRows } from '../system.ts';

/** If both attempts fail, the one that leaves fewer checks unsatisfied stands. */
export function openUndamped({ parts }: StageSetting, settings: Readonly<Record<string, unknown>>): Retry {
  if (!settings.damping)
    throw new RangeError(
      'the retry undamped needs a decoder with damping above 0, or it would repeat the first attempt',
    );
  return function* retry(frame) {
    const outcomes = yield* attemptAll(parts, frame);
    for (const [index, part] of parts.entries()) {
      if (outcomes[index].ok) continue;
      const syndrome = frame.syndromes[index];
      const second = yield part.attempt(syndrome, { damping: 0 });
      const countOf = ({ values }: Outcome) => sumOf(unsatisfiedRows(part.system, values, syndrome));
      if (second.ok || countOf(second) < countOf(outcomes[index])) outcomes[index] = second;
    }
    return outcomes;
  };
}
