import { describe, expect, it } from 'vitest';
import { resolveQuantumChannel } from '../../../src/topics/quantum/channel.ts';
import { QuantumCode, quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { quantumErrorRates } from '../../../src/topics/quantum/short/rates.ts';
import { checksOf } from '../../reference/quantum.ts';
import { allOperators, bruteForceRates } from '../../reference/short-codes.ts';
import { FIVE_QUBIT } from '../../support/quantum.ts';

const DECODERS = ['map', 'se', 'seo'];
const STEANE = 'paulis:checks=XIXIXIX/IXXIIXX/IIIXXXX/ZIZIZIZ/IZZIIZZ/IIIZZZZ';
const probabilitiesOf = ({ at, ...channel }) => resolveQuantumChannel(channel).modelAt(at).probabilities;
const repetition = (n) =>
  QuantumCode.fromPaulis(Array.from({ length: n - 1 }, (_, at) => `${'I'.repeat(at)}ZZ`.padEnd(n, 'I')));

const CHANNELS = [
  { at: 0.1 },
  { at: 0.9 },
  { at: 0.2, channel: 'bit-flip' },
  { at: 0.03, channel: 'xz', bias: 10 },
  { at: 0.05, channel: 'amplitude-damping', bias: 3 },
];
const SMALL_CODES = [
  'random:n=5,k=1',
  'random:n=4,k=2,seed=3',
  'random:n=5,k=3',
  'cyclic:checks=XZZXI',
  'paulis:checks=YIII/IXXI/IZZI',
  'paulis:checks=XX/ZZ',
];

describe('exact error rates', () => {
  it('solves the biased XZ channel', () => {
    const [, x, , y] = probabilitiesOf({ at: 0.01, channel: 'xz', bias: 10 });
    expect([x.toExponential(6), y.toExponential(6)]).toEqual(['9.083333e-4', '8.334034e-6']);
  });

  it.each([
    ['cyclic:checks=YZIZY', '6.150829e-4', '6.198958e-4', '9.788792e-4'],
    ['cyclic:checks=XZIZXII', '3.111193e-4', '3.178568e-4', '8.955062e-4'],
    ['cyclic:checks=YZIZYII', '7.010454e-4', '7.627436e-4', '8.955062e-4'],
    [STEANE, '1.681140e-3', '1.701496e-3', '1.733255e-3'],
    ['cyclic:checks=ZIZYIIIIY', '6.479398e-5', '6.776540e-5', '3.357811e-4'],
  ])('gives the independently computed rates of %s', (recipe, ...expected) => {
    const [xz, damping] = ['xz', 'amplitude-damping'].map((channel) =>
      quantumErrorRates(quantumCodeFromRecipe(recipe), { at: 0.01, bias: 10, channel }),
    );
    expect([xz.map, xz.seo, damping.map].map((rate) => rate.toExponential(6))).toEqual(expected);
  });

  it.each(SMALL_CODES)('agrees with brute force on %s', (recipe) => {
    const code = quantumCodeFromRecipe(recipe);
    for (const channel of CHANNELS) {
      const expected = bruteForceRates(checksOf(code), probabilitiesOf(channel));
      for (const tolerance of [undefined, 0]) {
        const rates = quantumErrorRates(code, { ...channel, tolerance });
        for (const decoder of DECODERS) expect(rates[decoder]).toBeCloseTo(expected[decoder], 12);
      }
    }
  });

  it('keeps the digits of a rate far below the rounding of 1', () => {
    // Five flips of nine defeat a majority vote, in 126 ways.
    for (const tolerance of [undefined, 1e-7]) {
      const rates = quantumErrorRates(repetition(9), { at: 1e-9, channel: 'bit-flip', tolerance });
      for (const decoder of DECODERS) expect(rates[decoder] / 126e-45).toBeCloseTo(1, 6);
    }
  });

  it('takes the ends of the range', () => {
    expect(quantumErrorRates(FIVE_QUBIT, { at: 0 })).toEqual({ map: 0, se: 0, seo: 0 });
    expect(quantumErrorRates(FIVE_QUBIT, { at: 1, channel: 'bit-flip', tolerance: 0.1 }).map).toBe(0);
  });
});

describe('truncated error rates', () => {
  it('decodes the likeliest errors, and bounds the rest by equations 47 and 55', () => {
    const code = quantumCodeFromRecipe('cyclic:checks=YIZZIY');
    const channel = { at: 0.01, channel: 'xz', bias: 10 };
    const { truncation, ...rates } = quantumErrorRates(code, { ...channel, tolerance: 0.9 });
    const probabilities = probabilitiesOf(channel);
    const ranked = allOperators(6)
      .map((error) => ({ error, share: error.reduce((product, pauli) => product * probabilities[pauli], 1) }))
      .sort((a, b) => b.share - a.share);
    const kept = ranked.slice(0, truncation.errors);
    const least = kept.at(-1).share;
    const omitted = kept.reduce((rest, { share }) => rest - share, 1);
    const expected = bruteForceRates(checksOf(code), probabilities, least * 0.999);
    const syndromes = new Set(kept.map(({ error }) => code.syndrome(Uint8Array.from(error)).join()));
    const slacks = { map: omitted, se: omitted, seo: Math.min(omitted, (32 - syndromes.size) * least) };
    expect(truncation.errors).toBeLessThan(200);
    expect(truncation.omitted).toBeCloseTo(omitted, 12);
    for (const decoder of DECODERS) {
      expect(rates[decoder]).toBeCloseTo(expected[decoder], 12);
      expect(truncation.bounds[decoder]).toBeCloseTo(
        slacks[decoder] / (expected[decoder] - slacks[decoder]),
        8,
      );
    }
  });

  it('lies above the exact rate, within its bound and the tolerance', () => {
    for (const [seed, channel] of CHANNELS.entries()) {
      const code = quantumCodeFromRecipe(`random:n=8,k=${1 + (seed % 3)},seed=${seed}`);
      const exact = quantumErrorRates(code, channel);
      const { truncation, ...rates } = quantumErrorRates(code, { ...channel, tolerance: 0.01 });
      for (const decoder of DECODERS) {
        const excess = rates[decoder] / exact[decoder] - 1;
        expect(excess).toBeGreaterThan(-1e-12);
        expect(excess).toBeLessThan(truncation.bounds[decoder] + 1e-12);
        expect(truncation.bounds[decoder]).toBeLessThanOrEqual(0.01);
      }
    }
  });

  it('serves for a code that is too long for the exact rates', () => {
    // All but four checks hold idle qubits in place, and leave the five-qubit code's rate as it is.
    const idle = Array.from({ length: 28 }, (_, at) => `${'I'.repeat(at)}Z`.padEnd(33, 'I'));
    const active = ['XZZXI', 'IXZZX', 'XIXZZ', 'ZXIXZ'].map((check) => check.padStart(33, 'I'));
    const { map, truncation } = quantumErrorRates(QuantumCode.fromPaulis([...idle, ...active]), { at: 1e-5 });
    const excess = map / bruteForceRates(checksOf(FIVE_QUBIT), probabilitiesOf({ at: 1e-5 })).map - 1;
    expect(excess).toBeGreaterThan(0);
    expect(excess).toBeLessThan(Math.min(0.01, truncation.bounds.map));
  });

  it('names what it cannot take', () => {
    expect(() => quantumErrorRates(repetition(34), { at: 0.01 })).toThrow(/got \[\[34,1\]\]; simulate it/);
    expect(() => quantumErrorRates(FIVE_QUBIT, { at: 0.1, channel: 'qudit' })).toThrow(/the channel/);
    expect(() => quantumErrorRates(FIVE_QUBIT, { at: 0.1, tolerance: -1 })).toThrow(/the tolerance/);
    expect(() => quantumErrorRates(FIVE_QUBIT, {})).toThrow(/the error probability/);
  });
});
