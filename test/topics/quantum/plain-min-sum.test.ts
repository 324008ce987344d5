import { expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { drawError, resolveQuantumChannel } from '../../../src/topics/quantum/channel.ts';
import { createQuantumDecoder, quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';

const CODE = quantumCodeFromRecipe('panteleev:name=A3');
const random = new Random(1);
const model = resolveQuantumChannel({}).modelAt(0.1);
const SYNDROMES = Array.from({ length: 40 }, () =>
  CODE.syndrome(drawError(model, random, new Uint8Array(CODE.n))),
);

test.each(['flooding', 'layered', 'serial'])(
  'the quick min-sum on bits equals the general one: %s',
  async (schedule) => {
    for (const more of [{}, { offset: 0.1, alpha: 1.25 }]) {
      const options = {
        decoder: 'bp2',
        rule: 'min-sum',
        scale: 0.625,
        iterations: 6,
        post: 'osd',
        prior: 0.1,
      };
      // A damping too small to change a sum still selects the general kernel.
      const [quick, general] = await Promise.all(
        [0, 1e-30].map((damping) => createQuantumDecoder(CODE, { ...options, ...more, schedule, damping })),
      );
      expect(quick.decodeAll(SYNDROMES)).toEqual(general.decodeAll(SYNDROMES));
    }
  },
);
