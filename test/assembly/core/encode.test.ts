import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createCodec } from '../../../src/codec/codec.ts';
import * as reference from '../../reference/linear.ts';
import { codeCases, guarded, runs, withDirtyTail } from '../../support/arbitraries.ts';

test('rank and information positions equal those of plain elimination', () => {
  fc.assert(
    fc.property(codeCases, ({ n, rows, code }) => {
      expect(rows.map((_, row) => [...code.row(row)])).toEqual(rows);
      expect(code.edges).toBe(rows.flat().length);
      expect([...code.informationPositions]).toEqual(
        reference.informationPositions(n, reference.eliminate(n, rows)),
      );
    }),
    runs(300),
  );
});

describe.each([true, false])('simd %s', (simd) => {
  test('the syndrome and its weight equal the reference', () =>
    fc.assert(
      fc.asyncProperty(codeCases, async ({ n, rows, code, random }) => {
        const codec = await createCodec(code, { simd });
        expect(codec.simd).toBe(simd);
        for (let frame = 0; frame < 3; frame++) {
          const word = random.bytes(codec.wordBytes);
          const expected = reference.syndrome(rows, reference.unpack(word, n));
          const out = guarded(Math.ceil(rows.length / 8));
          expect(codec.syndrome(word, out.view)).toEqual(reference.pack(expected));
          expect(out.isIntact()).toBe(true);
          expect(codec.syndromeWeight(word)).toBe(expected.filter(Boolean).length);
        }
      }),
      runs(120),
    ));

  test('encoding equals the reference, whatever an earlier call left in memory', () =>
    fc.assert(
      fc.asyncProperty(codeCases, async ({ n, rows, code, random }) => {
        const codec = await createCodec(code, { simd, iterations: 1 });
        const pivots = reference.eliminate(n, rows);
        for (let frame = 0; frame < 3; frame++) {
          const data = reference.unpack(random.bytes(codec.dataBytes), code.k);
          const out = guarded(codec.wordBytes);
          const word = codec.encode(withDirtyTail(reference.pack(data), code.k), out.view);
          expect(word).toEqual(reference.pack(reference.encode(n, pivots, data)));
          expect(out.isIntact()).toBe(true);
          expect(codec.extractData(withDirtyTail(word, n))).toEqual(reference.pack(data));
          codec.decodeHard(random.bytes(codec.wordBytes));
        }
      }),
      runs(200),
    ));
});
