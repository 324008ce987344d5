import { describe, expect, it } from 'vitest';
import { GaloisField } from '../../../src/algebra/galois-field.ts';
import { rowOf, transpose } from '../../../src/algebra/sparse-matrix.ts';
import { girth } from '../../../src/analysis/girth.ts';
import { hasGirth12, leastGirth12Sizes, powerLayout } from '../../../src/construct/girth12.ts';
import { codeFromRecipe } from '../../../src/construct/recipes/index.ts';
import { coupledPair, drawLabels, takesLabels } from '../../../src/topics/quantum/construct/girth12.ts';
import { quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';

const build = (keys) => quantumCodeFromRecipe(`girth12:${keys}`);
const girthsOf = ({ hx, hz }) => [girth(hx), girth(hz)];
const rowsOf = ({ matrix, m }) => Array.from({ length: m }, (_, row) => [...rowOf(matrix, row)]);
const overlap = (first, second) => first.filter((column) => second.includes(column)).length;

/** The paper's convention: the row in which each circulant's first column has its one. */
function exponentsOf({ matrix, n }, size) {
  const byColumn = transpose(matrix);
  return [0, 1].map((side) =>
    Array.from({ length: n / size }, (_, block) => rowOf(byColumn, block * size)[side] % size),
  );
}

describe("Komoto and Kasai's codes of girth 12", () => {
  it('has the shifts of Figure 1, and is [[294,100]]', () => {
    const code = build('l=6,p=49');
    expect(exponentsOf(code.hx, 49).join('; ')).toBe('1,2,4,8,16,32; 4,1,2,32,8,16');
    expect(exponentsOf(code.hz, 49).join('; ')).toBe('41,17,33,48,45,47; 33,41,17,47,48,45');
    expect([code.n, code.k, ...girthsOf(code)]).toEqual([294, 100, 12, 12]);
    expect(takesLabels(powerLayout({ width: 6 }), 49)).toBe(true);
  });

  it('finds the least sizes of Table I, and takes them by default', () => {
    const least = [6, 8, 10, 12, 14, 16].flatMap((width) => leastGirth12Sizes(powerLayout({ width }), 1));
    expect(least).toEqual([49, 138, 281, 355, 609, 821]);
    const code = build('l=8');
    expect([code.n, code.k, ...girthsOf(code)]).toEqual([1104, 554, 12, 12]);
  });

  it.each(['l=6,p=48', 'l=6,p=50', 'l=6,p=64', 'l=4,p=101', 'l=6,p=486,base=3'])(
    'has girth 8 at %s',
    (keys) => {
      expect(girthsOf(build(keys))).toEqual([8, 8]);
    },
  );

  it.each([
    [{ width: 6 }, 1, 70],
    [{ width: 6, base: 3 }, 50, 90],
    [{ width: 6, sections: 3 }, 145, 175],
  ])('tells girth 12 from the shifts as a search of the graph does, for %j', (given, first, last) => {
    const layout = powerLayout(given);
    const verdicts = new Set();
    for (let size = first; size <= last; size++) {
      for (const half of coupledPair(layout, size)) expect(hasGirth12(layout, size)).toBe(girth(half) === 12);
      verdicts.add(hasGirth12(layout, size));
    }
    expect(verdicts.size).toBe(2);
  });

  it.each([6, 8, 10])('gives the classical matrices of Theorems 3 and 4 for l = %i', (l) => {
    const [half, whole] = [`halves=1,p=${2 ** (l / 2 + 1)}`, `p=${2 ** (l + 1)}`].map((keys) =>
      codeFromRecipe(`girth12:l=${l},${keys}`),
    );
    expect([half.n, half.m, girth(half)]).toEqual([l * 2 ** (l / 2), 2 ** (l / 2 + 2), 12]);
    expect([whole.n, whole.m, girth(whole)]).toEqual([l * 2 ** (l + 1), 2 ** (l + 2), 12]);
  });

  it('has the classical matrix as its H_X', () => {
    expect(rowsOf(codeFromRecipe('girth12:l=6'))).toEqual(rowsOf(build('l=6').hx));
  });

  it('couples three sections into [[2790,1552]] at the least size, 155', () => {
    const code = build('l=6,sections=3');
    expect([code.n, code.k, code.hx.m, ...girthsOf(code)]).toEqual([2790, 1552, 4 * 155, 12, 12]);
    const firstRows = [code.hx, code.hz].map(({ matrix }) => Math.floor(rowOf(matrix, 0)[0] / (6 * 155)));
    expect(firstRows).toEqual([0, 2]);
  });

  it("lacks girth 12 at Theorem 14's bound, and has it from 2^(2l + 1)", () => {
    for (const size of [4160, 5120])
      expect(girth(coupledPair(powerLayout({ width: 6, sections: 2 }), size)[0])).toBe(8);
    for (const width of [6, 8, 10]) {
      for (let more = 0; more < 100; more++)
        expect(hasGirth12(powerLayout({ width, sections: 3 }), 2 ** (2 * width + 1) + more)).toBe(true);
    }
  });

  it('meets Theorem 9 exactly where no X check shares more than two qubits with a Z check', () => {
    const layout = powerLayout({ width: 8 });
    const verdicts = new Set();
    for (let size = 2; size <= 40; size++) {
      const [hx, hz] = coupledPair(layout, size).map(rowsOf);
      const most = Math.max(...[hx[0], hx[size]].flatMap((xRow) => hz.map((zRow) => overlap(xRow, zRow))));
      expect(takesLabels(layout, size)).toBe(most === 2);
      verdicts.add(most === 2);
    }
    expect(verdicts.size).toBe(2);
  });

  it.each([
    [4, 6, 49, 3],
    [16, 6, 49, 1],
    [256, 8, 138, 1],
  ])('is orthogonal over GF(%i) and as bits, with l = %i', (fieldSize, width, size, sections) => {
    const [layout, field] = [powerLayout({ width, sections }), new GaloisField(fieldSize)];
    const [xChecks, zChecks] = coupledPair(layout, size).map(({ matrix }) => transpose(matrix).columns);
    const [gammas, deltas] = drawLabels(layout, size, field, 1);
    const products = new Map();
    for (const [entry, gamma] of gammas.entries()) {
      for (const other of [entry & ~1, entry | 1]) {
        const pair = `${xChecks[entry]},${zChecks[other]}`;
        products.set(pair, (products.get(pair) ?? 0) ^ field.multiply(gamma, deltas[other]));
      }
    }
    expect(new Set(products.values())).toEqual(new Set([0]));
    for (const labels of [gammas, deltas]) {
      expect(labels).not.toContain(0);
      expect(new Set(labels).size).toBe(fieldSize - 1);
    }

    const code = build(`l=${width},p=${size},sections=${sections},field=${fieldSize}`);
    expect([code.n, code.qubitsPerSymbol]).toEqual([field.degree * width * size * sections, field.degree]);
    const zRows = rowsOf(code.hz);
    for (const xRow of rowsOf(code.hx).slice(0, 8))
      expect(zRows.filter((zRow) => overlap(xRow, zRow) % 2)).toEqual([]);
    // Labels that only scale rows and columns would keep the dependent row of each binary matrix.
    expect(code.rank).toBe(code.m);
  });

  it('draws the same labels from one seed, and others from another', () => {
    const [first, again, other] = [1, 1, 2].map((seed) =>
      rowsOf(build(`l=6,field=4,seed=${seed}`).hx).join(),
    );
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });

  it.each([
    ['p=49', /needs l=/],
    ['l=7', /l must be even, such as 6 or 8/],
    ['l=4', /girth 12 needs l of at least 6/],
    ['l=6,p=0', /circulant size p must be from 1/],
    ['l=6,p=99999999999', /circulant size p must be from 1/],
    ['l=6,base=1', /base must be from 2/],
    ['l=64,sections=256', /no circulant size up to 128/],
    ['l=6,field=5', /field size must be one of 4/],
    ['l=6,p=2,field=4', /share more at p = 2/],
    ['l=6,p=20000,field=4', /l times p must be from 1 to 65536/],
    ['l=6,sections=256,field=256', /number of symbols of GF\(256\)/],
    ['l=6,seed=2', /seed needs field/],
  ])('refuses %s', (keys, message) => {
    expect(() => build(keys)).toThrow(message);
  });
});
