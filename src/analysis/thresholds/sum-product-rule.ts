import type { CheckRule } from './check-rule.ts';

/** An error probability of 2e-9, which check nodes take for certainty. */
const MAX_MESSAGE_LLR = 20;
const MAX_SUM_LLR = 40;

/** The magnitude 2 atanh(tanh(a/2) tanh(b/2)), for a up to b. */
function combinedLlr(a: number, b: number): number {
  return a + Math.log1p(Math.exp(-a - b)) - Math.log1p(Math.exp(a - b));
}

/**
 * Discretized sum-product: a check node combines its inputs two at a time and rounds each result to a whole step.
 * For each magnitude, the form has its probability, and then the same weighted by its sign.
 */
export function sumProductRule(stepLlr: number): CheckRule {
  const top = Math.round(MAX_MESSAGE_LLR / stepLlr);
  const limit = Math.round(MAX_SUM_LLR / stepLlr);
  // Of two magnitudes further apart than this, the rounded result is the smaller.
  const band = Math.ceil(Math.log(2 / stepLlr) / stepLlr);
  const results = Uint16Array.from({ length: (top + 1) * band }, (_, index) => {
    const [smaller, distance] = [Math.floor(index / band), index % band];
    if (smaller + distance >= top) return smaller;
    return Math.round(combinedLlr(smaller * stepLlr, (smaller + distance) * stepLlr) / stepLlr);
  });
  const neutral = new Float64Array(2 * (top + 1)).fill(1, 2 * top);

  /** Adds the pairs in which `weak` has the smaller magnitude, by at least `minDistance`. */
  function addPairs(weak: Float64Array, strong: Float64Array, minDistance: number, out: Float64Array): void {
    let far = 0;
    let signedFar = 0;
    for (let smaller = top; smaller >= 0; smaller--) {
      if (smaller + band <= top) {
        far += strong[2 * (smaller + band)];
        signedFar += strong[2 * (smaller + band) + 1];
      }
      const chance = weak[2 * smaller];
      if (chance === 0) continue;
      const signed = weak[2 * smaller + 1];
      out[2 * smaller] += chance * far;
      out[2 * smaller + 1] += signed * signedFar;
      const end = Math.min(band, top + 1 - smaller);
      for (let distance = minDistance; distance < end; distance++) {
        const result = 2 * results[smaller * band + distance];
        out[result] += chance * strong[2 * (smaller + distance)];
        out[result + 1] += signed * strong[2 * (smaller + distance) + 1];
      }
    }
  }

  return {
    limit,
    ceiling: top + 1,
    neutral,
    gainFor: () => 1 / stepLlr,

    addForm({ mass, first, last }, share, form) {
      for (let i = first; i <= last; i++) {
        const magnitude = Math.min(Math.abs(i - limit), top);
        form[2 * magnitude] += share * mass[i];
        form[2 * magnitude + 1] += share * mass[i] * Math.sign(i - limit);
      }
    },

    combine(first, second, out) {
      out.fill(0);
      addPairs(first, second, 0, out);
      addPairs(second, first, 1, out);
    },

    writeMessage(form, out, negligible) {
      let rest = 1;
      for (let magnitude = 1; magnitude <= top; magnitude++) {
        out.mass[limit + magnitude] = (form[2 * magnitude] + form[2 * magnitude + 1]) / 2;
        out.mass[limit - magnitude] = (form[2 * magnitude] - form[2 * magnitude + 1]) / 2;
        rest -= form[2 * magnitude];
      }
      out.mass[limit] = rest;
      out.trim(limit - top, limit + top, negligible);
    },
  };
}
