import { describe, expect, test } from 'vitest';
import { nullSpace } from '../../../src/algebra/field-elimination.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import {
  balancedPairs,
  classifyErrorBits,
  classifySet,
  isFirstOrder,
} from '../../../src/topics/nonbinary/absorbing/classify.ts';
import { keptRows, unlabelledTree } from '../../../src/topics/nonbinary/absorbing/consistency.ts';
import { findAbsorbingSets } from '../../../src/topics/nonbinary/absorbing/find.ts';
import { absorbingValues, inspectSet } from '../../../src/topics/nonbinary/absorbing/inspect.ts';
import { labelSet } from '../../../src/topics/nonbinary/absorbing/labelled-set.ts';
import { slackOf } from '../../../src/topics/nonbinary/absorbing/rules.ts';
import { labelCode } from '../../../src/topics/nonbinary/labels.ts';
import { optimizeWeights } from '../../../src/topics/nonbinary/weights/optimize.ts';
import {
  countByTuple,
  referenceAssignments,
  referenceCandidates,
  referenceObjects,
} from '../../reference/absorbing-sets.ts';
import {
  ALPHA,
  ALPHA_SQUARED,
  codeOfMatrix,
  K33,
  K44,
  matrixOfPairs,
  prism,
  twoTriples,
} from '../../support/labelled-graphs.ts';

const SIX = [0, 1, 2, 3, 4, 5];
const tupleOf = (set) => [set.size, set.unsatisfied, set.degree1, set.degree2, set.degree3].join();
const classifyOnes = (matrix) => {
  const symbols = [...matrix[0].keys()];
  return classifySet(
    codeOfMatrix(matrix),
    symbols,
    symbols.map(() => 1),
  );
};

describe('the class of a set', () => {
  test('a codeword is a balanced elementary set that takes two changes (Example 21)', () => {
    const set = classifySet(codeOfMatrix(prism(1, 1)), SIX, [2, 1, 1, 2, 1, 1]);
    expect(tupleOf(set)).toBe('6,0,0,9,0');
    expect(set).toMatchObject({ kind: 'absorbing', elementary: true, balanced: true, fewestChanges: 2 });
  });

  test('one change leaves a set of type two that takes one more (Example 21)', () => {
    const set = classifySet(codeOfMatrix(prism(ALPHA, 1)), SIX, [2, 1, 1, 2, 1, 1]);
    expect(tupleOf(set)).toBe('6,1,0,9,0');
    expect(set).toMatchObject({ typeTwo: true, elementary: false, unsatisfiedPairs: 1, fewestChanges: 1 });
  });

  test('checks of degree 3 can be satisfied (Example 20)', () => {
    const set = classifySet(codeOfMatrix(twoTriples(ALPHA_SQUARED)), SIX, [2, 3, 3, 3, 1, 1]);
    expect(set).toMatchObject({ kind: 'absorbing', typeTwo: true, degree1: 2, degree2: 5, degree3: 2 });
  });

  test('an unsatisfied check of degree 3 is not of type two', () => {
    const set = classifyOnes(matrixOfPairs('123 14 15 24 25 34 35', 3));
    expect(set).toMatchObject({ kind: 'absorbing', typeTwo: false, unsatisfied: 1, unsatisfiedPairs: 0 });
  });

  test('a triangle absorbs at column weight 3, oscillates at 4, and does neither at 5', () => {
    const sets = [3, 4, 5].map((weight) => classifyOnes(matrixOfPairs('12 13 23', weight)));
    expect(sets.map(({ kind }) => kind)).toEqual(['absorbing', 'oscillating', 'none']);
    expect(sets.map(({ fewestChanges }) => fewestChanges)).toEqual([1, 1, 0]);
    expect(sets[0].balanced).toBe(false);
  });

  test('wrong bits make up symbols, most significant first', () => {
    const code = codeOfMatrix(prism(1, 1));
    expect(classifyErrorBits(code, [0, 3, 5, 6, 9, 11])).toMatchObject({
      values: [2, 1, 1, 2, 1, 1],
      unsatisfied: 0,
    });
    expect(classifyErrorBits(code.graph, [0, 4, 5])).toMatchObject({ kind: 'absorbing', unsatisfied: 3 });
    expect(classifyErrorBits(code, []).kind).toBe('none');
  });

  test('first-order sets from size 6 have 30 pairs at g = 1 (Lemma 1)', () => {
    expect(balancedPairs(4, 6)).toHaveLength(30);
    expect([3, 4, 6, 7].map((size) => isFirstOrder(classifyOnes(K33), size))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  test('bad sets are refused', () => {
    const code = codeOfMatrix(K33);
    expect(() => classifySet(code, [0, 6], [1, 1])).toThrow('from 0 to 5, got 6');
    expect(() => classifySet(code, [0, 1], [1, 0])).toThrow('a value must be from 1 to 3, got 0');
    expect(() => classifySet(code, [0, 1], [1])).toThrow('values must have 2 entries');
  });
});

const inspect = (matrix, kind = 'general', fieldSize = 4) =>
  inspectSet(codeOfMatrix(matrix, fieldSize), [...matrix[0].keys()], kind);
/** Checks are numbered from 1, as in the thesis. */
const droppedOf = ({ matrices }) =>
  matrices.map(({ dropped }) => dropped.map((row) => row + 1).join('')).sort();
const unbrokenOf = ({ matrices }) => droppedOf({ matrices: matrices.filter(({ broken }) => !broken) });

function nullSpaceWithout(matrix, checks) {
  const set = labelSet(codeOfMatrix(matrix), SIX);
  const dropped = checks.map((check) => set.rows.indexOf(check - 1));
  return nullSpace(set.field, keptRows(set, dropped), 6).map((vector) => {
    const inverse = set.field.power(-set.field.log(vector.find(Boolean)));
    return vector.map((entry) => set.field.multiply(entry, inverse)).join('');
  });
}

/** It has the degrees, shared check and tree that the sources give for their (7,9,13,0) drawing. */
const SEVEN = matrixOfPairs('12 13 14 23 24 56 15 16 27 35 37 46 47', 5);

describe('weight consistency matrices', () => {
  test('K3,3 has six, for 34 submatrices (Examples 11 and 18)', () => {
    const { object } = inspect(K33);
    expect(droppedOf(object)).toEqual(['135', '149', '246', '258', '367', '789']);
    expect(object.submatrices).toBe(34);
  });

  test('K4,4 has 24, for 209, and a tree with 16, 9, 4 and 1 children (Examples 15 and 18)', () => {
    const { object } = inspect(K44);
    expect([object.matrices.length, object.submatrices]).toEqual([24, 209]);
    const set = labelSet(codeOfMatrix(K44), [...K44[0].keys()]);
    const tree = unlabelledTree(set, slackOf(set, 'general'));
    const fanOuts = new Set(tree.map(({ dropped, children }) => `${dropped.length}:${children.length}`));
    expect([...fanOuts]).toEqual(['0:16', '1:9', '2:4', '3:1', '4:0']);
  });

  const PRISM_MATRICES = ['135', '149', '246', '25', '28', '36', '38', '57', '67', '789'];

  test('the prism has ten of two sizes, for 32 (Example 19)', () => {
    const { object } = inspect(prism(1, 1));
    expect(droppedOf(object)).toEqual(PRISM_MATRICES);
    expect(object.submatrices).toBe(32);
    expect(nullSpaceWithout(prism(1, 1), [1, 4, 9])).toEqual(['011200', '100033']);
    expect(nullSpaceWithout(prism(1, ALPHA_SQUARED), [1, 4, 9])).toEqual(['011200']);
  });

  test.each([
    [1, 1, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]],
    [ALPHA, ALPHA, [5, 7, 10]],
    [ALPHA, 1, [1, 2]],
    [ALPHA, ALPHA_SQUARED, []],
  ])('with labels %i and %i, the unbroken ones are %j (Example 21)', (w11, w61, unbroken) => {
    const { object, worst } = inspect(prism(w11, w61));
    expect(unbrokenOf(object)).toEqual(unbroken.map((number) => PRISM_MATRICES[number - 1]));
    expect(object.removed).toBe(unbroken.length === 0);
    expect(worst === undefined).toBe(object.removed);
  });

  test('a short matrix is broken although its null space is not trivial (Examples 12, 16, 20 and 22)', () => {
    const { object } = inspect(twoTriples(ALPHA_SQUARED));
    expect(unbrokenOf(object)).toEqual(['24', '3']);
    expect([object.matrices.length, object.submatrices]).toEqual([2, 5]);
    expect(nullSpaceWithout(twoTriples(ALPHA_SQUARED), [2, 4]).every((vector) => vector.includes('0'))).toBe(
      true,
    );
    expect(inspect(twoTriples(ALPHA)).object.removed).toBe(true);
    expect(nullSpaceWithout(twoTriples(ALPHA), [3])).toEqual([]);
    expect(nullSpaceWithout(twoTriples(ALPHA), [2, 4])).toEqual(['100313']);
  });

  test('K4 at column weight 4 has one, and a (7,9,13,0) set five, for 11 (Examples 11, 13 and 17)', () => {
    expect(droppedOf(inspect(matrixOfPairs('12 13 14 23 24 34', 4)).object)).toEqual(['']);
    expect(inspect(SEVEN).object.matrices.map(({ dropped }) => dropped.length)).toEqual([2, 2, 2, 2, 2]);
    expect(inspect(SEVEN).object.submatrices).toBe(11);
  });

  test('each kind allows its own number of unsatisfied checks (Examples 9, 14 and 23)', () => {
    const mostUnsatisfied = (matrix, kind) => {
      const { degree1, object } = inspect(matrix, kind);
      return degree1 + Math.max(...object.matrices.map(({ dropped }) => dropped.length));
    };
    const sixTwo = matrixOfPairs('23 34 45 56 16 25 14 36', 3);
    expect(['elementary', 'balanced', 'general'].map((kind) => mostUnsatisfied(sixTwo, kind))).toEqual([
      2, 3, 4,
    ]);
    const heavier = matrixOfPairs('12 13 14 23 24 34 56 15 25 36 46', 4);
    expect(droppedOf(inspect(heavier).object)).toEqual(['16', '25', '34']);
    expect(mostUnsatisfied(heavier, 'oscillating')).toBe(7);
    expect(inspect(twoTriples(1), 'elementary').object).toBeUndefined();
  });

  test.each([
    ['prism', prism(1, 1), 4],
    ['two triples', twoTriples(1), 4],
    ['two triples', twoTriples(1), 8],
    ['K5 less two edges', matrixOfPairs('12 13 14 15 23 24 35 45', 4), 4],
  ])('the matrices and the search over values agree with brute force: %s', (_, matrix, fieldSize) => {
    const symbols = [...matrix[0].keys()];
    const verdicts = new Set();
    for (let seed = 1; seed <= (fieldSize === 4 ? 12 : 2); seed++) {
      const code = labelCode(codeOfMatrix(matrix), { fieldSize, seed });
      const all = referenceAssignments(code, symbols);
      for (const kind of ['elementary', 'balanced', 'general', 'oscillating']) {
        const expected = all.filter((each) => kind === 'oscillating' || each[kind]);
        const found = absorbingValues(code, symbols, kind).filter(({ values }) => values[0] === 1);
        expect(found.map(({ values, unsatisfied }) => `${values}:${unsatisfied}`).sort()).toEqual(
          expected.map(({ values, b }) => `${values}:${b}`).sort(),
        );
        expect(inspectSet(code, symbols, kind).object?.removed ?? true).toBe(expected.length === 0);
        verdicts.add(expected.length === 0);
      }
    }
    expect(verdicts.size).toBe(2);
  });
});

describe('the smallest sets of changes', () => {
  /** Those after which the values that satisfied every shared check no longer hold up. */
  function bruteForce(matrix, fieldSize, size, isBalanced = false) {
    const weight = matrix.filter((row) => row[0]).length;
    const most = Math.floor((weight - 1) / 2);
    const edges = matrix.flatMap((row, check) =>
      row.flatMap((label, symbol) => (label && row.filter(Boolean).length === 2 ? [[check, symbol]] : [])),
    );
    const rows = matrix.map((row) => [...row]);
    const count = (first, left) => {
      if (left === 0) {
        const failing = rows.filter((row) => row.reduce((sum, label) => sum ^ label));
        if (isBalanced && failing.length > (most * rows[0].length) / 2) return 1;
        return Number(rows[0].some((_, symbol) => failing.filter((row) => row[symbol]).length > most));
      }
      let total = 0;
      for (let at = first; at < edges.length; at++) {
        const [check, symbol] = edges[at];
        for (rows[check][symbol] = 2; rows[check][symbol] < fieldSize; rows[check][symbol]++)
          total += count(at + 1, left - 1);
        rows[check][symbol] = 1;
      }
      return total;
    };
    return count(0, size);
  }

  test.each([4, 8])('number 16(q-2) and 192(q-2)² over GF(%i)', (q) => {
    expect(inspect(SEVEN, 'general', q).object.changeSets).toEqual({ size: 1, count: 16 * (q - 2) });
    expect(inspect(K44, 'general', q).object.changeSets).toEqual({ size: 2, count: 192 * (q - 2) ** 2 });
    expect([bruteForce(SEVEN, q, 1), bruteForce(K44, q, 1), bruteForce(K44, q, 2)]).toEqual([
      16 * (q - 2),
      0,
      192 * (q - 2) ** 2,
    ]);
  });

  test('an (8,4) set is unbalanced by any of 20 edges, and stops absorbing by 12 (Example 5)', () => {
    const matrix = matrixOfPairs('12 23 34 14 15 56 26 37 78 48', 3);
    const counts = ['balanced', 'general'].map((kind) => inspect(matrix, kind).object.changeSets.count);
    expect(counts).toEqual([2 * 20, 2 * 12]);
    expect([bruteForce(matrix, 4, 1, true), bruteForce(matrix, 4, 1)]).toEqual(counts);
    expect(classifyOnes(matrix)).toMatchObject({ fewestChanges: 1, fewestToUnbalance: 1 });
  });
});

describe('the weight optimizer', () => {
  test.each([
    ['a codeword', prism(1, 1), 'general', 2],
    ['a codeword, as an elementary set', prism(1, 1), 'elementary', 1],
    ['a (6,1) set', prism(ALPHA, 1), 'general', 1],
    ['a set with checks of degree 3', twoTriples(ALPHA_SQUARED), 'general', 1],
  ])('removes %s with the fewest changes', async (_, matrix, kind, changes) => {
    const design = await optimizeWeights(codeOfMatrix(matrix), { kind, sets: [SIX] });
    expect(design).toMatchObject({ changedEdges: changes, remaining: 0, candidates: 1, complete: true });
    expect(referenceObjects(design.code, [SIX], kind)).toEqual([]);
  });

  const ranges = [{ maxSize: 4, maxOdd: 2 }];
  const code = codeFromRecipe('array:p=7,rows=3,cols=5,field=4');

  test('an independent search finds the objects before, and none after, on the same graph', async () => {
    const design = await optimizeWeights(code, { ranges });
    const candidates = referenceCandidates(design.code.graph, 4, 2);
    expect(design.before).toEqual(countByTuple(referenceObjects(code, candidates)));
    expect(design.before['4,2,2,5,0']).toBeGreaterThan(0);
    expect(referenceObjects(design.code, candidates)).toEqual([]);
    expect(design.code.graph.matrix).toEqual(code.graph.matrix);
    expect((await optimizeWeights(code, { ranges })).code.labels).toEqual(design.code.labels);
  });

  test('listed sets count once, and those that cannot be objects are skipped', async () => {
    const { objects, candidates } = await findAbsorbingSets(code, { ranges, list: true });
    const { symbols, values, tuple } = objects[0];
    expect(tupleOf(classifySet(code, symbols, values))).toBe(tuple);
    const sets = [symbols, [0, 1], symbols.toReversed(), [...Array(17).keys()]];
    expect(await findAbsorbingSets(code, { ranges, sets })).toMatchObject({ candidates, skipped: [1, 3] });
    expect(await findAbsorbingSets(code, { sets })).toMatchObject({ candidates: 1, complete: true });
  });

  test('a search that is cut short says so, and changes nothing', async () => {
    const design = await optimizeWeights(code, { signal: AbortSignal.abort() });
    expect(design).toMatchObject({ complete: false, changedEdges: 0 });
  });

  test.each([
    [{ kind: 'balanced', oscillating: true }, 'oscillating sets go with the kind general, got balanced'],
    [{ ranges: [{ maxSize: 17, maxOdd: 0 }] }, 'from 1 to 16, got 17'],
    [{ sets: [[0, 35]] }, 'from 0 to 34, got 35'],
    [{ sweeps: -1 }, 'sweeps must be from 0'],
    [{ size: 4 }, 'got "size"'],
  ])('%j is refused', async (options, message) => {
    await expect(optimizeWeights(code, options)).rejects.toThrow(message);
  });
});
