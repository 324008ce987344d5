import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { Code } from '../../../src/index.ts';
import { findProductTrappingSets } from '../../../src/topics/quantum/analysis/trapping/product-sets.ts';
import { hypergraphProduct, liftedProduct } from '../../../src/topics/quantum/construct/products.ts';
import { CC, factorsOf, qubitKindsOf, VV } from '../../../src/topics/quantum/decoders/product/structure.ts';
import { searchBiases } from '../../../src/topics/quantum/design/biases.ts';
import { createQuantumDecoder, QuantumCode } from '../../../src/topics/quantum/index.ts';
import {
  biasedMinSum,
  countConnectedRows,
  flipBits,
  syndromeOfBits,
} from '../../reference/quantum-flipping.ts';
import { FIVE_QUBIT, uncorrected } from '../../support/quantum.ts';
import { errorOn, errorsInside, rowsOf, tannerProduct } from '../../support/quantum-flipping.ts';

const arrayCode = (p, rows, columns) =>
  Code.fromShifts(
    p,
    Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => (row * column) % p),
    ),
  );
const [first, second] = [arrayCode(5, 3, 4), arrayCode(5, 2, 3)];
const small = liftedProduct(first, second);
const { bitPairQubits: bitPairs } = small.options;
const smallRows = rowsOf(small.hz);
const random = new Random(7);
/** Part of a generator, which leaves a decoder a choice of estimates, and some noise. */
function drawError(frame, noise) {
  const part = small.hx.row(frame % small.hx.m).filter(() => random.below(2));
  return errorOn(small, part).map((bit) => bit ^ Number(random.uniform() < noise));
}
const errors = Array.from({ length: 40 }, (_, frame) => drawError(frame, 0.015));
const syndromes = errors.map((error) => syndromeOfBits(smallRows, error));
const randomBiases = (length) => Array.from({ length }, () => (1 + random.below(4)) / 2);

async function decodeErrors(options, frames = errors) {
  const decoder = await createQuantumDecoder(small, options);
  return decoder
    .decodeAll(frames.map((error) => small.syndrome(error)))
    .map(({ ok, estimate, iterations }) => ({ ok, values: [...estimate], iterations }));
}

describe('the 256 errors within one generator of [[1054,140]]', () => {
  const inside = errorsInside(tannerProduct, tannerProduct.hx.row(0));
  const failures = async (options) => (await uncorrected(tannerProduct, options, inside)).length;

  test('Algorithm 1 fails on 128, and Algorithm 2 on none', async () => {
    expect(await failures({ decoder: 'bit-flip' })).toBe(128);
    expect(await failures({ decoder: 'scheduled-flip' })).toBe(0);
  });

  test.each([1, 0.875, 0.75])(
    'with w = %s, flooding min-sum fails on dozens, and scheduled on none',
    async (scale) => {
      const options = { scale, iterations: 20, prior: 0.01 };
      expect(await failures({ decoder: 'min-sum', ...options })).toBeGreaterThanOrEqual(24);
      expect(await failures({ decoder: 'scheduled-min-sum', ...options })).toBe(0);
    },
  );
});

describe('against the plain forms', () => {
  test.each([
    [{ decoder: 'bit-flip' }, {}],
    [{ decoder: 'scheduled-flip', ties: 'keep' }, { bitPairs }],
  ])('%j', async (options, plain) => {
    const expected = syndromes.map((each) => flipBits(smallRows, small.n, each, { iterations: 5, ...plain }));
    expect(await decodeErrors({ ...options, iterations: 5 })).toMatchObject(expected);
    expect(new Set(expected.map(({ ok }) => ok)).size).toBe(2);
  });

  const edgeCount = small.hz.edges + small.hx.edges;
  const plainly = (biases, more, frames = errors) =>
    frames
      .map((error) => syndromeOfBits(smallRows, error))
      .map((each) =>
        each.includes(1)
          ? biasedMinSum(smallRows, small.n, each, { iterations: 6, w: 0.75, biases, ...more })
          : { ok: true, values: new Array(small.n).fill(0), iterations: 0 },
      );
  const common = { iterations: 6, scale: 0.75, biasedEdges: 'all' };

  test.each([
    ['min-sum', {}],
    ['scheduled-min-sum', { bitPairs }],
  ])('%s with a bias on each edge', async (decoder, more) => {
    const edgeBiases = randomBiases(edgeCount);
    expect(await decodeErrors({ decoder, edgeBiases, ...common })).toEqual(plainly(edgeBiases, more));
  });

  test('diversity picks the first to converge, the lightest, or the first in turn', async () => {
    const sets = [0, 1].map(() => randomBiases(edgeCount).map((bias) => 0.75 + bias / 4));
    const costs = {
      first: ({ iterations }) => iterations,
      lightest: ({ values }) => values.filter(Boolean).length,
      'in-turn': () => 0,
    };
    const optionsOf = (winner) => ({ decoder: 'diversity', winner, edgeBiases: sets.flat(), ...common });
    // The three seldom differ, so the frames on which they do are picked from many.
    const pool = Array.from({ length: 1000 }, (_, frame) => drawError(frame, 0.04));
    const all = await Promise.all(Object.keys(costs).map((winner) => decodeErrors(optionsOf(winner), pool)));
    const telling = all.flatMap((results, index) => {
      const others = all[(index + 1) % all.length];
      const differing = pool.filter((_, frame) => `${results[frame].values}` !== `${others[frame].values}`);
      expect(differing.length).toBeGreaterThan(0);
      return differing.slice(0, 4);
    });
    const frames = [...telling, ...pool.slice(0, 12)];
    const members = [undefined, ...sets].map((biases) => plainly(biases, { bitPairs }, frames));
    for (const [winner, costOf] of Object.entries(costs)) {
      const expected = frames.map((_, frame) => {
        const matched = members.map((each) => each[frame]).filter(({ ok }) => ok);
        const { ok, values } = matched.sort((a, b) => costOf(a) - costOf(b))[0] ?? members[0][frame];
        return { ok, values };
      });
      expect(await decodeErrors(optionsOf(winner), frames)).toMatchObject(expected);
    }
  });

  test("a classical code's biases go on each of its copies, and on no other edge", async () => {
    const ofSecond = randomBiases(second.edges);
    // H_Z is I ⊗ H2 on the VV qubits, so its VV entries run through those of H2 again and again.
    let entry = 0;
    const spread = smallRows.flat().map((qubit) => (qubit < bitPairs ? ofSecond[entry++ % second.edges] : 1));
    const options = {
      ...common,
      biasedEdges: 'classical',
      edgeBiases: [...ofSecond, ...randomBiases(first.edges)],
    };
    expect(await decodeErrors({ decoder: 'min-sum', ...options })).toEqual(plainly(spread));
  });
});

test('Example 5: with degrees 4 and 6, only a flip at a tie leaves half a generator', async () => {
  const code = liftedProduct(arrayCode(13, 4, 6), arrayCode(13, 4, 6));
  const support = [...code.hx.row(0)];
  const half = errorOn(code, [...support.slice(0, 3), ...support.slice(6, 8)]);
  expect(await uncorrected(code, { decoder: 'scheduled-flip', ties: 'keep' }, [half])).toHaveLength(1);
  expect(await uncorrected(code, { decoder: 'scheduled-flip' }, errorsInside(code, support))).toHaveLength(0);
  const decoder = await createQuantumDecoder(code, { decoder: 'scheduled-flip' });
  const [once, ...again] = decoder.decodeAll(new Array(8).fill(code.syndrome(half)));
  for (const result of again) expect(result).toEqual(once);
});

describe('the product structure', () => {
  test('comes back from the matrices alone, in any order of the qubits', () => {
    const kinds = qubitKindsOf(small, 'the test');
    expect(qubitKindsOf(QuantumCode.fromCss(small.hx, small.hz), 'the test')).toEqual(kinds);
    const places = [0, ...random.shuffle([...kinds.keys()].slice(1))];
    const moved = (half) =>
      Code.fromRows(
        small.n,
        rowsOf(half).map((row) => row.map((qubit) => places[qubit])),
      );
    const found = qubitKindsOf(QuantumCode.fromCss(moved(small.hx), moved(small.hz)), 'the test');
    expect(places.map((place) => found[place])).toEqual([...kinds]);
  });

  test('has the copies of Lemma 6', () => {
    const code = hypergraphProduct(first, second);
    const kinds = qubitKindsOf(code, 'the test');
    const [ofX, ofZ] = factorsOf(code, kinds, VV);
    expect([ofX.matrix, ofX.copies.length]).toEqual([second.matrix, first.n]);
    expect([ofZ.matrix, ofZ.copies.length]).toEqual([first.matrix, second.n]);
    expect(factorsOf(code, kinds, CC).map(({ copies }) => copies.length)).toEqual([second.m, first.m]);
  });
});

test('every connected set of generators is counted once', async () => {
  const code = liftedProduct(arrayCode(4, 2, 3), arrayCode(4, 2, 2));
  const { classes, complete } = await findProductTrappingSets(code, { maxGenerators: 2 });
  const counted = classes.filter(({ errors }) => errors === 'X').reduce((sum, { sets }) => sum + sets, 0);
  expect([counted, complete]).toEqual([code.hx.m + countConnectedRows(rowsOf(code.hx), 2), true]);
});

test('what does not suit is refused, and a search without time says so', async () => {
  const hamming = Code.fromRows(7, [
    [0, 1, 2, 3],
    [0, 1, 4, 5],
    [0, 2, 4, 6],
    [2, 3, 4, 5],
  ]);
  const open = (code, options) => expect(createQuantumDecoder(code, options)).rejects;
  await open(FIVE_QUBIT, { decoder: 'scheduled-flip' }).toThrow('not even CSS');
  await open(QuantumCode.fromCss(hamming, hamming), { decoder: 'scheduled-min-sum' }).toThrow('no split');
  await open(small, { decoder: 'diversity' }).toThrow('needs edgeBiases');
  await open(small, { decoder: 'diversity', edgeBiases: [1, 1] }).toThrow('1 to 64 sets of 90 numbers');
  await open(small, { decoder: 'min-sum', edgeBiases: randomBiases(180) }).toThrow('must be 90 numbers');
  await expect(findProductTrappingSets(small, { maxSize: 4 })).rejects.toThrow('both maxSize and maxOdd');
  expect(await findProductTrappingSets(small, { seconds: 0 })).toEqual({ classes: [], complete: false });
  expect(await searchBiases(small, { maxSize: 6, maxOdd: 4, seconds: 0 })).toMatchObject({ complete: false });
});
