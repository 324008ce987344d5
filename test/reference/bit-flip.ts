// Bit flipping as docs/reference/arithmetic.md specifies it, one bit at a time.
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
    failed,
    weight: () => failed.filter(Boolean).length,
    scoreOf: (bit) =>
      checksOf[bit].reduce((sum, check) => sum + (failed[check] ? 1 : -1), bits[bit] === read[bit] ? 0 : 2),
    flip(bit) {
      bits[bit] ^= 1;
      for (const check of checksOf[bit]) failed[check] ^= 1;
    },
  };
}

/** Of a short code, how many codewords are interleaved in it; else 0. Circulants under 8 do not count as such. */
export function lookupCopiesOf(rows, { n, circulantSize, punctured }) {
  const skipped = (circulantSize - (n % circulantSize)) % circulantSize;
  const separates = (copies) =>
    circulantSize % copies === 0 &&
    rows.every((row, check) => row.every((bit) => (bit + skipped) % copies === check % copies));
  let copies = circulantSize < 8 ? 1 : circulantSize;
  while (!separates(copies)) copies--;
  return rows.length / copies <= 32 && punctured.length === 0 ? copies : 0;
}

/** `whole` is H with the columns that shortening has taken from its first block. */
function guardsOf(whole, n, lookupCopies) {
  const { checksOf } = createState(whole.rows, new Array(whole.n).fill(0));
  const guards = checksOf.map((checks, bit) => {
    const shared = new Map();
    for (const other of checks.flatMap((check) => whole.rows[check]))
      if (other !== bit) shared.set(other, (shared.get(other) ?? 0) + 1);
    const rivals = [...shared].filter(([, count]) => 2 * count > checks.length);
    if (rivals.some(([other]) => String(checksOf[other]) === String(checks))) return 'never';
    return rivals.length > 0 || lookupCopies > 0 ? 'sole error' : 'none';
  });
  return { guards: guards.slice(whole.n - n), hasGuards: guards.some((guard) => guard !== 'none') };
}

/** With `mayGuess` off, it is the first step of `decodeHard`. */
export function thresholdFlip(rows, read, { iterations: limit, mayGuess = true }, shape = {}) {
  const { lookupCopies = 0, whole = { n: read.length, rows } } = shape;
  const { bits, checksOf, failed, weight, scoreOf, flip } = createState(rows, read);
  const { guards, hasGuards } = guardsOf(whole, read.length, lookupCopies);
  const rowWeight = Math.max(...whole.rows.map((row) => row.length));
  const columnWeight = Math.max(...checksOf.map((checks) => checks.length));
  const freshLevel = () => {
    if (32 * weight() <= rows.length) return 1;
    let level = 1;
    for (let odds = 16; level < columnWeight && odds < 4 * rowWeight + 16; level++) {
      odds = Math.floor((odds * (rows.length - weight())) / weight());
    }
    return level;
  };
  const passesGuard = (bit) => {
    if (guards[bit] !== 'sole error') return guards[bit] === 'none';
    const copies = Math.max(lookupCopies, 1);
    const ofCopy = [...failed.keys()].filter(
      (check) => failed[check] && (check - checksOf[bit][0]) % copies === 0,
    );
    return String(ofCopy) === String(checksOf[bit]) && (copies > 1 || String(bits) === String(read));
  };
  let iterations = 0;
  const decode = (mayFlip, isLookup) => {
    let level = isLookup ? 1 : freshLevel();
    while (weight() > 0 && level > 0 && iterations < limit) {
      iterations++;
      const marked = [...bits.keys()].filter((bit) => scoreOf(bit) >= level);
      const flipped = new Set();
      for (const needed of level <= 2 ? [level + 2, level] : [level]) {
        for (const bit of marked) {
          if (flipped.has(bit) || scoreOf(bit) < needed || weight() === 0 || !mayFlip(bit)) continue;
          flip(bit);
          flipped.add(bit);
        }
      }
      if (isLookup) return;
      level = flipped.size > 0 ? freshLevel() : level - 1;
    }
  };
  if (hasGuards) decode(passesGuard, lookupCopies > 0);
  if (mayGuess || !hasGuards) decode(() => true, false);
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
