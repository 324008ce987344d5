// Wrong data must not come back as good.
import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import { Code, createCodec, parseCode } from '../../../src/index.ts';
import { createWindowDecoder, findCoupling } from '../../../src/topics/coupled/window/index.ts';
import { pack, unpack } from '../../reference/linear.ts';
import { caseFile } from '../../support/cases.ts';
import { trySingleErrors } from '../../support/single-errors.ts';

describe.each([true, false])('simd %s', (simd) => {
  test.each([
    ['weight-1 columns', () => parseCode(caseFile('single-error.qc'))],
    ['a Hamming code', () => codeFromRecipe('hamming:n=68,k=60')],
    ['interleaved Hamming codes', () => codeFromRecipe('hamming:n=72,k=64,interleave=16')],
    ['4-cycles', () => codeFromRecipe('eg:m=3,q=2,interleave=3')],
  ])('decodeHard corrects every single error with %s', async (_, open) => {
    const code = open();
    for (const form of ['threshold', 'gradient'])
      expect((await trySingleErrors(code, 1, { simd, bitFlip: { form } })).corrected).toBe(code.n);
  });

  test('decodeHard corrects one error in each interleaved Hamming codeword', async () => {
    const codec = await createCodec(codeFromRecipe('hamming:n=72,k=64,interleave=64'), { simd });
    const random = new Random(2);
    const data = random.bytes(codec.dataBytes);
    const bits = unpack(codec.encode(data), codec.code.n);
    for (let copy = 0; copy < 64; copy++) bits[64 * random.below(72) + copy] ^= 1;
    expect(codec.decodeHard(pack(bits))).toMatchObject({ ok: true, data, corrected: 64 });
  });

  test('bit flipping does not choose between equal columns', async () => {
    const codec = await createCodec(
      Code.fromRows(4, [
        [0, 1, 2],
        [0, 1, 3],
      ]),
      { simd },
    );
    expect(codec.decodeHard(pack([0, 1, 0, 0])).decoder).toBe('min-sum');
  });

  test.each(['flash-1k:shorten=8', 'qc:z=24,rows=4,cols=12', 'peg:n=300,m=100'])(
    'hard bits given as LLRs are not ok, with %s',
    async (recipe) => {
      const codec = await createCodec(codeFromRecipe(recipe), { simd });
      const llrs = Int8Array.from(unpack(codec.encode(new Random(3).bytes(codec.dataBytes)), codec.code.n));
      expect([codec.decodeSoft(llrs).ok, ...codec.decodeSoftBatch(llrs).ok]).toEqual([false, 0]);
    },
  );

  test.each(['qc:z=40,rows=3,cols=6', 'peg:n=96,m=48'])(
    'erasures that hold a codeword are never ok, and a few others are, with %s',
    async (recipe) => {
      const codec = await createCodec(codeFromRecipe(recipe), { simd });
      const data = new Uint8Array(codec.dataBytes).fill(0x80, 0, 1);
      const ambiguous = Int8Array.from(unpack(codec.encode(data), codec.code.n), (bit) => (bit ? 0 : 12));
      const determined = ambiguous.map((_, bit) => (bit % 9 === 0 ? 0 : 12));
      expect([ambiguous, determined].map((llrs) => codec.decodeSoft(llrs).ok)).toEqual([false, true]);
      expect([...codec.decodeSoftBatch(Int8Array.of(...ambiguous, ...determined)).ok]).toEqual([0, 1]);
    },
  );

  test('full-scale input needs automatic gain', async () => {
    const code = codeFromRecipe('qc:z=32,rows=3,cols=8');
    const llrs = new Int8Array(code.n).fill(127).fill(-127, 0, 1);
    const okWith = async (llrGain) => (await createCodec(code, { simd, llrGain })).decodeSoft(llrs).ok;
    expect([await okWith('auto'), await okWith(1)]).toEqual([true, false]);
  });

  test('a sliding window is ok with a few erasures, and not with hard bits as LLRs', async () => {
    const chain = findCoupling(codeFromRecipe('coupled:kappa=7,z=37,length=8,cut=2/4/6'));
    const decoder = await createWindowDecoder(chain, { simd });
    const flagsFor = (erasedShare) => {
      const random = new Random(4);
      const replica = () =>
        new Int8Array(decoder.replicaBits).map(() => Number(random.uniform() > erasedShare));
      const decided = Array.from({ length: 8 }, () => decoder.push(replica()) ?? []).flat();
      return [...decided, ...decoder.finish()].map(({ ok }) => ok);
    };
    expect(flagsFor(0.1)).toEqual(new Array(8).fill(true));
    expect(flagsFor(0.5).slice(2, 6)).toEqual(new Array(4).fill(false));
  });
});
