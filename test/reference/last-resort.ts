// The last resort as docs/reference/arithmetic.md specifies it.
import { syndrome } from './linear.ts';
import { applyGain, clamp, isDetermined } from './min-sum.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const phi = (x) => Math.log((Math.exp(x / 3) + 1) / (Math.exp(x / 3) - 1));
const PHI_TABLE = Array.from({ length: 129 }, (_, x) =>
  x > 31 ? 0 : Math.min(Math.round(8192 * phi(x)), 65535),
);
const BOUNDS = Array.from({ length: 31 }, (_, i) => Math.round(8192 * phi(i + 0.5)));

function entropyOf(llr) {
  const nats = Math.min(Math.abs(llr), 31) / 3;
  return Math.round((4096 * (Math.log1p(Math.exp(-nats)) + nats / (1 + Math.exp(nats)))) / Math.LN2);
}

function trueLlrs(llrs, { rank, punctured }) {
  const limit = 4096 * Math.floor((4 * rank + punctured.length) / 5);
  let tooLow = 0;
  for (let stride = 2 ** 14; stride >= 1; stride /= 2) {
    if (tooLow + stride < 32512 && sum(applyGain(llrs, tooLow + stride).map(entropyOf)) > limit)
      tooLow += stride;
  }
  return applyGain(llrs, tooLow + 1);
}

/** `before` is min-sum's result on `llrs`. */
export function withLastResort(before, { code, rows }, llrs, { iterations, lastResort, messageBits }) {
  if (before.isCodeword || lastResort === 0) return before;
  const posteriors = trueLlrs(llrs, code);
  const messages = rows.map((row) => row.map(() => 0));
  const failedCounts = [];
  for (;;) {
    rows.forEach((row, index) => {
      const extrinsics = row.map((column, edge) =>
        clamp(posteriors[column] - messages[index][edge], -128, 127),
      );
      row.forEach((column, edge) => {
        const others = extrinsics.toSpliced(edge, 1);
        const isLeast = others.every((other) => Math.abs(other) > Math.abs(extrinsics[edge]));
        const phiSum = Math.min(
          sum((isLeast ? others : extrinsics).map((q) => PHI_TABLE[Math.abs(q)])),
          65535,
        );
        const magnitude = Math.min(
          BOUNDS.filter((bound) => phiSum <= bound).length,
          2 ** (messageBits - 1) - 1,
        );
        messages[index][edge] = others.filter((other) => other < 0).length % 2 ? -magnitude : magnitude;
        posteriors[column] = clamp(extrinsics[edge] + messages[index][edge], -128, 127);
      });
    });
    const bits = posteriors.map((posterior) => Number(posterior < 0));
    const done = failedCounts.push(sum(syndrome(rows, bits)));
    const ok = failedCounts.at(-1) === 0;
    const sinceLow = done - 1 - failedCounts.indexOf(Math.min(...failedCounts));
    if (ok || done === lastResort || sinceLow === 20) {
      const isOk = ok && isDetermined(rows, llrs, posteriors, iterations);
      return { ok: isOk, iterations: before.iterations + done, bits };
    }
  }
}
