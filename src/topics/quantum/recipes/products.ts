import { checkInteger } from '../../../algebra/checks.ts';
import { Code } from '../../../code/code.ts';
import type { Parameters } from '../../../construct/recipes/parameters.ts';
import { tannerCode } from '../../../construct/separable.ts';
import { hypergraphProduct, liftedProduct } from '../construct/products.ts';
import { monomialProduct, PANTELEEV_CODES } from '../construct/published-products.ts';
import { circulantOf, circulantStabilizerCode, generalizedBicycleCode } from '../construct/two-block.ts';
import type { QuantumFamilies } from './family.ts';

const PANTELEEV_NAMES = Object.keys(PANTELEEV_CODES) as (keyof typeof PANTELEEV_CODES)[];

const exponentsOf = (parameters: Parameters, key: string) =>
  parameters.list(key) ?? parameters.missing(key, 'EXPONENTS, such as 0/1/6');

function liftedFactors(parameters: Parameters): [Code, Code] {
  if (parameters.choice('name', ['tanner'])) {
    const other = ['l', 'a', 'b'].find((key) => parameters.has(key));
    if (other) throw new RangeError(`the recipe takes name or ${other}, not both`);
    return [tannerCode(), tannerCode()];
  }
  const a = parameters.matrix('a') ?? parameters.missing('a', 'SHIFTS, such as 1/2/4_6/5/3, or name=tanner');
  const size = parameters.required('l');
  return [Code.fromShifts(size, a), Code.fromShifts(size, parameters.matrix('b') ?? a)];
}

/** A matrix of zeros and ones, or a polynomial's circulant if the recipe has a size. */
function hypergraphFactor(parameters: Parameters, key: string): Code {
  const size = parameters.optional('l');
  if (size !== undefined) return circulantOf(key, size, exponentsOf(parameters, key));
  const table = parameters.matrix(key) ?? parameters.missing(key, 'ROWS, such as 1/1/0_0/1/1');
  const rows = table.map((row) =>
    row.flatMap((entry, column) =>
      checkInteger(`without l, an entry of ${key}`, entry, 0, 1) ? column : [],
    ),
  );
  return Code.fromRows(table[0].length, rows);
}

export const PRODUCT_FAMILIES: QuantumFamilies = {
  'hypergraph-product': {
    summary: 'hypergraph product of two matrices, or of two cyclic codes',
    keys: {
      a: 'zeros and ones, with rows joined by _; with l, the exponents of a check polynomial',
      b: 'the second code (default: a)',
      l: 'length of both cyclic codes',
    },
    example: 'hypergraph-product:a=1/1/0_0/1/1',
    build: (parameters) =>
      hypergraphProduct(
        hypergraphFactor(parameters, 'a'),
        hypergraphFactor(parameters, parameters.has('b') ? 'b' : 'a'),
      ),
  },
  'lifted-product': {
    summary: 'lifted product of two quasi-cyclic codes',
    keys: {
      l: 'circulant size',
      a: 'shifts, -1 for a zero block, with rows joined by _',
      b: 'those of the second code (default: a)',
      name: "instead: tanner, the [[1054,140]] product of Tanner's code with itself",
    },
    example: 'lifted-product:l=7,a=1/2/4_6/5/3',
    build: (parameters) => liftedProduct(...liftedFactors(parameters)),
  },
  'generalized-product': {
    summary: 'generalized hypergraph product of a matrix of monomials and a polynomial',
    keys: {
      l: 'circulant size',
      a: 'exponents, -1 for a zero block, with rows joined by _',
      b: 'exponents of the polynomial',
    },
    example: 'generalized-product:l=7,a=0/1_3/4,b=0/1/3',
    build: (parameters) =>
      monomialProduct(
        parameters.required('l'),
        parameters.matrix('a') ?? parameters.missing('a', 'EXPONENTS, such as 0/1_3/4'),
        exponentsOf(parameters, 'b'),
      ),
  },
  gb: {
    summary: 'generalized bicycle code on 2l qubits, with k = 2 deg gcd(a, b, x^l - 1)',
    keys: { l: 'circulant size', a: 'exponents of a polynomial', b: 'those of the other' },
    example: 'gb:l=23,a=0/5/8/12,b=0/1/5/7',
    build: (parameters) =>
      generalizedBicycleCode(
        parameters.required('l'),
        exponentsOf(parameters, 'a'),
        exponentsOf(parameters, 'b'),
      ),
  },
  circulant: {
    summary: 'cyclic code on l qubits whose checks mix X and Z',
    keys: { l: 'qubits', x: 'exponents of the X part', z: 'those of the Z part' },
    example: 'circulant:l=126,x=0/55/71,z=0/40/86',
    build: (parameters) =>
      circulantStabilizerCode(
        parameters.required('l'),
        exponentsOf(parameters, 'x'),
        exponentsOf(parameters, 'z'),
      ),
  },
  panteleev: {
    summary: 'the codes on which Panteleev and Kalachev test BP-OSD; B1 is [[882,24]]',
    keys: { name: PANTELEEV_NAMES.join(', ') },
    example: 'panteleev:name=B1',
    build: (parameters) =>
      PANTELEEV_CODES[parameters.choice('name', PANTELEEV_NAMES) ?? parameters.missing('name', 'B1')](),
  },
};
