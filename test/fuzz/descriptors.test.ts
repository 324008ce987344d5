import * as fc from 'fast-check';
import { expect } from 'vitest';
import { Code, formatDescriptor, parseDescriptor } from '../../src/index.ts';
import { HEADER_BYTES, headerOf, resealed, withNumber } from '../firmware/edit.ts';
import { GOLDEN } from '../firmware/golden.ts';
import { fuzz, mutationsOf } from './fuzz.ts';

/** Planning takes as long as the code is large, which a few changed bytes can make it. */
const MAX_PLANNED_BITS = 4096;

const hamming = Code.fromRows(7, [
  [0, 1, 2, 4],
  [0, 1, 3, 5],
  [0, 2, 3, 6],
]);
const samples = [GOLDEN.file, formatDescriptor(hamming)];

/** What the reader accepts must also be fit to export anew. */
function reopen(file) {
  const { code, options } = parseDescriptor(file);
  if (Math.max(code.n, code.m) > MAX_PLANNED_BITS) return;
  const again = parseDescriptor(formatDescriptor(code, options));
  expect(again.options).toEqual(options);
  expect(again.code.matrix).toEqual(code.matrix);
}

const changedNumbers = fc.constantFrom(...samples).chain((sample) => {
  const place = fc.nat((HEADER_BYTES + headerOf(sample).definitionBytes) / 4 + 1);
  const value = fc.oneof(
    fc.nat(40),
    fc.nat(2 ** 32 - 1),
    fc.constantFrom(65536, 2 ** 22, 2 ** 31, 2 ** 32 - 1),
  );
  return fc
    .array(fc.tuple(place, value), { minLength: 1, maxLength: 3 })
    .map((changes) => changes.reduce((file, [index, number]) => withNumber(file, 4 * index, number), sample));
});

const damaged = mutationsOf(samples);
fuzz('damaged descriptors, with and without a right CRC', fc.oneof(damaged, damaged.map(resealed)), reopen);
fuzz('descriptors with other numbers in their header and definition', changedNumbers, reopen);
