import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { rowOf } from '../../../src/algebra/sparse-matrix.ts';
import { conditionalLlrs } from '../../../src/topics/quantum/decoders/retries/adjusted.ts';
import { KINDS, resolveQuantumDecoder } from '../../../src/topics/quantum/decoders/settings.ts';
import {
  createQuantumDecoder,
  parsePauli,
  QuantumCode,
  quantumCodeFromRecipe,
} from '../../../src/topics/quantum/index.ts';
import { anticommute, checksOf } from '../../reference/quantum.ts';
import { sumBeliefs } from '../../reference/supernodes.ts';
import { FIVE_QUBIT, uncorrected } from '../../support/quantum.ts';
import { openSetting, outcomeOf } from '../../support/quantum-parts.ts';

const STEANE = quantumCodeFromRecipe('lai-kuo:name=steane7');
const near = (values, digits = 3) => Array.from(values, (value) => expect.closeTo(value, digits));

/** The attempts that a retry makes when `answer` gives their outcomes. By default all fail, with no error found. */
async function attemptsOf(code, { at = 0.03, decoder, ...options }, syndromes, answer = () => ({})) {
  const setting = await openSetting(code, { at, decoder });
  const calls = [];
  const parts = setting.parts.map((part, index) => ({
    ...part,
    attempt(_, changes = {}) {
      calls.push({ part: index, ...changes });
      return { ok: false, iterations: calls.length, values: new Uint8Array(code.n), ...answer(calls.length) };
    },
  }));
  const retry = KINDS.retry[options.retry].open({ ...setting, parts }, resolveQuantumDecoder(options));
  const steps = retry({ syndromes, random: () => new Random(1) });
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return { calls, outcomes: step.value, plain: setting.parts[0].priors };
}

const changedQubits = (priors, plain) => [
  ...new Set([...plain.keys()].filter((at) => priors[at] !== plain[at]).map((at) => Math.floor(at / 3))),
];
const ONE_CHECK = [Uint8Array.of(0, 1, 0, 0)];

test("perturbation raises the errors on a frustrated check's qubits, from the channel's priors each time", async () => {
  const options = { retry: 'perturbation', strength: 50, attempts: 200 };
  const { calls, outcomes, plain } = await attemptsOf(FIVE_QUBIT, options, ONE_CHECK);
  expect([calls.length, outcomes[0].iterations]).toEqual([201, 1]);
  const raises = calls.slice(1).flatMap(({ priors }) => {
    expect(changedQubits(priors, plain)).toEqual([1, 2, 3, 4]);
    return Array.from(priors.subarray(3), (llr) => Math.expm1(plain[0] - llr));
  });
  expect(Math.max(...raises)).toBeLessThan(50.001);
  expect(Math.abs(raises.reduce((sum, raise) => sum + raise) / raises.length - 25)).toBeLessThan(1);
});

test.each([1, 0])(
  'feedback takes each qubit in turn, with the priors (52) or (53) for a measured %i',
  async (bit) => {
    // This estimate fails the second check alone.
    const values = parsePauli(bit ? 'IIIII' : 'IIIIZ');
    const syndrome = bit ? ONE_CHECK[0] : new Uint8Array(4);
    expect(FIVE_QUBIT.syndrome(values).map((own, row) => own ^ syndrome[row])).toEqual(ONE_CHECK[0]);
    const { calls, plain } = await attemptsOf(
      FIVE_QUBIT,
      { retry: 'feedback', attempts: 4 },
      [syndrome],
      () => ({ values }),
    );
    const qubits = calls.slice(1).flatMap(({ priors }) => changedQubits(priors, plain));
    expect(qubits.toSorted()).toEqual([1, 2, 3, 4]);
    for (const [index, qubit] of qubits.entries()) {
      const llrs = [1, 2, 3].map(
        (pauli) => anticommute(pauli, FIVE_QUBIT.check(1)[qubit]) * (bit ? -1 : 1) * Math.log(0.97 / 0.03),
      );
      expect([...calls[index + 1].priors.subarray(3 * qubit, 3 * qubit + 3)]).toEqual(near(llrs));
    }
  },
);

describe('on two halves', () => {
  const syndromes = [new Uint8Array(7), new Uint8Array(7)];
  const found = { ok: true, values: Uint8Array.of(1, 0, 0, 0, 0, 0, 0) };
  const summaryOf = ({ calls }) =>
    calls.map(({ part, gains, priors }) => 'XZ'[part] + (gains ? 'g' : '') + (priors ? 'p' : '')).join(' ');
  const run = (options, succeeding) =>
    attemptsOf(STEANE, { decoder: 'bp2', ...options }, syndromes, (call) =>
      succeeding.includes(call) ? found : {},
    );

  test('adjusted priors are 1/2 where the other half flipped, and else p / (3 - 2p)', async () => {
    const { calls } = await run({ retry: 'adjusted' }, [1]);
    const chances = Array.from(calls[2].priors, (llr) => 1 / (1 + Math.exp(llr)));
    expect(chances).toEqual(near([0.5, ...new Array(6).fill(0.03 / 2.94)], 6));
  });

  test.each([
    [{ retry: 'adjusted' }, [], 'X Z'],
    [{ retry: 'adjusted' }, [1, 2], 'X Z'],
    [{ retry: 'adjusted' }, [2], 'X Z Xp'],
    [{ retry: 'augmented', attempts: 2 }, [3], 'X Z Xg Zg Zg'],
    [{ retry: 'combined', attempts: 2 }, [], 'X Z Xg Xg Zg Zg'],
    [{ retry: 'combined', attempts: 2 }, [3], 'X Z Xg Zp Zgp Zgp'],
    [{ retry: 'combined', attempts: 2 }, [5, 7], 'X Z Xg Xg Zg Xp Xgp'],
    [{ retry: 'combined', attempts: 2 }, [1, 3], 'X Z Zp'],
  ])('%j, when the attempts %j succeed, makes %s', async (options, succeeding, expected) => {
    expect(summaryOf(await run(options, succeeding))).toBe(expected);
  });

  test('a flip that the channel never makes leaves the priors as they were', () => {
    const llr = Math.log(0.9 / 0.1);
    expect(conditionalLlrs({ probabilities: [0.9, 0.1, 0, 0] }, 1)).toEqual(near([llr, llr]));
  });
});

describe('augmentation', () => {
  // No error has this syndrome, so BP runs to its limit.
  const syndrome = Uint8Array.of(1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

  test('doubles a fresh share of the nodes each time', async () => {
    const options = { decoder: 'supernode', retry: 'augmented', density: 0.3, attempts: 20 };
    const { calls } = await attemptsOf(STEANE, options, [syndrome]);
    const choices = calls.slice(1).map(({ gains }) => [...gains.keys()].filter((row) => gains[row] === 2));
    expect(choices.every((rows) => rows.length === 2 && rows[1] < 7)).toBe(true);
    expect(new Set(choices.map(String)).size).toBeGreaterThan(8);
  });

  test.each(['bp4', 'supernode'])('on %s equals decoding with the checks repeated', async (decoder) => {
    const repeated = [1, 8, 5, 12];
    const longer = QuantumCode.fromPaulis([...checksOf(STEANE), ...repeated.map((row) => STEANE.check(row))]);
    const [own, other] = await Promise.all(
      [STEANE, longer].map((code) => openSetting(code, { decoder, at: 0.3, iterations: 3 })),
    );
    const gains = Float32Array.from(syndrome, (_, row) => (repeated.includes(row) ? 2 : 1));
    const nodes = [0, 1, 2, 3, 4, 5, 6, 1, 5].map((row) => ({
      variables: [...rowOf(STEANE.hx.matrix, row)],
      sum: 2 * syndrome[row] + syndrome[7 + row],
    }));
    const expected =
      decoder === 'supernode'
        ? sumBeliefs(nodes, own.model.probabilities, 7, { iterations: 3 })
        : outcomeOf(other.parts[0], Uint8Array.of(...syndrome, ...repeated.map((row) => syndrome[row])))
            .posteriors;
    expect([...outcomeOf(own.parts[0], syndrome, { gains }).posteriors]).toEqual(near(expected));
  });
});

test.each(['perturbation', 'feedback'])(
  '%s breaks the tie that Poulin and Chung found in XX, ZZ',
  async (retry) => {
    const code = QuantumCode.fromPaulis(['XX', 'ZZ']);
    const errors = [parsePauli('IX')];
    expect(await uncorrected(code, { prior: 0.1 }, errors)).toEqual(errors);
    expect(await uncorrected(code, { prior: 0.1, retry }, errors)).toEqual([]);
  },
);

test.each([
  [STEANE, { retry: 'adjusted' }, 'needs the decoder bp2, got bp4'],
  [FIVE_QUBIT, { retry: 'combined', decoder: 'bp2' }, 'needs a CSS code'],
  [STEANE, { retry: 'feedback', decoder: 'bp2' }, 'needs a decoder on whole qubits'],
  [STEANE, { retry: 'feedback', channel: 'xz' }, 'needs the channel depolarizing'],
  [STEANE, { retry: 'augmented', decoder: 'lookup' }, 'needs a BP decoder, got lookup'],
  [STEANE, { retry: 'augmented', density: 2 }, 'density must be'],
])('unsuitable choice %# is refused', async (code, options, message) => {
  await expect(createQuantumDecoder(code, options)).rejects.toThrow(message);
});
