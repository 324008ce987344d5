import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { girth } from '../../src/analysis/index.ts';
import { Code } from '../../src/code/code.ts';
import { exponentCode, normalForm } from '../../src/construct/exponent-matrix.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { designLift } from '../../src/design/lift/design-lift.ts';
import { canonicalForm, formOf, subgraphOf } from '../../src/error-floor/structures/canonical-form.ts';
import { isEdgeColourable } from '../../src/error-floor/structures/edge-colouring.ts';
import { trappingOntology } from '../../src/error-floor/structures/ontology.ts';
import { normalGraph, restrict } from '../../src/error-floor/structures/subgraph.ts';
import { findTrappingSets } from '../../src/error-floor/trapping-sets/find-sets.ts';

const upTo = (count) => [...Array(count).keys()];
const subsetOf = (items, mask) => items.filter((_, index) => (mask >> index) & 1);
const pairsOf = (count) => upTo(count).flatMap((b) => upTo(b).map((a) => [a, b]));

describe('canonical forms', () => {
  test('tell apart exactly the 34 graphs on 5 vertices', () => {
    const forms = upTo(1024).map((mask) =>
      formOf({ weights: [4, 4, 4, 4, 4], sharedChecks: subsetOf(pairsOf(5), mask) }),
    );
    expect(new Set(forms).size).toBe(34);
  });

  test('agree with trying every permutation, on irregular sets with crowded and repeated checks', () => {
    const random = new Random(1);
    const orders = upTo(256)
      .map((code) => upTo(4).map((place) => (code >> (2 * place)) & 3))
      .filter((order) => new Set(order).size === 4);
    const pairs = upTo(400).map(() => {
      const rows = upTo(4).map(() => subsetOf(upTo(4), 1 + random.below(15)));
      const least = orders
        .map((order) =>
          String(rows.map((row) => row.reduce((mask, bit) => mask | (1 << order[bit]), 0)).sort()),
        )
        .sort()[0];
      return [least, canonicalForm(Code.fromRows(4, rows), upTo(4))];
    });
    const distinct = (key) => new Set(pairs.map(key)).size;
    expect(distinct(([, form]) => form)).toBe(distinct(([least]) => least));
    expect(distinct(String)).toBe(distinct(([least]) => least));
  });

  test('survive relabelling where refinement sees no difference, and where symmetries abound', () => {
    const torus = (steps) =>
      upTo(16).flatMap((v) => steps.map(([x, y]) => [v, ((v + x) & 3) + ((v + 4 * y) & 12)]));
    const shrikhande = torus([
      [1, 0],
      [0, 1],
      [1, 1],
    ]);
    const rook = pairsOf(16).filter(([a, b]) => a >> 2 === b >> 2 || (a & 3) === (b & 3));
    const tree = upTo(62).map((v) => [v >> 1, v + 1]);
    const random = new Random(2);
    const forms = [shrikhande, rook, tree, pairsOf(20)].map((edges) => {
      const size = Math.max(...edges.flat()) + 1;
      const relabelled = upTo(4).map(() => {
        const labels = random.shuffle(upTo(size));
        const sharedChecks = random.shuffle(edges.map((edge) => edge.map((bit) => labels[bit])));
        return formOf({ weights: Array(size).fill(19), sharedChecks });
      });
      expect(new Set([...relabelled, formOf(subgraphOf(relabelled[0]))]).size).toBe(1);
      return relabelled[0];
    });
    expect(forms[0]).not.toBe(forms[1]);
  });

  test('a normal graph exists only for an elementary set', () => {
    const code = Code.fromRows(4, [[0, 1, 2], [1, 3], [0, 3], [3]]);
    expect(normalGraph(code, [3, 0, 1])).toEqual({
      size: 3,
      edges: [
        [0, 1],
        [0, 2],
        [1, 2],
      ],
    });
    expect(() => normalGraph(code, [0, 1, 2])).toThrow('at most 2 of the bits on each check, got 3');
    expect(() => canonicalForm(code, [1, 1])).toThrow('lists 1 twice');
  });
});

describe('the ontology', () => {
  test('has as parents of a structure exactly those that its subsets induce', async () => {
    for (const [columnWeight, maxSize, maxOdd] of [
      [3, 7, 5],
      [4, 6, 10],
    ]) {
      const ontology = await trappingOntology({ columnWeight, ranges: [{ maxSize, maxOdd }] });
      for (const { name, form, size } of ontology.structures.filter(
        (structure) => structure.size === maxSize,
      )) {
        const parts = upTo(2 ** size - 1).map((mask) =>
          restrict(subgraphOf(form), subsetOf(upTo(size), mask)),
        );
        const leafless = parts.filter(
          ({ weights, sharedChecks }) =>
            weights.length > 0 &&
            weights.every((_, bit) => sharedChecks.filter((check) => check.includes(bit)).length > 1),
        );
        const connected = leafless.map(formOf).filter((part) => !part.includes('+'));
        expect(new Set(ontology.allParents(name).map((parent) => parent.form))).toEqual(new Set(connected));
      }
    }
  });

  test('grows the two (5,3) sets from the 8-cycle, and one (6,4) set from the 10-cycle too (Nguyen et al.)', async () => {
    const ontology = await trappingOntology({ columnWeight: 3, ranges: [{ maxSize: 6, maxOdd: 4 }] });
    const fromSquare = ontology.get('(4,4)#1').successors.filter(({ expansion }) => expansion === 'dot2');
    expect(fromSquare.map(({ name }) => ontology.get(name).girth).sort()).toEqual([6, 8]);
    const parentsOf = (name) => ontology.get(name).parents.map((link) => link.name);
    expect(['(6,4)#1', '(6,4)#2'].map(parentsOf).sort()).toEqual([['(4,4)#1'], ['(4,4)#1', '(5,5)#1']]);
    expect(ontology.allSuccessors('(5,5)#1').map(({ name }) => name)).toContain('(6,4)#2');
    expect(() => ontology.get('(5,3)#3')).toThrow('got "(5,3)#3"');
  });

  test('the Petersen graph needs four colours, and a pentagonal prism three', () => {
    const ringsJoined = (step) => ({
      size: 10,
      edges: upTo(5).flatMap((v) => [
        [v, (v + 1) % 5],
        [v, v + 5],
        [v + 5, 5 + ((v + step) % 5)],
      ]),
    });
    expect([
      isEdgeColourable(ringsJoined(2), 3),
      isEdgeColourable(ringsJoined(2), 4),
      isEdgeColourable(ringsJoined(1), 3),
    ]).toEqual([false, true, true]);
  });
});

describe('exponent matrices', () => {
  test("exponent e puts column k's one in row k + e", () => {
    expect([...codeFromRecipe('exponents:z=5,p=2').row(5 + 2)]).toEqual([2, 5]);
    expect(() => codeFromRecipe('exponents:z=5,p=5')).toThrow('from 0 to 4, got 5');
  });

  test('the normal form has a zero border and an ascending row', () => {
    const form = normalForm(
      Code.fromShifts(7, [
        [1, 2, 4],
        [6, 5, 3],
        [0, 0, 1],
      ]),
    );
    expect(form).toEqual({
      liftSize: 7,
      exponents: [
        [2, 6],
        [1, 2],
      ],
    });
    expect(
      normalForm(
        exponentCode({
          liftSize: 7,
          exponents: [
            [6, 2],
            [2, 1],
          ],
        }),
      ),
    ).toEqual(form);
    expect(() =>
      normalForm(
        Code.fromShifts(7, [
          [1, -1],
          [2, 3],
        ]),
      ),
    ).toThrow('got 3 in 2 x 2 blocks');
  });

  test.each([
    [3, 5, 2, 10],
    [4, 6, 5, 7],
  ])(
    'a %i x %i array without sets of 5 bits and %i odd checks needs lift size %i',
    async (blockRows, blockColumns, maxOdd, least) => {
      const range = { maxSize: 5, maxOdd };
      const { best, complete } = await designLift({
        blockRows,
        blockColumns,
        avoid: [range],
        exhaustive: true,
      });
      expect([best.liftSize, complete, best.code.n, girth(best.code)]).toEqual([
        least,
        true,
        least * blockColumns,
        6,
      ]);
      expect((await findTrappingSets(best.code, range)).counts).toEqual({});
    },
  );

  test.each([
    [{ girth: 7 }, 'girth must be even, such as 6 or 8'],
    [{ girth: 14 }, 'at most 12'],
    [{ blockColumns: 3 }, 'block columns must be from 4'],
    [{ widenOdd: 2 }, 'needs a lift size'],
    [{ avoid: [{ maxSize: 99, maxOdd: 2 }] }, 'from 1 to 24, got 99'],
    [{ avoid: ['3x3:01.02'] }, 'canonical form of a leafless'],
    [{ avoid: ['3x4:01.02.12'] }, 'of column weight 3'],
    [{ size: 7 }, 'a key of the options'],
  ])('a design refuses %j', async (options, message) => {
    await expect(designLift({ blockRows: 3, blockColumns: 5, ...options })).rejects.toThrow(message);
  });
});
