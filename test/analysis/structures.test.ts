import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { canonicalForm, formOf, subgraphOf } from '../../src/analysis/structures/canonical-form.ts';
import { normalGraph } from '../../src/analysis/structures/subgraph.ts';
import { Code } from '../../src/code/code.ts';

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
