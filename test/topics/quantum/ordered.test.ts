import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { drawError, resolveQuantumChannel } from '../../../src/topics/quantum/channel.ts';
import { lightStabilizers } from '../../../src/topics/quantum/decoders/osd/stabilizers.ts';
import { KINDS, resolveQuantumDecoder } from '../../../src/topics/quantum/decoders/settings.ts';
import {
  applyValues,
  separateSystems,
  syndromeOf,
  wholeSystem,
} from '../../../src/topics/quantum/decoders/system.ts';
import {
  createQuantumDecoder,
  QuantumCode,
  quantumCodeFromRecipe,
} from '../../../src/topics/quantum/index.ts';
import {
  bestCandidate,
  orderWithin,
  RELIABILITIES,
  solveInOrder,
  stabilizerGroup,
  weightOf,
} from '../../reference/ordered-statistics.ts';
import { productOf } from '../../reference/quantum.ts';
import { FIVE_QUBIT } from '../../support/quantum.ts';

const [SMALL, SURFACE, LARGE] = [3, 5, 13].map((d) => quantumCodeFromRecipe(`surface:d=${d}`));
/** With dependent checks. */
const BICYCLE = quantumCodeFromRecipe('panteleev:name=A3');
const ITERATIONS = 3;
const AT = 0.1;
const modelOf = ({ channel, bias }) => resolveQuantumChannel({ channel, bias }).modelAt(AT);

/** Made-up beliefs that lean towards the error, with no ties. For `bp2` a qubit's two bits are independent. */
function drawFrame(code, random, decoder) {
  const error = drawError(modelOf({}), random, new Uint8Array(code.n));
  const llrs = Array.from(error, (pauli) => {
    const costs = [0, 1, 2, 3].map((value) => 6 * random.uniform() - (value === pauli ? 4 : 0));
    const [x, z, y] = [1, 2, 3].map((value) => Math.fround(costs[value] - costs[0]));
    return [0, x, z, decoder === 'bp2' ? x + z : y];
  });
  const q = llrs.map((own) =>
    own.map((llr) => 1 / own.reduce((sum, other) => sum + Math.exp(llr - other), 0)),
  );
  const decision = Uint8Array.from(llrs, (own) => own.indexOf(Math.min(...own)));
  const runs = Uint32Array.from(error, () => Math.min(1 + random.below(16), ITERATIONS + 1));
  return { syndrome: code.syndrome(error), llrs, q, decision, runs };
}

/** The last step alone, on such a frame. */
async function openPost(code, { channel, bias, ...options }) {
  const settings = resolveQuantumDecoder(options);
  const systems = settings.decoder === 'bp2' ? separateSystems(code) : [wholeSystem(code, 2)];
  const parts = systems.map((system) => ({ system, priors: [] }));
  const post = await KINDS.post[settings.post].open(
    { code, model: modelOf({ channel, bias }), parts },
    settings,
  );
  return ({ syndrome, llrs, decision, runs }) => {
    const outcomes = systems.map(({ bits, bitsPerVariable }) => ({
      ok: false,
      iterations: ITERATIONS,
      ...(bitsPerVariable === 2
        ? {
            values: decision,
            posteriors: Float32Array.from(llrs.flatMap((own) => own.slice(1))),
            runLengths: runs,
          }
        : {
            values: Uint8Array.from(bits, (bit) => (decision[bit >> 1] >> (bit & 1)) & 1),
            posteriors: Float32Array.from(bits, (bit) => llrs[bit >> 1][1 + (bit & 1)]),
            runLengths: bits.map((bit) => runs[bit >> 1]),
          }),
    }));
    const estimate = new Uint8Array(code.n);
    const syndromes = systems.map((system) => syndromeOf(system, syndrome));
    for (const [index, { values }] of post({ syndromes }, outcomes).entries())
      applyValues(systems[index], values, estimate);
    return estimate;
  };
}

function sortedBits({ q, runs }, ordering) {
  const reliability = (bit) => RELIABILITIES[ordering](q[bit >> 1], runs[bit >> 1], bit & 1);
  return [...Array(2 * q.length).keys()].sort((a, b) => reliability(a) - reliability(b));
}

const solveWhole = (code, frame, ordering, keeps = () => true) =>
  solveInOrder(code, frame.syndrome, frame.decision, sortedBits(frame, ordering).filter(keeps));
const firstFlips = ({ solution, flips }, count) => ({ solution, flips: flips.slice(0, count) });
const hammingWeight = (operator) => weightOf(operator) + operator.filter((pauli) => pauli === 3).length;

async function expectSame(code, options, reference, frames = 12) {
  const post = await openPost(code, options);
  const random = new Random(7);
  for (let count = 0; count < frames; count++) {
    const frame = drawFrame(code, random, options.decoder);
    const estimate = post(frame);
    expect(estimate.join('')).toBe(reference(frame).join(''));
    expect(code.syndrome(estimate).join('')).toBe(frame.syndrome.join(''));
  }
}

describe('against the definitions', () => {
  test.each(['run-length', 'marginal', 'entropy', 'max', 'identity'])('order 0 by %s', async (ordering) => {
    for (const [code, frames] of [
      [FIVE_QUBIT, 8],
      [BICYCLE, 6],
      [LARGE, 1],
    ]) {
      const reference = (frame) => solveWhole(code, frame, ordering).solution;
      await expectSame(code, { post: 'qosd', ordering }, reference, frames);
    }
  });

  test.each(['bp4', 'bp2'])('qOSD-w after %s', async (decoder) => {
    for (const code of [FIVE_QUBIT, SURFACE]) {
      await expectSame(code, { decoder, post: 'qosd', order: 5 }, (frame) =>
        bestCandidate(firstFlips(solveWhole(code, frame, 'identity'), 5), 5),
      );
    }
  });

  test.each(['bp4', 'bp2'])('OSD-w on each half after %s', async (decoder) => {
    const halfOf = (frame, { pauli, checks }) => {
      const bits = sortedBits(frame, 'zero').filter((bit) => 1 + (bit & 1) === pauli);
      const decision = frame.decision.map((value) => value & pauli);
      return bestCandidate(
        firstFlips(solveInOrder(BICYCLE, frame.syndrome, decision, bits, [...checks]), 4),
        4,
      );
    };
    await expectSame(BICYCLE, { decoder, post: 'osd', order: 4 }, (frame) =>
      BICYCLE.halves.map((half) => halfOf(frame, half)).reduce(productOf),
    );
  });

  test('OSD-w by Hamming weight on the bits of a code that is not CSS', () =>
    expectSame(FIVE_QUBIT, { decoder: 'bp2', post: 'osd', order: 3, cost: 'hamming' }, (frame) =>
      bestCandidate(firstFlips(solveWhole(FIVE_QUBIT, frame, 'zero'), 3), 3, hammingWeight),
    ));

  test('OSD4-2, also where an operator takes several vectors', async () => {
    await expectSame(SURFACE, { post: 'osd4' }, (frame) =>
      bestCandidate(solveWhole(SURFACE, frame, 'run-length'), 2),
    );
    const ofLarge = (frame) => bestCandidate(solveWhole(LARGE, frame, 'run-length'), 1);
    await expectSame(LARGE, { post: 'osd4', order: 1 }, ofLarge, 3);
  });

  test('mOSD-(3,7)', () =>
    expectSame(SURFACE, { post: 'osd4', ordering: 'max', order: 3, flipBits: 7 }, (frame) =>
      bestCandidate(firstFlips(solveWhole(SURFACE, frame, 'max'), 7), 3),
    ));

  test('flips that are stabilizers left out', () =>
    expectSame(SURFACE, { post: 'osd4', flips: 'logical' }, (frame) => {
      const { solution, flips } = solveWhole(SURFACE, frame, 'run-length');
      return bestCandidate({ solution, flips: flips.filter((flip) => !SURFACE.isStabilizer(flip)) }, 2);
    }));

  test.each([0, 4])(
    'likelihood on a biased channel, with stabilizers up to weight %i',
    (stabilizerWeight) => {
      const channel = { channel: 'xz', bias: 5 };
      const { probabilities } = modelOf(channel);
      const light = stabilizerGroup(SMALL).filter((member) => weightOf(member) <= stabilizerWeight);
      const chanceOf = (error) => error.reduce((product, pauli) => product * probabilities[pauli], 1);
      const costOf = (error) =>
        -Math.log(light.reduce((sum, member) => sum + chanceOf(productOf(error, member)), 0));
      const options = { ...channel, post: 'osd4', cost: 'likelihood', stabilizerWeight };
      return expectSame(
        SMALL,
        options,
        (frame) => bestCandidate(solveWhole(SMALL, frame, 'run-length'), 2, costOf),
        40,
      );
    },
  );

  test.each(['osd4', 'adosd4'])('%s with reliable subset reduction, in each of its cases', async (post) => {
    const [freezeAt, candidates] = [0.85, 100];
    const cases = new Set();
    const reference = (frame) => {
      const isOpen = (bit) =>
        frame.runs[bit >> 1] < ITERATIONS || RELIABILITIES.marginal(frame.q[bit >> 1], 0, bit & 1) < freezeAt;
      const reduced = solveWhole(SURFACE, frame, 'run-length', isOpen);
      const isLight = reduced?.flips.every((flip) => hammingWeight(flip) < 5);
      cases.add(isLight);
      if (!reduced) return bestCandidate(solveWhole(SURFACE, frame, 'run-length'), 1);
      if (post === 'osd4') return bestCandidate(reduced, 1);
      return bestCandidate(reduced, isLight ? 0 : orderWithin(reduced.flips, candidates));
    };
    await expectSame(
      SURFACE,
      { post, order: 1, freezeAt, ...(post === 'adosd4' && { candidates }) },
      reference,
      60,
    );
    expect(cases).toEqual(new Set([undefined, true, false]));
  });

  test.each([2, 4, 6, 9])('the stabilizers up to weight %i', (weight) => {
    const light = stabilizerGroup(SMALL).filter((member) => weightOf(member) <= weight);
    expect(lightStabilizers(SMALL, weight)).toHaveLength(light.length - 1);
    expect(lightStabilizers(SMALL, weight, 1)).toHaveLength(
      light.filter((each) => Math.max(...each) === 1).length,
    );
  });
});

describe.each(['bp2', 'bp4'])('after %s', (decoder) => {
  test.each(['osd', 'qosd', 'osd4', 'adosd4'])(
    '%s matches every syndrome that an error gives, and no other',
    async (post) => {
      const { decode } = await createQuantumDecoder(BICYCLE, { decoder, post, iterations: 3, prior: AT });
      const random = new Random(3);
      for (let count = 0; count < 20; count++) {
        const syndrome = BICYCLE.syndrome(drawError(modelOf({}), random, new Uint8Array(BICYCLE.n)));
        expect(decode(syndrome).ok).toBe(true);
        // Every check of this code is a product of others.
        syndrome[random.below(BICYCLE.m)] ^= 1;
        expect(decode(syndrome).ok).toBe(false);
      }
    },
  );
});

test('adaptive memory BP is memory BP at each alpha in turn', async () => {
  const options = { schedule: 'serial', iterations: 4 };
  const adaptive = await createQuantumDecoder(SURFACE, {
    ...options,
    retry: 'ambp',
    firstAlpha: 1.5,
    alphaStep: 0.5,
  });
  const fixed = await Promise.all(
    [1.5, 1, 0.5].map((alpha) => createQuantumDecoder(SURFACE, { ...options, alpha })),
  );
  const random = new Random(5);
  const winners = new Set();
  for (let count = 0; count < 300; count++) {
    const syndrome = SURFACE.syndrome(drawError(modelOf({}), random, new Uint8Array(SURFACE.n)));
    const results = fixed.map(({ decode }) => decode(syndrome));
    const winner = results.findIndex(({ ok }) => ok);
    const iterations = results.slice(0, winner + 1 || 3).reduce((sum, each) => sum + each.iterations, 0);
    expect(adaptive.decode(syndrome)).toEqual({ ...results[Math.max(winner, 0)], iterations });
    winners.add(winner);
  }
  expect(winners.size).toBe(4);
});

test.each([
  [LARGE, { post: 'osd4', order: 6 }, /order 6 on 170 bits has 3.2e\+10 candidates/],
  [SURFACE, { post: 'adosd4', distance: 26 }, /at most the 25 qubits/],
  [SURFACE, { post: 'osd', freezeAt: 0.9 }, /freezeAt needs the post osd4 or adosd4/],
  [SURFACE, { post: 'osd4', stabilizerWeight: 25 }, /more than 20000 stabilizers/],
  [SURFACE, { retry: 'ambp', lastAlpha: 2 }, /lastAlpha must be at most firstAlpha/],
  [
    QuantumCode.fromPaulis(['XXXX', 'ZZZZ'], { qubitsPerSymbol: 2 }),
    { decoder: 'bp-symbol', post: 'osd' },
    /bits or qubits/,
  ],
])('refuses what it cannot do: %#', (code, options, message) =>
  expect(createQuantumDecoder(code, options)).rejects.toThrow(message),
);
