import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { columnsCommand, rowsCommand } from '../../cli/design/separable.ts';
import { isPrime } from '../../src/algebra/primes.ts';
import { Random } from '../../src/algebra/random.ts';
import { arrayCode, codeFromRecipe } from '../../src/construct/index.ts';
import { range } from '../../src/construct/qc-edges.ts';
import { selectColumns } from '../../src/design/select-columns.ts';
import { selectRows } from '../../src/design/select-rows.ts';
import { countSeparableSets } from '../../src/error-floor/separable/count-sets.ts';
import { canonicalForm } from '../../src/error-floor/structures/canonical-form.ts';
import { findTrappingSets } from '../../src/error-floor/trapping-sets/find-sets.ts';
import { Code, parseCode } from '../../src/index.ts';
import { createDecoder, curveOf, simulate } from '../../src/simulate/index.ts';
import { decodeInDoubles } from '../reference/float-decoders.ts';
import { pack } from '../reference/linear.ts';
import { workspace } from '../support/cli.ts';

const search = (code, maxSize, maxOdd, more = {}) =>
  findTrappingSets(code, { maxSize, maxOdd, kind: 'absorbing', ...more });
const absorbing = async (...query) => (await search(...query)).counts;

async function countByForm(code, maxSize, maxOdd) {
  const counts = {};
  const onOrbit = ({ bits, multiplicity }) => {
    const form = canonicalForm(code, bits);
    counts[form] = (counts[form] ?? 0) + multiplicity;
  };
  await search(code, maxSize, maxOdd, { onOrbit });
  return counts;
}

test.each([
  [{ prime: 5, rows: 3, columns: 5 }, 8, 4],
  [{ prime: 13, rows: [0, 1, 4], columns: [1, 2, 3, 5, 8, 12] }, 7, 5],
  [{ prime: 7, rows: 4, columns: 7 }, 7, 6],
  [{ prime: 13, rows: [0, 1, 3, 9], columns: 13 }, 6, 6],
  [{ prime: 11, rows: 5, columns: 11 }, 6, 10],
  [{ prime: 17, rows: [0, 1, 2, 4, 7], columns: 12 }, 6, 8],
  [{ prime: 7, rows: 6, columns: 7 }, 5, 10],
])('null spaces and the search engine agree on every structure of %j', async (array, maxSize, maxOdd) => {
  const { structures } = await countSeparableSets(array, { ranges: [{ maxSize, maxOdd }] });
  expect(Object.fromEntries(structures.map(({ form, count }) => [form, count]))).toEqual(
    await countByForm(arrayCode(array), maxSize, maxOdd),
  );
  expect(structures.length).toBeGreaterThan(0);
});

test.each([
  ['array:p=47,rows=3,cols=47', 4, 3, { '3,3': 101614, '4,2': 152421 }],
  ['array:p=47,rows=4,cols=47', 6, 4, { '6,4': 508070 }],
  ['separable:name=r4-p47', 6, 4, { '6,4': 1016140 }],
  ['separable:name=r4-p79', 6, 4, {}],
  ['tanner:p=61,a=11,b=5', 6, 4, { '4,4': 14640 }],
  ['tanner:a=2,b=6', 6, 9, {}],
  ['tanner:a=2,b=15', 4, 8, { '4,8': 1550 }],
  ['separable:name=r5-p47', 5, 9, { '5,9': 508070 }],
])('the search engine finds the known sets of %s', async (recipe, maxSize, maxOdd, counts) => {
  expect(await absorbing(codeFromRecipe(recipe), maxSize, maxOdd)).toEqual(counts);
});

test.each([
  [[0, 1, 2, 4, 6], 4, 8, 23, []],
  [[0, 1, 2, 4, 7], 5, 9, 89, [101, 103, 131, 179]],
  [[0, 1, 3, 4, 5], 5, 9, 271, []],
])(
  'the rows %j have sets up to (%i,%i) for the printed primes above %i',
  async (rows, maxSize, maxOdd, bound, primes) => {
    const found = [];
    for (const prime of range(200, bound + 1).filter(isPrime)) {
      const { structures } = await countSeparableSets(
        { prime, rows, columns: prime },
        { ranges: [{ maxSize, maxOdd }] },
      );
      if (structures.length > 0) found.push(prime);
    }
    expect(found).toEqual(primes);
  },
);

test('the row search keeps what the search engine finds best among all selections', async () => {
  const prime = 19;
  const free = [];
  for (const third of range(prime - 2, 2)) {
    for (const fourth of range(prime - third - 1, third + 1)) {
      const rows = [0, 1, third, fourth];
      const counts = await absorbing(arrayCode({ prime, rows, columns: prime }), 5, 4);
      if (Object.keys(counts).length === 0) free.push(rows.join());
    }
  }
  const { selections } = await selectRows({ prime, columnWeight: 4, ranges: [{ maxSize: 5, maxOdd: 4 }] });
  const images = selections.flatMap(({ rows }) =>
    range(prime - 1, 1).flatMap((c) =>
      range(prime).map((d) =>
        rows
          .map((x) => (c * x + d) % prime)
          .sort((a, b) => a - b)
          .join(),
      ),
    ),
  );
  expect(free.length).toBeGreaterThan(0);
  expect(new Set(images.filter((rows) => rows.startsWith('0,1,')))).toEqual(new Set(free));
});

test.each(['cut', 'add', 'cut-add'])(
  '%s keeps at least the published 28 columns of 79, without a set',
  async (method) => {
    const { columns, recipe } = await selectColumns({ prime: 79, rows: [0, 1, 3, 4], method });
    expect(columns.length).toBeGreaterThanOrEqual(28);
    expect(await absorbing(codeFromRecipe(recipe), 6, 4, { elementary: false })).toEqual({});
  },
);

test('after adding, every other column brings a set back', async () => {
  const [prime, rows] = [23, [0, 1, 2, 4, 7]];
  const { columns } = await selectColumns({ prime, rows, ranges: [{ maxSize: 5, maxOdd: 9 }], tries: 3 });
  expect(await absorbing(arrayCode({ prime, rows, columns }), 5, 9)).toEqual({});
  expect(columns.length).toBeLessThan(prime);
  for (const other of range(prime).filter((label) => !columns.includes(label)))
    expect(await absorbing(arrayCode({ prime, rows, columns: [...columns, other] }), 5, 9)).not.toEqual({});
});

test.each([
  ['after some tries', 31, /best [1-9]/],
  ['during its first cut', 1021, /columns left/],
])('a column search that is stopped %s keeps a selection without sets', async (_, prime, moment) => {
  const stopper = new AbortController();
  const onProgress = (status) => moment.test(status) && stopper.abort();
  const result = await selectColumns({ prime, rows: 4, tries: 1e9, signal: stopper.signal, onProgress });
  expect(result.complete).toBe(false);
  expect(await absorbing(codeFromRecipe(result.recipe), 6, 4)).toEqual({});
});

test.each(['quantized-sum-product', 'soft-xor'])(
  '%s equals the reference in every format, on rows of 1 to 9 bits',
  async (name) => {
    const random = new Random(3);
    const rows = range(9, 1).map((weight) =>
      random
        .shuffle(range(20))
        .slice(0, weight)
        .sort((a, b) => a - b),
    );
    const code = Code.fromRows(20, rows);
    for (const integerBits of range(7, 2)) {
      for (const fractionBits of range(9)) {
        const schedule = fractionBits % 2 ? 'layered' : 'flooding';
        const decoder = await createDecoder(code, {
          decoder: name,
          integerBits,
          fractionBits,
          schedule,
          iterations: 6,
        });
        for (let frame = 0; frame < 30; frame++) {
          const llrs = Float32Array.from(
            { length: 20 },
            () => (0.5 + random.gaussian()) * 2 ** random.below(integerBits),
          );
          const { ok, iterations, bits } = decodeInDoubles(rows, [...llrs], decoder.settings);
          const data = pack(Array.from(code.informationPositions, (position) => bits[position]));
          expect(decoder.decode(llrs)).toEqual({ ok, iterations, data });
        }
      }
    }
  },
);

test('in a wide format, both fixed-point decoders lose as many frames as floating point', async () => {
  const errorsOf = async (options) => {
    const run = { channel: 'awgn', at: [2], frames: 4000, iterations: 20, schedule: 'flooding', workers: 1 };
    return curveOf(await simulate(codeFromRecipe('tanner:'), { ...run, ...options })).points[0].frameErrors;
  };
  const exact = await errorsOf({ decoder: 'sum-product' });
  expect(exact).toBeGreaterThan(300);
  for (const decoder of ['quantized-sum-product', 'soft-xor'])
    expect((await errorsOf({ decoder, integerBits: 6, fractionBits: 8 })) / exact).toBeCloseTo(1, 1);
});

async function design(line) {
  const write = vi.spyOn(process.stdout, 'write').mockImplementation(() => true);
  onTestFinished(() => write.mockRestore());
  const program = new Command();
  for (const command of [rowsCommand(), columnsCommand()])
    program.addCommand(command.exitOverride().configureOutput({ outputError: () => undefined }));
  await program.parseAsync(line.split(' '), { from: 'user' });
  return write.mock.lastCall[0];
}

test('the commands print recipes and write their codes', async () => {
  const { path, read } = workspace();
  expect(await design('rows --p 67 --max-listed 2')).toMatch(
    /classes +2,192\n.*1,260 avoid it\n.*63 avoid it\n.*63, 2 listed/,
  );
  expect(JSON.parse(await design('rows --p 47 --count 0/1/2/4 --json')).counts).toEqual({ '6,4': 1016140 });
  const found = JSON.parse(
    await design(`columns --p 31 --row-labels 0/1/3 --avoid 3,3 --out ${path('a.qc')} --json`),
  );
  const code = parseCode(read('a.qc'));
  expect(code.matrix).toEqual(codeFromRecipe(found.recipe).matrix);
  expect(await absorbing(code, 3, 3)).toEqual({});
  await expect(design('rows --p 67 --avoid 6')).rejects.toThrow('sizes and odd checks');
  await expect(design('columns --p 79 --row-labels 0/1/3/4 --seconds 0')).rejects.toThrow(
    'before its first result',
  );
});
