// Bit flipping as docs/arithmetic.md specifies it, one bit at a time.
import { xorshift } from './checksum.ts';
import { syndrome } from './linear.ts';

function createState(rows, read) {
  const checksOf = read.map(() => []);
  rows.forEach((row, check) => {
    for (const column of row) checksOf[column].push(check);
  });
  const bits = [...read];
  const failed = syndrome(rows, bits);
  return {
    bits,
    checksOf,
    weight: () => failed.filter(Boolean).length,
    marginOf: (bit) => checksOf[bit].reduce((sum, check) => sum + (failed[check] ? 1 : -1), 0),
    flip(bit) {
      bits[bit] ^= 1;
      for (const check of checksOf[bit]) failed[check] ^= 1;
    },
  };
}

export function thresholdFlip(rows, read, { iterations: limit }) {
  const { bits, checksOf, weight, marginOf, flip } = createState(rows, read);
  const rowWeight = Math.max(...rows.map((row) => row.length));
  const columnWeight = Math.max(...checksOf.map((checks) => checks.length));
  const freshMargin = () => {
    let margin = 1;
    for (let odds = 16; margin < columnWeight && odds < 16 * rowWeight; margin++) {
      odds = Math.floor((odds * (rows.length - weight())) / weight());
    }
    return margin;
  };
  let iterations = 0;
  let margin = freshMargin();
  while (weight() > 0 && margin > 0 && iterations < limit) {
    iterations++;
    let flips = 0;
    for (const bit of [...bits.keys()].filter((candidate) => marginOf(candidate) >= margin)) {
      if (marginOf(bit) < margin) continue;
      flip(bit);
      flips++;
    }
    margin = flips > 0 ? freshMargin() : margin - 1;
  }
  return { ok: weight() === 0, iterations, bits };
}

export function gradientFlip(rows, read, { iterations: limit, probability, momentum, seed }) {
  const { bits, weight, marginOf, flip } = createState(rows, read);
  const flippedAt = read.map(() => Number.NEGATIVE_INFINITY);
  let random = seed;
  let iterations = 0;
  while (weight() > 0 && iterations < limit) {
    iterations++;
    const scores = bits.map(
      (value, bit) =>
        marginOf(bit) + (value === read[bit] ? 0 : 2) - (momentum[iterations - flippedAt[bit] - 1] ?? 0),
    );
    const top = Math.max(...scores);
    for (const bit of [...bits.keys()].filter((candidate) => scores[candidate] === top)) {
      random = xorshift(random);
      if (random >>> 24 >= Math.round(256 * probability)) continue;
      flip(bit);
      flippedAt[bit] = iterations;
    }
  }
  return { ok: weight() === 0, iterations, bits };
}
