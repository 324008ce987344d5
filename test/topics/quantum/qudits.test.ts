import { describe, expect, test } from 'vitest';
import { GaloisField } from '../../../src/algebra/galois-field.ts';
import { Random } from '../../../src/algebra/random.ts';
import { rowOf } from '../../../src/algebra/sparse-matrix.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import { Code, createCodec } from '../../../src/index.ts';
import { NonBinaryCode, unpackSymbols } from '../../../src/topics/nonbinary/index.ts';
import { boundedDistanceRate } from '../../../src/topics/quantum/analysis/bounded-distance.ts';
import { quditCode } from '../../../src/topics/quantum/construct/qudits.ts';
import { createScalarDecoder } from '../../../src/topics/quantum/decoders/classical.ts';
import {
  createQuantumDecoder,
  formatPauli,
  parsePauli,
  quantumCodeFromRecipe,
} from '../../../src/topics/quantum/index.ts';
import { errorsOfWeight } from '../../reference/quantum.ts';
import { sumBeliefs } from '../../reference/supernodes.ts';
import { FIVE_QUBIT, uncorrected } from '../../support/quantum.ts';
import { openSetting, outcomeOf, quditErrors } from '../../support/quantum-parts.ts';

const named = (name, q = 2) => quantumCodeFromRecipe(`lai-kuo:name=${name},q=${q}`);
const rowsOf = ({ matrix }) => Array.from({ length: matrix.rowCount }, (_, row) => [...rowOf(matrix, row)]);
const near = (values) => Array.from(values, (value) => expect.closeTo(value, 2));
const channelOf = (q) => (q === 2 ? 'depolarizing' : 'qudit');

/** One check for each row of each binary matrix, times ω to the power beside it. */
function stacked(fieldSize, slots, polynomial) {
  const field = new GaloisField(fieldSize, { polynomial });
  const graph = Code.fromRows(
    slots[0][0].n,
    slots.flatMap(([half]) => rowsOf(half)),
  );
  const labels = slots.flatMap(([half, exponent]) => new Array(half.edges).fill(field.power(exponent)));
  return quditCode(NonBinaryCode.fromGraph(graph, fieldSize, labels, { polynomial }), { linear: false });
}

describe('codes', () => {
  test.each([
    ['steane3', 7, 1],
    ['steane7', 7, 1],
    ['hp129', 129, 28],
    ['bicycle256', 256, 32],
    ['gb126', 126, 28],
  ])('%s is [[%i,%i]] over each field', (name, n, k) => {
    for (const l of [1, 2, 4]) {
      const code = named(name, 2 ** l);
      expect([code.n, code.k, code.qubitsPerSymbol]).toEqual([l * n, l * k, l]);
    }
  });

  test('[[129,28]] has 101 checks of mean weight 5.90', () => {
    const { m, generators } = named('hp129');
    expect([m, (generators.columns.length / m).toFixed(2)]).toEqual([101, '5.90']);
  });

  test('[[256,32]] has rank 112 and row weight 16, and a removed row is a logical operator', () => {
    const code = named('bicycle256');
    expect([code.hx.rank, new Set(rowsOf(code.hx).map((row) => row.length))]).toEqual([112, new Set([16])]);
    const removed = quantumCodeFromRecipe('bicycle:n=256,k=0,a=0/2/8/58/67/68/106/111').check(0);
    expect([code.syndrome(removed).includes(1), code.isStabilizer(removed)]).toEqual([false, false]);
  });

  test('no way to put H_X and H_Z of [[126,28]] in the four slots of (12) commutes, and the repair does', () => {
    const { hx, hz } = named('gb126');
    for (const polynomial of [19, 25]) {
      for (let choice = 1; choice < 15; choice++) {
        const slots = [0, 1, 2, 3].map((slot) => [(choice >> slot) & 1 ? hx : hz, slot]);
        const code = () => stacked(16, slots, polynomial);
        expect(code, `${polynomial} ${choice}`).toThrow('must commute');
      }
    }
    const repaired = stacked(16, [
      [hx, 1],
      [hx, 6],
      [hz, 4],
      [hz, 9],
    ]);
    const ours = named('gb126', 4);
    expect([repaired.k, repaired.hx.m]).toEqual([56, 126]);
    for (let check = 0; check < ours.m; check++) expect(repaired.isStabilizer(ours.check(check))).toBe(true);
  });

  test.each([2, 4, 8, 16])('two elements of GF(%i²) commute when their (3) is 0', (q) => {
    const field = new GaloisField(q * q);
    const power = (element, exponent) => element && field.power(field.log(element) * exponent);
    const random = new Random(q);
    for (let trial = 0; trial < 12; trial++) {
      const [u, v] = [0, 0].map(() => 1 + random.below(q * q - 1));
      const sum = field.multiply(u, power(v, q)) ^ field.multiply(v, power(u, q));
      const quotient = field.multiply(sum, power(field.power(2) ^ field.power(2 * q), -1));
      let trace = 0;
      for (let exponent = 1; exponent < q; exponent *= 2) trace ^= power(quotient, exponent);
      const [first, second] = [u, v].map((entry) =>
        quantumCodeFromRecipe(`qudits:q=${q},rows=${entry},span=additive`),
      );
      expect(first.syndrome(second.check(0))[0]).toBe(trace);
    }
  });

  test('two rows of a Reed-Solomon matrix give [[16,12,3]] over GF(4)', async () => {
    const rows = [new Array(16).fill(1), [...Array(16).keys()]].map((row) => row.join('/')).join('_');
    const code = quantumCodeFromRecipe(`qudits:q=4,rows=${rows}`);
    expect([code.n, code.k]).toEqual([32, 24]);
    expect(
      await uncorrected(code, { decoder: 'lookup', radius: 1, channel: 'qudit' }, quditErrors(code)),
    ).toEqual([]);
  });

  test.each([
    ['lai-kuo:name=steane3,q=3', 'q must be one of 2, 4, 8, 16'],
    ['qudits:q=2,rows=1/4', 'an entry of rows'],
    ['qudits:q=2,rows=1/1/1', 'row 0 and ω^1 times row 0'],
  ])('%s is refused', (recipe, message) => {
    expect(() => quantumCodeFromRecipe(recipe)).toThrow(message);
  });
});

describe("Steane's code", () => {
  const options = { prior: 0.1, iterations: 10 };
  const estimateOf = async (code, decoder, error) => {
    const { estimate } = (await createQuantumDecoder(code, { decoder, ...options })).decode(
      code.syndrome(parsePauli(error)),
    );
    return formatPauli(estimate);
  };

  test.each(['bp4', 'bp-vector'])('with 3 rows, %s fails on one single error', async (decoder) => {
    const code = named('steane3');
    expect((await uncorrected(code, { decoder, ...options }, errorsOfWeight(7, 1))).map(formatPauli)).toEqual(
      ['IIIIYII'],
    );
    expect(await estimateOf(code, decoder, 'IIIIYII')).toBe('IIYYYYI');
  });

  test.each(['bp4', 'bp-vector'])(
    'with 7 rows, %s corrects all single errors and 42 double ones',
    async (decoder) => {
      const code = named('steane7');
      expect(await uncorrected(code, { decoder, ...options }, errorsOfWeight(7, 1))).toEqual([]);
      expect(await uncorrected(code, { decoder, ...options }, errorsOfWeight(7, 2))).toHaveLength(189 - 42);
      expect(await estimateOf(code, decoder, 'XIIIIIZ')).toBe('XIIIIIZ');
    },
  );

  test('method 2 makes the same mistake with 3 rows, and misses XIIIIIZ with 7', async () => {
    expect(await estimateOf(named('steane3'), 'supernode', 'IIIIYII')).toBe('IIYYYYI');
    // As in their Figure 8, the tenth iteration blames every qubit.
    expect(await estimateOf(named('steane7'), 'supernode', 'XIIIIIZ')).toMatch(/^[XYZ]{7}$/);
  });

  test('over GF(4), all 105 single errors are corrected, in our basis and in that of (11)', async () => {
    const { hx } = named('steane7');
    for (const code of [
      named('steane7', 4),
      stacked(
        16,
        [0, 1, 2, 3].map((exponent) => [hx, exponent]),
      ),
    ]) {
      const errors = [...quditErrors(code)];
      expect(errors).toHaveLength(105);
      for (const decoder of ['bp-qudit', 'bp-vector'])
        expect(await uncorrected(code, { decoder, channel: 'qudit', ...options }, errors)).toEqual([]);
    }
  });
});

test('three iterations correct all single errors of [[129,28]] with an offset of 0.5, and not without', async () => {
  const missedWith = (offset) =>
    uncorrected(named('hp129'), { offset, prior: 0.02, iterations: 3 }, errorsOfWeight(129, 1));
  expect(await missedWith(0.5)).toEqual([]);
  expect(await missedWith(0)).not.toEqual([]);
});

describe.each([
  [2, 'flooding'],
  [2, 'layered'],
  [4, 'flooding'],
  [4, 'layered'],
  [8, 'flooding'],
])('vectors for q = %i, %s', (q, schedule) => {
  const code = named('steane7', q);
  // No error has this syndrome, so BP runs to its limit.
  const syndrome = Uint8Array.from({ length: code.m }, (_, check) => Number(check % 9 === 0));
  // The channel is poor, since a transform in floats loses digits as a message nears an LLR of 15.
  const options = { channel: channelOf(q), at: 0.45, iterations: 2, schedule };

  test('method 1 gives the posteriors of scalar BP', async () => {
    const [vector, scalar] = await Promise.all(
      ['bp-vector', 'bp-qudit'].map(async (decoder) => {
        const { parts } = await openSetting(code, { decoder, ...options, scale: 0.8, damping: 0.1 });
        return [...outcomeOf(parts[0], syndrome).posteriors];
      }),
    );
    expect(vector).toEqual(near(scalar));
  });

  test('method 2 gives those of direct convolution', async () => {
    const { parts, model } = await openSetting(code, { decoder: 'supernode-qudit', ...options });
    const nodes = rowsOf(named('steane7').hx).map((variables, row) => {
      let sum = 0;
      for (let copy = 0; 14 * copy < code.m; copy++)
        sum |= (2 * syndrome[14 * copy + row] + syndrome[14 * copy + 7 + row]) << (2 * copy);
      return { variables, sum };
    });
    expect([...outcomeOf(parts[0], syndrome).posteriors]).toEqual(
      near(sumBeliefs(nodes, model.probabilities, 7, options)),
    );
  });
});

test('a supernode with labels gives the exact posteriors of a code with one', async () => {
  const code = quantumCodeFromRecipe('qudits:q=2,rows=1/2/3/2');
  const { parts, model } = await openSetting(code, {
    decoder: 'supernode',
    channel: 'amplitude-damping',
    bias: 3,
    at: 0.1,
  });
  const shares = [0, 1, 2, 3].map(() => [0, 0, 0, 0]);
  for (const error of [1, 2, 3, 4].flatMap((weight) => [...errorsOfWeight(4, weight)])) {
    if (code.syndrome(error).join() !== '1,0') continue;
    const chance = error.reduce((product, pauli) => product * model.probabilities[pauli], 1);
    for (const [qubit, pauli] of error.entries()) shares[qubit][pauli] += chance;
  }
  const expected = shares.flatMap(([none, ...errors]) => errors.map((share) => Math.log(none / share)));
  expect([...outcomeOf(parts[0], Uint8Array.of(1, 0), { iterations: 1 }).posteriors]).toEqual(near(expected));
});

test('supernodes and tables refuse codes that do not suit them', async () => {
  await expect(createQuantumDecoder(FIVE_QUBIT, { decoder: 'supernode' })).rejects.toThrow(
    'the qubits of check 0 have 1',
  );
  await expect(createQuantumDecoder(named('hp129'), { decoder: 'lookup', radius: 3 })).rejects.toThrow(
    'up to weight 3',
  );
});

test('the bounded-distance rate is (30)', () => {
  const chance = (weight, ways) => ways * 0.1 ** weight * 0.9 ** (7 - weight);
  expect(boundedDistanceRate(7, 0.1, 1)).toBeCloseTo(1 - chance(0, 1) - chance(1, 7), 12);
  expect(boundedDistanceRate(7, 0.1, [1, 1, 2 / 9])).toBeCloseTo(
    1 - chance(0, 1) - chance(1, 7) - (2 / 9) * chance(2, 21),
    12,
  );
  expect(boundedDistanceRate(7, 1e-9, [1, 1]) / 21e-18).toBeCloseTo(1, 6);
  expect(() => boundedDistanceRate(7, 0.1, [1, 98.73])).toThrow('a share must be');
});

describe.each([4, 8, 64])('a classical code over GF(%i)', (q) => {
  const code = codeFromRecipe(`array:p=7,rows=3,cols=7,field=${q}`);

  test('has a wrong symbol and an erased one mended by scalar BP', async () => {
    const codec = await createCodec(code);
    const sent = unpackSymbols(code, codec.encode(new Random(q).bytes(codec.dataBytes)), code.symbolCount);
    const likelihoods = new Float32Array(q * code.symbolCount).fill(1);
    for (const [symbol, value] of sent.entries())
      likelihoods[q * symbol + (symbol === 3 ? value ^ 1 : value)] = 50 * q;
    likelihoods[q * 20] = Number.NaN;
    expect((await createScalarDecoder(code)).decodeLikelihoods(likelihoods)).toMatchObject({
      ok: true,
      symbols: sent,
    });
  });
});

test('an erased word is not decoded, even if the guess is a codeword', async () => {
  const code = NonBinaryCode.fromGraph(Code.fromRows(2, [[0, 1]]), 4, [1, 1]);
  expect((await createScalarDecoder(code)).decodeLikelihoods(new Float32Array(8)).ok).toBe(false);
});
