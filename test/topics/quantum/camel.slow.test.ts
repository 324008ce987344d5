import { describe, expect, it } from 'vitest';
import { rowOf, transpose } from '../../../src/algebra/sparse-matrix.ts';
import { DistanceSearch, quantumDistance } from '../../../src/topics/quantum/analysis/distance/index.ts';
import { quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { errorsOfWeight } from '../../reference/quantum.ts';
import { countFrames, uncorrected } from '../../support/quantum.ts';

const Q1 = quantumCodeFromRecipe('camel:p=7,sigma=3');

function expectLogical(code, operator, weight) {
  expect(operator.filter(Boolean)).toHaveLength(weight);
  expect(code.syndrome(operator)).not.toContain(1);
  expect(code.isStabilizer(operator)).toBe(false);
}

/** Lines of a cyclic plane, line 0 among them, that cover each point twice or not at all: a dual hyperoval. */
function dualHyperoval({ hx }) {
  const lines = transpose(hx.matrix);
  const differenceSet = rowOf(lines, 0);
  const oval = Array.from(differenceSet, (point) => point - differenceSet[0]);
  const oddPoints = new Set();
  for (const point of oval.flatMap((line) => [...rowOf(lines, line)])) {
    if (!oddPoints.delete(point)) oddPoints.add(point);
  }
  const [first, second] = oddPoints;
  return [...oval, rowOf(hx.matrix, first).find((line) => rowOf(hx.matrix, second).includes(line))];
}

describe('the distances of CAMEL codes', () => {
  it.each([
    ['camel:p=7,sigma=3', 6],
    ['camel-eg:s=1', 3],
    ['camel-eg:s=2', 5],
    ['camel-pg:s=2', 6],
  ])('proves that %s has distance %i', async (recipe, upper) => {
    expect(await quantumDistance(quantumCodeFromRecipe(recipe))).toMatchObject({ upper, exact: true });
  });

  it.each([
    [11, 2, 12],
    [13, 2, 14],
    [17, 3, 18],
    [19, 3, 20],
  ])('finds at p = %i, sigma = %i a logical operator of weight %i', (p, sigma, weight) => {
    const code = quantumCodeFromRecipe(`camel:p=${p},sigma=${sigma}`);
    const search = new DistanceSearch(code, 1);
    for (let turn = 0; turn < 2000 && search.distance.upper > weight; turn++) search.advance();
    expectLogical(code, search.distance.witness, weight);
  });

  it.each([2, 3, 4, 5, 6])('meets the stated distances of both planes at s = %i', (s) => {
    const [projective, euclidean] = ['pg', 'eg'].map((kind) => quantumCodeFromRecipe(`camel-${kind}:s=${s}`));
    const lines = dualHyperoval(projective);
    const operatorOf = ({ n }, skipped) =>
      Uint8Array.from({ length: n }, (_, qubit) => lines.includes(qubit + skipped));
    expect([euclidean.options.distance, projective.options.distance]).toEqual([2 ** s + 1, 2 ** s + 2]);
    expectLogical(euclidean, operatorOf(euclidean, 1), 2 ** s + 1);
    expectLogical(projective, operatorOf(projective, 0), 2 ** s + 2);
  });
});

describe('the ensemble decoder', () => {
  it('corrects all 11,025 double errors of Q1, of which one BP fails 441', async () => {
    const [errors, options] = [[...errorsOfWeight(Q1.n, 2)], { iterations: 15, prior: 0.02 }];
    expect(errors).toHaveLength(11025);
    expect(await uncorrected(Q1, { ...options, retry: 'ensemble' }, errors)).toEqual([]);
    expect(await uncorrected(Q1, options, errors)).toHaveLength(441);
  });

  it('matches the genie on Q1, five times below one BP', async () => {
    const failures = async (retry) =>
      (await countFrames(Q1, { at: 0.02, frames: 30000, iterations: 15, retry })).frameErrors;
    const [single, ensemble, genie] = [await failures(), await failures('ensemble'), await failures('genie')];
    // The expected rates are samples of the same size, so the variances add.
    const deviationsOf = (count, rate) => Math.abs(count - 30000 * rate) / Math.sqrt(2 * 30000 * rate);
    expect(deviationsOf(single, 2.6e-2)).toBeLessThan(3);
    expect(deviationsOf(ensemble, 4.8e-3)).toBeLessThan(3);
    expect(Math.abs(ensemble - genie)).toBeLessThan(0.05 * genie);
  });

  it('ranks the decoders of E4 as section VI does', async () => {
    const code = quantumCodeFromRecipe('camel-eg:s=4');
    const failures = async (decoder, retry) =>
      (await countFrames(code, { at: 0.04, frames: 500, iterations: 15, decoder, retry })).frameErrors;
    const [genie, binaryGenie] = [await failures('bp4', 'genie'), await failures('bp2', 'genie')];
    const [single, binary] = [await failures('bp4'), await failures('bp2')];
    const ensemble = await failures('bp4', 'ensemble');
    expect(Math.abs(ensemble - genie)).toBeLessThanOrEqual(2);
    expect(ensemble).toBeLessThan(single);
    expect(genie).toBeLessThan(binaryGenie);
    expect(single).toBeLessThan(binary);
  });
});
