import type { MinSumSettings } from '../../wasm/core-spec.ts';
import type { CheckRule } from './check-rule.ts';
import { meanLlrMagnitude } from './density.ts';

const POSTERIOR_LIMIT = 127;
/** The least magnitude among no inputs. */
const NO_INPUT = 128;

/**
 * The core's check-node update, as docs/reference/arithmetic.md defines it. For each output magnitude r, the form has the
 * probability that an input is large enough for r, and then the same weighted by the input's sign. Both multiply.
 */
export function minSumRule({ scale, offset, messageLimit, llrLevel }: MinSumSettings): CheckRule {
  const leastInputs: number[] = [];
  for (let input = 1; input <= NO_INPUT; input++) {
    const magnitude = Math.min(((input * scale + 127) >> 8) - offset, messageLimit);
    if (magnitude > leastInputs.length) leastInputs.push(input);
  }
  const levels = leastInputs.length;
  const limit = POSTERIOR_LIMIT;
  return {
    limit,
    ceiling: Math.min(limit, (leastInputs.at(-1) ?? 0) + 1),
    neutral: new Float64Array(2 * levels).fill(1),
    gainFor: (model) => llrLevel / meanLlrMagnitude(model),

    addForm({ mass, first, last }, share, form) {
      let positive = 0;
      let negative = 0;
      let high = last;
      let low = first;
      for (let level = levels - 1; level >= 0; level--) {
        const least = leastInputs[level];
        for (; high >= limit + least && high >= first; high--) positive += mass[high];
        for (; low <= limit - least && low <= last; low++) negative += mass[low];
        form[2 * level] += share * (positive + negative);
        form[2 * level + 1] += share * (positive - negative);
      }
    },

    combine(first, second, out) {
      for (let i = 0; i < out.length; i++) out[i] = first[i] * second[i];
    },

    writeMessage(form, out, negligible) {
      const { mass } = out;
      let positive = 0;
      let negative = 0;
      for (let level = levels - 1; level >= 0; level--) {
        const positiveTail = (form[2 * level] + form[2 * level + 1]) / 2;
        const negativeTail = (form[2 * level] - form[2 * level + 1]) / 2;
        mass[limit + level + 1] = positiveTail - positive;
        mass[limit - level - 1] = negativeTail - negative;
        positive = positiveTail;
        negative = negativeTail;
      }
      mass[limit] = 1 - positive - negative;
      out.trim(limit - levels, limit + levels, negligible);
    },
  };
}
