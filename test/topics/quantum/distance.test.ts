import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { Code } from '../../../src/index.ts';
import { quantumDistance } from '../../../src/topics/quantum/analysis/distance/index.ts';
import { cssViews } from '../../../src/topics/quantum/analysis/distance/views.ts';
import { QuantumCode, quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { exhaustiveDistance, expectWitness, randomStabilizerCode } from '../../support/quantum-distance.ts';

describe('quantumDistance', () => {
  it.each([
    ['XZZXI/IXZZX/XIXZZ/ZXIXZ', 3],
    // Shor's code has stabilizers of weight 2.
    ['ZZIIIIIII/IZZIIIIII/IIIZZIIII/IIIIZZIII/IIIIIIZZI/IIIIIIIZZ/XXXXXXIII/IIIXXXXXX', 3],
    ['YYIIIIIII/IYYIIIIII/IIIZZIIII/IIIIZZIII/IIIIIIZZI/IIIIIIIZZ/XXXXXXIII/IIIXXXXXX', 3],
    ['ZZI/IZZ', 1],
    ['XXXXI/ZZZZI', 1],
  ])('of %s is %i', async (checks, distance) => {
    const code = quantumCodeFromRecipe(`paulis:checks=${checks}`);
    const found = await quantumDistance(code);
    expect(found).toMatchObject({ lower: distance, upper: distance, exact: true });
    expectWitness(code, found);
  });

  it('agrees with trying every operator, on random codes', async () => {
    const random = new Random(1);
    for (let trial = 0; trial < 30; trial++) {
      const code = randomStabilizerCode(random, 6 + (trial % 7), trial % 2 === 0);
      const found = await quantumDistance(code, { seed: trial });
      expect([found.lower, found.exact]).toEqual([exhaustiveDistance(code), true]);
      expectWitness(code, found);
    }
  });

  it('does not trust a stated distance', async () => {
    const code = QuantumCode.fromPaulis(['XXXX', 'ZZZZ'], { distance: 4 });
    expect((await quantumDistance(code)).lower).toBe(2);
  });

  it('uses no symmetry that only one half has', () => {
    const hz = Code.fromShifts(8, [[[0, 1, 2, 3, 4, 5, 6, 7]]]);
    const sizes = (hx) => cssViews(hx, hz).map(({ code }) => code.circulantSize);
    expect(sizes(Code.fromShifts(8, [[[0, 2]]]))).toEqual([8, 8]);
    expect(sizes(Code.fromRows(8, [[0, 2]]))).toEqual([1, 1]);
  });

  it('has bounds and a witness however soon it is stopped', async () => {
    const code = quantumCodeFromRecipe('panteleev:name=A5');
    for (const limits of [{ seconds: 0 }, { signal: AbortSignal.abort() }]) {
      const found = await quantumDistance(code, limits);
      expect(found).toMatchObject({ lower: 1, exact: false });
      expectWitness(code, found);
    }
  });

  it('is infinite without a logical qubit', async () => {
    const found = await quantumDistance(QuantumCode.fromPaulis(['XX', 'ZZ']));
    expect(found).toEqual({ lower: Infinity, upper: Infinity, exact: true, witness: undefined });
  });

  it('refuses what it cannot take', async () => {
    const code = quantumCodeFromRecipe('surface:d=3');
    await expect(quantumDistance(code.hx)).rejects.toThrow('must be a QuantumCode');
    await expect(quantumDistance(code, { second: 1 })).rejects.toThrow('"second"');
    await expect(quantumDistance(code, { seconds: -1 })).rejects.toThrow('time limit');
  });
});
