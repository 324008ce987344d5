// Random codes that reach every layout of the kernels. Each comes with its rows, expanded independently.
import * as fc from 'fast-check';
import { Random } from '../../src/algebra/random.ts';
import { Code } from '../../src/code/code.ts';
import { expand } from '../reference/linear.ts';

export const seeds = fc.integer({ min: 1, max: 2 ** 31 - 1 });

/** Set PROPERTY_RUNS to multiply the number of cases. */
export function runs(count) {
  return { seed: 20261220, numRuns: count * Number(process.env.PROPERTY_RUNS ?? 1), endOnFailure: true };
}

const range = (count) => Array.from({ length: count }, (_, i) => i);

function randomCell(random, size, heavyShare) {
  if (random.uniform() < 0.3) return -1;
  if (size < 3 || random.uniform() >= heavyShare) return random.below(size);
  return random.shuffle(range(size)).slice(0, 2 + random.below(2));
}

function quasiCyclic(random, size, heavyShare, isShortened) {
  const blockRows = 1 + random.below(size > 100 ? 3 : 6);
  const blockColumns = blockRows + 2 + random.below(4);
  const table = range(blockRows).map(() =>
    range(blockColumns).map(() => randomCell(random, size, heavyShare)),
  );
  table[0][1] = random.below(size);
  const skipped = isShortened ? [random.below(size), 8 * random.below(size >> 3)][random.below(2)] : 0;
  const rows = expand(size, table, skipped);
  const n = blockColumns * size - skipped;
  return {
    n,
    rows,
    table,
    size,
    build: (options) => (skipped ? Code.fromRows(n, rows, options) : Code.fromShifts(size, table, options)),
  };
}

function unstructured(random) {
  const n = 3 + random.below(300);
  const rows = range(1 + random.below(n - 2)).map(() =>
    random
      .shuffle(range(n))
      .slice(0, random.below(9))
      .sort((a, b) => a - b),
  );
  rows.push(rows[0].length > 0 ? rows[0] : [0]);
  return { n, rows, build: (options) => Code.fromRows(n, rows, options) };
}

const sizes = fc.oneof(
  fc.integer({ min: 1, max: 70 }),
  fc.constantFrom(8, 16, 24, 31, 32, 33, 63, 64, 65, 96, 127, 128, 255, 256, 257, 264, 300, 512),
);

export const codeCases = fc
  .record({
    seed: seeds,
    size: sizes,
    kind: fc.constantFrom('plain', 'plain', 'heavy', 'heavy', 'unstructured'),
    isShortened: fc.constantFrom(false, false, true),
    isPunctured: fc.constantFrom(false, false, false, true),
  })
  .map((choice) => {
    const random = new Random(choice.seed);
    const { n, rows, build } =
      choice.kind === 'unstructured'
        ? unstructured(random)
        : quasiCyclic(random, choice.size, choice.kind === 'heavy' ? 0.15 : 0, choice.isShortened);
    const punctured = choice.isPunctured ? random.shuffle(range(n)).slice(0, Math.ceil(n / 20)) : [];
    return {
      n,
      rows,
      punctured,
      code: build({ punctured }),
      random,
      [fc.toStringMethod]: () => JSON.stringify(choice),
    };
  });

/** A view at an odd offset in a larger buffer, with a check that the bytes around it stay untouched. */
export function guarded(length) {
  const whole = new Uint8Array(length + 6).fill(0xa5);
  const isIntact = () =>
    [...whole.subarray(0, 3), ...whole.subarray(length + 3)].every((byte) => byte === 0xa5);
  return { view: whole.subarray(3, length + 3), isIntact };
}

/** Packed bits with every unused bit of the last byte set, which the library must ignore. */
export function withDirtyTail(bytes, bitCount) {
  return bytes.map((byte, i) => (i === bytes.length - 1 ? byte | (2 ** (-bitCount & 7) - 1) : byte));
}
