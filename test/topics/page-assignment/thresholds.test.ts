import { describe, expect, test } from 'vitest';
import {
  evolvePageErrorRates,
  grayPamChannel,
  labelSetProfile,
  pageThreshold,
} from '../../../src/analysis/index.ts';
import { allLabelSets } from '../../../src/topics/page-assignment/analysis/label-sets.ts';

// Figures are from Haymaker and Kelley, "Structured Bit-Interleaved LDPC Codes for MLC Flash Memory".
const MLC = grayPamChannel([1, 2]);
const sigmaOf = (checkTypes, weighting) =>
  pageThreshold({ checkTypes, columnWeights: 3 }, MLC, { weighting }).threshold;
const alike = (pages) => ({ errorRatesAt: (rate) => new Array(pages).fill(rate), worst: 0.5 });

describe('thresholds of (3,6) codes on Gray 4-PAM', () => {
  test.each([
    ['1/5_5/1', 0.619, 0.6164],
    ['2/4:2_5/1', 0.6181, 0.6172],
    ['2/4_4/2', 0.6176, 0.6173],
    ['5/1:3_3/3_0/6:2', 0.6194, 0.6154],
  ])("%s, by the paper's equations and by edges", (types, literal, byEdges) => {
    expect(sigmaOf(types, 'all-checks')).toBeCloseTo(literal, 4);
    expect(sigmaOf(types, 'edges')).toBeCloseTo(byEdges, 4);
  });

  test.each(['edges', 'checks'])('random pages, by %s', (weighting) => {
    const random = { pages: 2, lambda: { 3: 1 }, rho: { 6: 1 } };
    expect(pageThreshold(random, MLC, { weighting }).threshold).toBeCloseTo(0.6173, 4);
  });

  test.each(['0/6_4/2_5/1', '6/0_2/4_1/5'])("%s is near 0.619 by the paper's equations", (types) => {
    expect(sigmaOf(types, 'all-checks')).toBeCloseTo(0.619, 3);
  });

  // Two more rows of Table II do not reproduce: see docs/papers.md.
  const printed = {
    '1/5_5/1': 0.6189,
    '2/4:2_5/1': 0.618,
    '2/4_4/2': 0.6175,
    '5/1:3_3/3_0/6:2': 0.6408,
    '0/6_4/2_5/1': 0.6405,
    '4/2:3_6/0_0/6:2': 0.6323,
    '4/2:3_0/6_3/3:2': 0.6245,
    '5/1_3/3_1/5': 0.6183,
    '3/3:2_5/1_1/5': 0.618,
    '2/4:2_5/1_3/3': 0.6178,
    '4/2:2_3/3_1/5': 0.6177,
    '3/3:3_1/5_4/2:2': 0.6175,
    '3/3:3_5/1_2/4:2': 0.6175,
    '4/2_3/3_2/4': 0.6174,
    '3/3:2_4/2_2/4': 0.6173,
    '3/3:2_6/0_0/6': 0.6169,
    '2/4:3_6/0_3/3:2': 0.6106,
    '1/5:2_6/0_4/2': 0.6062,
    '1/5:3_3/3_6/0:2': 0.5986,
    '6/0_2/4_1/5': 0.5984,
  };
  test.each(Object.entries(printed))('%s by checks is Tables I and II, which round down', (types, sigma) => {
    expect(Math.floor(1e4 * sigmaOf(types, 'checks')) / 1e4).toBe(sigma);
  });
});

describe('with equal pages', () => {
  // Richardson and Urbanke's thresholds of Gallager A, which for heavy columns are 1 / ((j - 1)(k - 1)).
  test.each([
    ['4/1/1_1/4/1_1/1/4', 3, 3, 0.0395],
    ['1/7_7/1', 2, 4, 1 / 21],
    ['5/5', 2, 5, 1 / 36],
  ])('the types %s make no difference', (checkTypes, pages, columnWeights, expected) => {
    const options = { decoder: 'gallager-a', iterations: 1000 };
    const { threshold } = pageThreshold({ checkTypes, columnWeights }, alike(pages), options);
    expect(threshold / expected).toBeCloseTo(1, 1.6);
  });

  test("Gallager B with the best votes reaches Gallager's 0.051 and 0.041", () => {
    const best = (checkTypes, columnWeights) =>
      pageThreshold({ checkTypes, columnWeights }, alike(2), { votes: 'best' }).threshold;
    expect(Math.floor(1000 * best('4/4', 4))).toBe(51);
    expect(Math.floor(1000 * best('5/5', 5))).toBe(41);
  });
});

test('one iteration is the vote of three checks', () => {
  const wrong = [(1 - 0.98 ** 2 * 0.9 ** 3) / 2, (1 - 0.98 ** 3 * 0.9 ** 2) / 2];
  const [first] = evolvePageErrorRates({ checkTypes: '3/3', columnWeights: 3 }, [0.01, 0.05]);
  expect(first).toEqual(wrong.map((q) => expect.closeTo(3 * q * q * (1 - q) + q ** 3, 12)));
});

test("Gray 8-PAM has each page's share of the seven levels", () => {
  const tail = 0.022750131948;
  expect(grayPamChannel([2, 3, 2]).errorRatesAt(0.5)).toEqual(
    [2, 3, 2].map((levels) => expect.closeTo((levels * tail) / 4, 9)),
  );
});

describe('label sets of GF(4)', () => {
  // The paper's A is 3 here, and its A² is 2.
  const profileOf = (labels) =>
    labelSetProfile({
      fieldSize: 4,
      columnWeight: 3,
      rowWeight: 6,
      labels: labels && [...labels].map(Number),
    });
  const NONE = [1];
  const SIXTH = [125 / 216, 25 / 72, 5 / 72, 1 / 216];
  const THIRD = [8 / 27, 4 / 9, 2 / 9, 1 / 27];
  const HALF = [1 / 8, 3 / 8, 3 / 8, 1 / 8];
  const TABLE_III = [
    ['113322', ['4,4'], THIRD, THIRD],
    ['111332', ['4,3', '3,5'], SIXTH, THIRD],
    ['111322', ['5,3', '3,4'], THIRD, SIXTH],
    ['111333', ['3,3', '3,6'], NONE, HALF],
    ['111222', ['3,3', '6,3'], HALF, NONE],
    ['111132', ['5,2', '2,5'], SIXTH, SIXTH],
    ['111133', ['4,2', '2,6'], NONE, THIRD],
    ['111122', ['6,2', '2,4'], THIRD, NONE],
    ['111113', ['5,1', '1,6'], NONE, SIXTH],
    ['111112', ['6,1', '1,5'], SIXTH, NONE],
  ];
  const fromWeight3 = (shares) =>
    Object.fromEntries(shares.map((share, i) => [3 + i, expect.closeTo(share, 12)]));

  test.each(TABLE_III)('%s has the types and weights of Table III', (labels, types, ...weights) => {
    const { checkTypes, columnWeights } = profileOf(labels);
    expect(checkTypes.map(({ neighbours }) => neighbours.join()).sort()).toEqual(types.toSorted());
    expect(columnWeights).toEqual(weights.map(fromWeight3));
  });

  test('random labels have the weights of Proposition 5.1', () => {
    expect(profileOf().columnWeights).toEqual([THIRD, THIRD].map(fromWeight3));
  });

  test.each([
    ['gallager-a', ['111222', '111122', '111112']],
    ['gallager-b', ['111112']],
  ])('%s by checks ranks them as the paper does', (decoder, best) => {
    const channel = { errorRatesAt: (rate) => [0.01, rate], worst: 0.5 };
    const ranked = TABLE_III.map(([labels]) => ({
      labels,
      ...pageThreshold(profileOf(labels), channel, { decoder, weighting: 'checks' }),
    })).sort((a, b) => b.threshold - a.threshold);
    expect(ranked.slice(0, best.length).map(({ labels }) => labels)).toEqual(best);
  });

  test('are all listed', () => {
    expect([allLabelSets(4, 6).length, allLabelSets(8, 6).length]).toEqual([28, 924]);
    expect(() => allLabelSets(8, 36)).toThrow('the row weight must be at most 8, got 36');
  });
});

test('a channel that is never good enough has no threshold', () => {
  const channel = { errorRatesAt: (rate) => [0.3, rate], worst: 0.5 };
  expect(pageThreshold({ checkTypes: '6/0_0/6', columnWeights: 3 }, channel).threshold).toBeNull();
});

test.each([
  ['1/5_5', {}, 'check types look like'],
  ['1/5_2/2/2', {}, 'a count for each of 2 pages, got T(2,2,2)'],
  ['2/2/2', {}, 'an error rate for each of 3 pages, got 2'],
  ['6/0', {}, 'a neighbour on page 1'],
  ['3/3:0', {}, 'must be above 0'],
  ['3/3', { decoder: 'gallager-a', votes: 2 }, 'takes no votes'],
  ['3/3', { weighting: 'nodes' }, 'one of edges, checks, all-checks'],
])('refuses %s with %o', (checkTypes, options, message) => {
  expect(() => pageThreshold({ checkTypes, columnWeights: 3 }, MLC, options)).toThrow(message);
});
