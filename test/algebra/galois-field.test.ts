import { expect, test } from 'vitest';
import { GaloisField } from '../../src/algebra/galois-field.ts';

// α^m in each field, from the tables of Lidl and Niederreiter, "Finite Fields".
test.each([
  [16, 4, 0b0011],
  [64, 6, 0b000011],
  [256, 8, 0x1d],
  [81, 4, 2 * 3 + 1],
  [257, 1, 3],
  [2, 1, 1],
])('GF(%i) has the least primitive polynomial', (size, degree, topPower) => {
  expect(new GaloisField(size).power(degree)).toBe(topPower);
});

test.each([2, 7, 8, 9, 25, 27])('GF(%i) obeys the laws of a field', (size) => {
  const field = new GaloisField(size);
  const elements = field.elements();
  expect(elements.toSorted((a, b) => a - b)).toEqual([...Array(size).keys()]);
  const broken = elements.flatMap((a) =>
    elements.flatMap((b) =>
      elements.filter(
        (c) =>
          field.multiply(a, field.add(b, c)) !== field.add(field.multiply(a, b), field.multiply(a, c)) ||
          field.subtract(field.add(a, b), b) !== a,
      ),
    ),
  );
  expect(broken).toEqual([]);
});

test('a subfield is closed under addition', () => {
  const field = new GaloisField(64);
  const subfield = field.elements(8);
  expect(new Set(subfield.flatMap((a) => subfield.map((b) => field.add(a, b))))).toEqual(new Set(subfield));
});

test('α can be chosen', () => {
  expect(new GaloisField(128, { polynomial: 0b10001001 }).power(7)).toBe(0b1001);
  expect(new GaloisField(31, { primitiveRoot: 24 }).power(2)).toBe((24 * 24) % 31);
});

test('an impossible field names possible ones', () => {
  expect(() => new GaloisField(12)).toThrow(/prime power, such as 11 or 13, got 12/);
  expect(() => new GaloisField(7, { primitiveRoot: 4 })).toThrow(/such as 3 or 5/);
  expect(() => new GaloisField(16, { polynomial: 0b11111 })).toThrow(/must be primitive/);
});
