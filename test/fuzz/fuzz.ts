// A short seeded run by default. With FUZZ_SECONDS, each test runs for that long on a new seed.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const QUICK_RUNS = 250;
const MAX_MEMORY_BYTES = 2 ** 31;
/** What the engine says when code meets a value that it did not expect. */
const ENGINE_MESSAGE =
  /Cannot (read|set|convert|destructure|mix)|is not (a function|iterable|defined)|Invalid (typed )?(array|string|count|DataView)|allocation failed|call stack|out(side the| of) bounds|Maximum BigInt|Reduce of empty|Invalid index/i;

function expectClear(error) {
  if (
    !(error instanceof Error) ||
    error instanceof WebAssembly.RuntimeError ||
    error.name === 'AssertionError'
  )
    throw error;
  if (ENGINE_MESSAGE.test(error.message) || !/^[^\n]{10,1000}$/.test(error.message)) throw error;
}

/** Defines a test in which `read` must return, or throw a one-line error of our own, for every input. */
export function fuzz(name, inputs, read) {
  test(
    name,
    async () => {
      const outcomes = { accepted: 0, refused: 0 };
      const property = fc.asyncProperty(inputs, async (input) => {
        try {
          await read(input);
          outcomes.accepted++;
        } catch (error) {
          expectClear(error);
          outcomes.refused++;
        }
        expect(process.memoryUsage.rss()).toBeLessThan(MAX_MEMORY_BYTES);
      });
      const endMs = performance.now() + 1000 * SECONDS;
      await fc.assert(property, { seed: 1, numRuns: QUICK_RUNS });
      while (performance.now() < endMs) await fc.assert(property, { numRuns: QUICK_RUNS });
      if (SECONDS > 0)
        console.log(`${name}: ${outcomes.accepted} inputs accepted, ${outcomes.refused} refused`);
      // Inputs that all fail at the first check would show nothing.
      expect(outcomes.accepted).toBeGreaterThan(0);
    },
    1000 * (SECONDS + 120),
  );
}

const TOKENS = [
  '0',
  '1',
  '-1',
  '2',
  '7',
  '255',
  '65536',
  '4194304',
  '4294967296',
  '1e9',
  '1e400',
  '0.5',
  'NaN',
  '\n',
  '\r',
  ' ',
  ',',
  ';',
  '"',
  '#',
  '%',
  '&',
  '[',
  '}',
  '\0',
  '\ufeff',
  'é',
];

const edits = fc.record({
  kind: fc.constantFrom('flip', 'replace', 'replace', 'insert', 'delete', 'repeat', 'cut'),
  place: fc.nat(2 ** 30),
  length: fc.integer({ min: 1, max: 40 }),
  token: fc.oneof(
    fc.constantFrom(...TOKENS).map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 8 }),
  ),
});

function applyEdit(bytes, { kind, place, length, token }) {
  const at = place % (bytes.length + 1);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  const parts = {
    flip: [before, after.map((byte, i) => (i === 0 ? byte ^ (1 << (length % 8)) : byte))],
    replace: [before, token, after.subarray(1)],
    insert: [before, token, after],
    delete: [before, after.subarray(length)],
    repeat: [before, after.subarray(0, length), after],
    cut: [before],
  };
  return Uint8Array.from(Buffer.concat(parts[kind]));
}

/** Copies of the samples with a few edits each. */
export function mutationsOf(samples) {
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edits, { minLength: 1, maxLength: 4, size: 'xsmall' }))
    .map(([sample, list]) => list.reduce(applyEdit, Uint8Array.from(sample)));
}

function pathsIn(value, path = []) {
  const children =
    value && typeof value === 'object'
      ? Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key]))
      : [];
  return path.length > 0 ? [path, ...children] : children;
}

const oddValues = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    true,
    false,
    0,
    -1,
    0.5,
    1e-300,
    1e300,
    2 ** 31,
    2 ** 53,
    '',
    'constructor',
    [],
    {},
    [[]],
    [null],
  ),
  fc.integer({ min: 0, max: 40 }),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Copies of JSON values with one or two fields changed or removed, at any depth. */
export function fieldMutationsOf(samples) {
  return fc.constantFrom(...samples).chain((sample) =>
    fc
      .array(fc.tuple(fc.constantFrom(...pathsIn(sample)), oddValues), { minLength: 1, maxLength: 2 })
      .map((changes) => {
        const copy = structuredClone(sample);
        for (const [path, value] of changes) {
          const parent = path.slice(0, -1).reduce((node, key) => node?.[key], copy);
          if (parent && typeof parent === 'object') parent[path.at(-1)] = structuredClone(value);
        }
        return JSON.parse(JSON.stringify(copy));
      }),
  );
}
