/** The fallback of Okada and Kasai, "A Two-Branch Finite-Field Construction for Regular CSS LDPC Bases", 4. */
import type { Outcome } from '../attempts.ts';
import { attemptAll, type Retry, retryKind, type StageSetting } from '../stages.ts';
import { unsatisfiedRows } from '../system.ts';

/** If both attempts fail, the one that leaves fewer checks unsatisfied stands. */
function open({ parts }: StageSetting, settings: Readonly<Record<string, unknown>>): Retry {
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
      const countOf = ({ values }: Outcome) => unsatisfiedRows(part.system, values, syndrome).length;
      if (second.ok || countOf(second) < countOf(outcomes[index])) outcomes[index] = second;
    }
    return outcomes;
  };
}

export const undamped = retryKind({ summary: 'once more, without damping', options: {}, open });
