/** The probability that an error is not the likeliest of its syndrome, for many short codes on the same channels. */
import { openQuantumLab, VECTOR_BYTES } from './lab.ts';

const WORDS_PER_STEP = 3;

/** Each channel lists the probabilities of I, X, Z and Y. The function takes a code's trellis steps, and gives a rate for each. */
export async function openSeoRater(
  n: number,
  checkCount: number,
  channels: readonly (readonly number[])[],
): Promise<(steps: Int32Array) => number[]> {
  const { kernels, arena } = await openQuantumLab();
  const pairCount = Math.ceil(channels.length / 2);
  const paired = new Float64Array(8 * pairCount);
  for (const [index, probabilities] of channels.entries())
    for (const [pauli, share] of probabilities.entries())
      paired[8 * (index >> 1) + 2 * pauli + (index & 1)] = share;
  const channelsAt = arena.table(paired);
  const stepsAt = arena.reserve(4 * WORDS_PER_STEP * n);
  const ratesAt = arena.reserve(VECTOR_BYTES * pairCount);
  const tablesAt = arena.reserve(2 * VECTOR_BYTES * 2 ** checkCount);
  const buffer = arena.commit(kernels.memory);
  const stepsView = new Int32Array(buffer, stepsAt, WORDS_PER_STEP * n);
  const rates = new Float64Array(buffer, ratesAt, channels.length);
  return (steps) => {
    stepsView.set(steps);
    for (let pair = 0; pair < pairCount; pair++)
      kernels.sumUnlikelyErrors(
        stepsAt,
        n,
        channelsAt + 4 * VECTOR_BYTES * pair,
        tablesAt,
        ratesAt + VECTOR_BYTES * pair,
      );
    return Array.from(rates);
  };
}
