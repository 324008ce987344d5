import { describe, expect, test } from 'vitest';
import { exactInterval } from '../../../src/algebra/binomial.ts';
import { Random } from '../../../src/algebra/random.ts';
import { drawError, hashingBound, resolveQuantumChannel } from '../../../src/topics/quantum/channel.ts';
import { runFrames } from '../../../src/topics/quantum/decoders/attempts.ts';
import {
  KIND_TABLES,
  KINDS,
  resolveQuantumDecoder,
  STAGE_NAMES,
} from '../../../src/topics/quantum/decoders/settings.ts';
import { createQuantumDecoder, QuantumCode } from '../../../src/topics/quantum/index.ts';
import { anticommute, checksOf, errorsOfWeight, vectorBeliefs } from '../../reference/quantum.ts';
import { countFrames, FIVE_QUBIT, uncorrected } from '../../support/quantum.ts';

describe('channels', () => {
  test('biased XZ has the probabilities that follow from Rigby, Olivier and Jarvis', () => {
    const [, x, z, y] = resolveQuantumChannel({ channel: 'xz', bias: 10 }).modelAt(0.01).probabilities;
    expect([x, z, y].map((share) => share.toExponential(6))).toEqual([
      '9.083333e-4',
      '9.083333e-3',
      '8.334034e-6',
    ]);
  });

  test('unbiased XZ flips each half with 1 - √(1 - p)', () => {
    const [, x, , y] = resolveQuantumChannel({ channel: 'xz' }).modelAt(0.19).probabilities;
    expect([x + y, y]).toEqual([expect.closeTo(0.1, 12), expect.closeTo(0.01, 12)]);
  });

  test("the hashing bound is 0.1893 at rate 0, and Okada and Kasai's 0.09403285 at theirs", () => {
    const depolarizing = resolveQuantumChannel({});
    expect(hashingBound(depolarizing, 0)).toBeCloseTo(0.1893, 4);
    expect(hashingBound(depolarizing, 4108 / 10240)).toBeCloseTo(0.09403285, 8);
  });

  test.each([
    [{ channel: 'amplitude-damping', bias: 4 }, 1, [0.7, 0.05, 0.2, 0.05]],
    [{ channel: 'bit-flip' }, 1, [0.7, 0.3, 0, 0]],
    [{ channel: 'qudit' }, 2, [0.7, ...new Array(15).fill(0.02)]],
  ])('%j draws its errors as often as it should', (options, qubits, expected) => {
    const sites = 50_000;
    const model = resolveQuantumChannel(options, qubits).modelAt(0.3);
    const error = drawError(model, new Random(1), new Uint8Array(sites * qubits));
    const counts = expected.map(() => 0);
    for (let first = 0; first < error.length; first += qubits)
      counts[error[first] + (qubits > 1 ? 4 * error[first + 1] : 0)]++;
    for (const [value, share] of expected.entries())
      expect(Math.abs(counts[value] - sites * share)).toBeLessThanOrEqual(4 * Math.sqrt(sites * share));
  });
});

describe('posteriors', () => {
  // The last check repeats the first, so a syndrome in which they differ keeps BP going to its limit.
  const code = QuantumCode.fromPaulis(['XZZXII', 'IXZZXI', 'XIXZZI', 'XYIYXI', 'XZZXIY', 'XZZXII'], {
    qubitsPerSymbol: 2,
  });
  const checks = checksOf(code);
  const syndrome = Uint8Array.of(1, 0, 1, 1, 0, 0);
  const { modelAt } = resolveQuantumChannel({ channel: 'amplitude-damping', bias: 3 });
  const [i, x, z, y] = modelAt(0.2).probabilities;
  const rowsOf = (count, failsFor) =>
    checks.map((check) =>
      Array.from({ length: count }, (_, variable) => ({ variable, fails: failsFor(check, variable) })).filter(
        ({ fails }) => [1, 2, 4, 8].some(fails),
      ),
    );
  const FORMS = {
    bp4: [6, [i, x, z, y], (check, qubit) => (value) => anticommute(check[qubit], value & 3)],
    'bp-qudit': [
      3,
      [i, x, z, y].flatMap((second) => [i, x, z, y].map((first) => first * second)),
      (check, qudit) => (value) =>
        anticommute(check[2 * qudit], value & 3) ^ anticommute(check[2 * qudit + 1], value >> 2),
    ],
  };

  async function lastOutcome(options, model = modelAt(0.2)) {
    const settings = resolveQuantumDecoder(options);
    const [part] = await KINDS.decoder[settings.decoder].open({ code, model }, settings);
    const outcomes = [];
    function* attempt() {
      return yield part.attempt(syndrome);
    }
    // More frames than lanes, so that some start in a lane that has been used.
    runFrames(6, attempt, (_, outcome) => outcomes.push(outcome));
    expect(outcomes.at(-1)).toEqual(outcomes[0]);
    return outcomes[0];
  }
  const near = (values) => values.map((value) => expect.closeTo(value, 3));

  describe.each(['flooding', 'layered', 'serial'])('%s', (schedule) => {
    test.each(Object.keys(FORMS))('%s gives those of BP with vectors', async (decoder) => {
      const [count, prior, failsFor] = FORMS[decoder];
      const options = { schedule, iterations: 3 };
      const { posteriors } = await lastOutcome({ decoder, ...options });
      expect([...posteriors]).toEqual(
        near(vectorBeliefs(rowsOf(count, failsFor), prior, count, syndrome, options)),
      );
    });

    test('bp2 gives those of BP on the bits', async () => {
      const rows = rowsOf(
        12,
        (check, bit) => (value) => (value & 1) * anticommute(check[bit >> 1], 1 << (bit & 1)),
      );
      const options = { schedule, iterations: 3 };
      const { posteriors } = await lastOutcome(
        { decoder: 'bp2', ...options },
        resolveQuantumChannel({}).modelAt(0.15),
      );
      expect([...posteriors]).toEqual(near(vectorBeliefs(rows, [0.9, 0.1], 12, syndrome, options)));
    });
  });

  test('run lengths count from the start, at which every qubit is I', async () => {
    const outcomes = await Promise.all([1, 2, 3, 4].map((iterations) => lastOutcome({ iterations })));
    const histories = Array.from({ length: 6 }, (_, qubit) => [
      0,
      ...outcomes.map(({ values }) => values[qubit]),
    ]);
    const expected = histories.map((values) => 4 - values.findLastIndex((value) => value !== values[4]));
    expect([...outcomes[3].runLengths]).toEqual(expected);
    expect(new Set(expected).size).toBeGreaterThan(1);
  });

  test.each([
    [{ scale: 0.5 }, 0.5],
    [{ alpha: 4 }, 0.25],
    [{ damping: 0.3 }, 0.7],
  ])('%j scales what the first iteration adds', async (options, factor) => {
    const priors = [x, z, y].map((share) => Math.log(i / share));
    const [plain, changed] = await Promise.all(
      [{}, options].map(async (more) => {
        const { posteriors } = await lastOutcome({ iterations: 1, ...more });
        return Array.from(posteriors, (llr, at) => llr - priors[at % 3]);
      }),
    );
    expect(changed).toEqual(near(plain.map((change) => factor * change)));
  });
});

test('the serial schedule corrects every single error of the five-qubit code', async () => {
  const errors = [...errorsOfWeight(5, 1)];
  expect(await uncorrected(FIVE_QUBIT, { schedule: 'serial', prior: 0.1 }, errors)).toEqual([]);
});

test("the simulator's failures and logical errors are those of decoding every error", async () => {
  const at = 0.2;
  const options = { iterations: 5, prior: at };
  const decoder = await createQuantumDecoder(FIVE_QUBIT, options);
  const exact = { frameErrors: 0, undetected: 0 };
  for (let weight = 0; weight <= 5; weight++) {
    for (const error of await uncorrected(FIVE_QUBIT, options, errorsOfWeight(5, weight))) {
      const chance = (at / 3) ** weight * (1 - at) ** (5 - weight);
      exact.frameErrors += chance;
      if (decoder.decode(FIVE_QUBIT.syndrome(error)).ok) exact.undetected += chance;
    }
  }
  const tally = await countFrames(FIVE_QUBIT, { ...options, at, frames: 20_000 });
  expect(exact.undetected).toBeLessThan(0.98 * exact.frameErrors);
  for (const key of Object.keys(exact)) {
    const [low, high] = exactInterval(tally[key], tally.frames);
    expect([low < exact[key], exact[key] < high]).toEqual([true, true]);
  }
});

test('each option belongs to one stage, in one form', () => {
  const owners = new Map();
  for (const stage of STAGE_NAMES) {
    for (const [key, { form }] of Object.values(KIND_TABLES[stage]).flatMap(({ options }) =>
      Object.entries(options),
    )) {
      expect(owners.get(key) ?? [stage, form], key).toEqual([stage, form]);
      owners.set(key, [stage, form]);
    }
  }
});

test('bad options and syndromes are named', async () => {
  await expect(createQuantumDecoder(FIVE_QUBIT, { decoder: 'bp3' })).rejects.toThrow(
    'decoder must be one of bp4',
  );
  await expect(createQuantumDecoder(FIVE_QUBIT, { bias: 2 })).rejects.toThrow('depolarizing takes no bias');
  const decoder = await createQuantumDecoder(FIVE_QUBIT);
  expect(() => decoder.decode(new Uint8Array(5))).toThrow('must have length 4, got 5');
  expect(() => decoder.decode(Uint8Array.of(0, 2, 0, 0))).toThrow('got 2 at check 1');
});
