// Layered min-sum as docs/reference/arithmetic.md specifies it, one row and one edge at a time.
import { syndrome } from './linear.ts';

export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function automaticGain(llrs, level) {
  const period = 16 * Math.ceil(llrs.length / 1024);
  const sample = llrs.filter((llr, i) => i % period < 16 && llr !== 0).map(Math.abs);
  const mean = sample.reduce((sum, magnitude) => sum + magnitude, 0) / sample.length;
  if (sample.length === 0 || (mean >= 0.75 * level && mean <= 1.5 * level)) return 256;
  return Math.round((256 * level) / mean);
}

export const applyGain = (llrs, gain) =>
  llrs.map((llr) => Math.sign(llr) * clamp(Math.round((Math.abs(llr) * gain) / 256), 1, 127));

export function conditionLlrs(input, punctured, { llrGain, llrLevel }) {
  const llrs = Array.from(input, (llr, i) => (punctured.includes(i) ? 0 : Math.max(llr, -127)));
  const gain = llrGain === 'auto' ? automaticGain(llrs, llrLevel) : Math.round(256 * llrGain);
  return applyGain(llrs, gain);
}

/** Whether peeling resolves every posterior of 0. Input without a 0 needs no test. */
export function isDetermined(rows, llrs, posteriors, iterations) {
  if (!llrs.includes(0)) return true;
  const erased = new Set([...posteriors.keys()].filter((bit) => posteriors[bit] === 0));
  for (let pass = 0; pass < iterations + 8; pass++) {
    for (const row of rows) {
      const unknown = row.filter((bit) => erased.has(bit));
      if (unknown.length === 1) erased.delete(unknown[0]);
    }
  }
  return erased.size === 0;
}

/** `rowsPerTest` is how many rows are updated between two stop tests. `onRow` sees the posteriors after each row. */
export function minSum(
  rows,
  llrs,
  { iterations, earlyStop, scale, offset, messageBits },
  rowsPerTest,
  onRow = undefined,
) {
  const posteriors = [...llrs];
  const messages = rows.map((row) => row.map(() => 0));
  const decide = () => posteriors.map((posterior) => (posterior < 0 ? 1 : 0));
  const isCodeword = () => !syndrome(rows, decide()).includes(1);

  const updateRow = (row, stored) => {
    const extrinsics = row.map((column, edge) => clamp(posteriors[column] - stored[edge], -128, 127));
    row.forEach((column, edge) => {
      const others = extrinsics.filter((_, other) => other !== edge);
      const least = Math.min(128, ...others.map(Math.abs));
      const scaled = Math.floor((least * Math.round(256 * scale) + 127) / 256);
      const magnitude = clamp(scaled - offset, 0, 2 ** (messageBits - 1) - 1);
      stored[edge] = others.filter((extrinsic) => extrinsic < 0).length % 2 ? -magnitude : magnitude;
      posteriors[column] = clamp(extrinsics[edge] + stored[edge], -128, 127);
    });
  };

  const endAfter = (done) => ({
    ok: isCodeword() && isDetermined(rows, llrs, posteriors, iterations),
    isCodeword: isCodeword(),
    iterations: done,
    bits: decide(),
  });

  if (earlyStop && isCodeword()) return endAfter(0);
  for (let iteration = 1; iteration <= iterations; iteration++) {
    for (let row = 0; row < rows.length; row++) {
      updateRow(rows[row], messages[row]);
      onRow?.(row, posteriors);
      if (earlyStop && (row + 1) % rowsPerTest === 0 && isCodeword()) return endAfter(iteration);
    }
  }
  return endAfter(iterations);
}
