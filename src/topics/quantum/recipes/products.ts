import type { ValuesOf } from '../../../algebra/options.ts';
import { Code } from '../../../code/code.ts';
import { family } from '../../../construct/recipes/family.ts';
import {
  choiceKey,
  listKey,
  matrixKey,
  missing,
  parseList,
  parseMatrix,
  refuseBeside,
  required,
  tableKey,
  textKey,
  wholeKey,
} from '../../../construct/recipes/keys.ts';
import { codeOfZerosAndOnes } from '../../../construct/recipes/standards.ts';
import { tannerCode } from '../../../construct/separable.ts';
import { hypergraphProduct, liftedProduct } from '../construct/products.ts';
import { monomialProduct, PANTELEEV_CODES } from '../construct/published-products.ts';
import { circulantOf, circulantStabilizerCode, generalizedBicycleCode } from '../construct/two-block.ts';

const CIRCULANT_SIZE = wholeKey('l', 'circulant size');

const LIFTED_KEYS = {
  l: CIRCULANT_SIZE,
  a: matrixKey('a', 'shifts, -1 for a zero block, with rows joined by _'),
  b: matrixKey('b', 'those of the second code (default: a)'),
  name: choiceKey(
    'name',
    ['tanner'],
    "instead: tanner, the [[1054,140]] product of Tanner's code with itself",
  ),
};

function liftedFactors(values: ValuesOf<typeof LIFTED_KEYS>): [Code, Code] {
  refuseBeside(LIFTED_KEYS, values, 'name', ['l', 'a', 'b']);
  if (values.name) return [tannerCode(), tannerCode()];
  const {
    a = missing({ ...LIFTED_KEYS.a, form: 'SHIFTS, such as 1/2/4_6/5/3, or name=tanner' }),
    b = a,
    l = missing(CIRCULANT_SIZE),
  } = values;
  return [Code.fromShifts(l, a), Code.fromShifts(l, b)];
}

/** A matrix of zeros and ones, or a polynomial's circulant if the recipe has a size. */
function hypergraphFactor(name: string, text: string, size: number | undefined): Code {
  if (size !== undefined) return circulantOf(name, size, parseList(text, name));
  return codeOfZerosAndOnes(`without l, an entry of ${name}`, parseMatrix(text, name));
}

export const PRODUCT_FAMILIES = {
  'hypergraph-product': family({
    summary: 'hypergraph product of two matrices, or of two cyclic codes',
    keys: {
      a: required(
        textKey('a', 'zeros and ones, with rows joined by _; with l, the exponents of a check polynomial'),
      ),
      b: textKey('b', 'the second code (default: a)'),
      l: wholeKey('l', 'length of both cyclic codes'),
    },
    example: 'hypergraph-product:a=1/1/0_0/1/1',
    build: ({ a, b = a, l }) => hypergraphProduct(hypergraphFactor('a', a, l), hypergraphFactor('b', b, l)),
  }),
  'lifted-product': family({
    summary: 'lifted product of two quasi-cyclic codes',
    keys: LIFTED_KEYS,
    example: 'lifted-product:l=7,a=1/2/4_6/5/3',
    build: (values) => liftedProduct(...liftedFactors(values)),
  }),
  'generalized-product': family({
    summary: 'generalized hypergraph product of a matrix of monomials and a polynomial',
    keys: {
      l: required(CIRCULANT_SIZE),
      a: required(matrixKey('a', 'exponents, -1 for a zero block, with rows joined by _')),
      b: required(listKey('b', 'exponents of the polynomial')),
    },
    example: 'generalized-product:l=7,a=0/1_3/4,b=0/1/3',
    build: ({ l, a, b }) => monomialProduct(l, a, b),
  }),
  gb: family({
    summary: 'generalized bicycle code on 2l qubits, with k = 2 deg gcd(a, b, x^l - 1)',
    keys: {
      l: required(CIRCULANT_SIZE),
      a: required(listKey('a', 'exponents of a polynomial')),
      b: required(listKey('b', 'those of the other')),
    },
    example: 'gb:l=23,a=0/5/8/12,b=0/1/5/7',
    build: ({ l, a, b }) => generalizedBicycleCode(l, a, b),
  }),
  circulant: family({
    summary: 'cyclic code on l qubits whose checks mix X and Z',
    keys: {
      l: required(wholeKey('l', 'qubits')),
      x: required(listKey('x', 'exponents of the X part')),
      z: required(listKey('z', 'those of the Z part')),
    },
    example: 'circulant:l=126,x=0/55/71,z=0/40/86',
    build: ({ l, x, z }) => circulantStabilizerCode(l, x, z),
  }),
  panteleev: family({
    summary: 'the codes on which Panteleev and Kalachev test BP-OSD; B1 is [[882,24]]',
    keys: { build: required(tableKey('name', PANTELEEV_CODES)) },
    example: 'panteleev:name=B1',
    build: ({ build }) => build(),
  }),
};
