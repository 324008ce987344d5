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
    scoreOf: (bit) =>
      checksOf[bit].reduce((sum, check) => sum + (failed[check] ? 1 : -1), bits[bit] === read[bit] ? 0 : 2),
    flip(bit) {
      bits[bit] ^= 1;
      for (const check of checksOf[bit]) failed[check] ^= 1;
    },
  };
}

export function thresholdFlip(rows, read, { iterations: limit }) {
  const { bits, checksOf, weight, scoreOf, flip } = createState(rows, read);
  const rowWeight = Math.max(...rows.map((row) => row.length));
  const columnWeight = Math.max(...checksOf.map((checks) => checks.length));
  const freshLevel = () => {
    if (32 * weight() <= rows.length) return 1;
    let level = 1;
    for (let odds = 16; level < columnWeight && odds < 4 * rowWeight + 16; level++) {
      odds = Math.floor((odds * (rows.length - weight())) / weight());
    }
    return level;
  };
  let iterations = 0;
  let level = freshLevel();
  while (weight() > 0 && level > 0 && iterations < limit) {
    iterations++;
    const marked = [...bits.keys()].filter((bit) => scoreOf(bit) >= level);
    const flipped = new Set();
    for (const needed of level <= 2 ? [level + 2, level] : [level]) {
      for (const bit of marked) {
        if (flipped.has(bit) || scoreOf(bit) < needed || weight() === 0) continue;
        flip(bit);
        flipped.add(bit);
      }
    }
    level = flipped.size > 0 ? freshLevel() : level - 1;
  }
  return { ok: weight() === 0, iterations, bits };
}

export function gradientFlip(rows, read, { iterations: limit, probability, momentum, seed }) {
  const { bits, weight, scoreOf, flip } = createState(rows, read);
  const flippedAt = read.map(() => Number.NEGATIVE_INFINITY);
  let random = seed;
  let iterations = 0;
  while (weight() > 0 && iterations < limit) {
    iterations++;
    const scores = bits.map((_, bit) => scoreOf(bit) - (momentum[iterations - flippedAt[bit] - 1] ?? 0));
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
