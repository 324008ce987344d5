import { describeValue } from '../../../algebra/checks.ts';
import { family } from '../../../construct/recipes/family.ts';
import { required, tableKey, textKey, wholeKey } from '../../../construct/recipes/keys.ts';
import type { QuantumCode } from '../code/code.ts';
import {
  hexagonalColourCode,
  liftConnectedCode,
  squareOctagonColourCode,
  surfaceCode,
  toricCode,
  twistedXzzxCode,
} from '../construct/lattices.ts';
import { haahCode, type Monomial, torusCode } from '../construct/two-block.ts';

const COLOUR_CODES = { '6.6.6': hexagonalColourCode, '4.8.8': squareOctagonColourCode };
const MONOMIAL = /^(?:1|(?=.)(x(?:\^?(\d{1,7}))?)?(y(?:\^?(\d{1,7}))?)?)$/;
const DEFAULT_POLYNOMIALS = { a: 'x3+y+y2', b: 'y3+x+x2' };
/** Of the default polynomials, by the periods. `quantumDistance` proves each. */
const BIVARIATE_DISTANCES: Record<string, number> = { '6,6': 6, '9,6': 10, '12,6': 12 };

function monomialsOf(key: string, text: string): Monomial[] {
  return text.split(/[+/]/).map((term) => {
    const match = MONOMIAL.exec(term);
    if (!match)
      throw new RangeError(`${key} takes a polynomial such as 1+x2+xy3, got ${describeValue(text)}`);
    const [, x, xPower = 1, y, yPower = 1] = match;
    return [x ? Number(xPower) : 0, y ? Number(yPower) : 0];
  });
}

function byDistance(summary: string, help: string, example: string, build: (d: number) => QuantumCode) {
  return family({ summary, keys: { d: required(wholeKey('d', help)) }, example, build: ({ d }) => build(d) });
}

export const LATTICE_FAMILIES = {
  surface: byDistance('rotated surface code, [[d^2,1,d]]', 'distance', 'surface:d=5', surfaceCode),
  toric: byDistance('rotated toric code, [[d^2,2,d]]', 'distance, even', 'toric:d=6', toricCode),
  colour: family({
    summary: 'triangular colour code, of hexagons or of squares and octagons',
    keys: {
      d: required(wholeKey('d', 'distance, odd')),
      build: tableKey('tiling', COLOUR_CODES, '6.6.6 or 4.8.8 (default: 6.6.6)'),
    },
    example: 'colour:d=5,tiling=4.8.8',
    build: ({ d, build = hexagonalColourCode }) => build(d),
  }),
  xzzx: byDistance(
    'XZZX code on a twisted torus, [[(d^2+1)/2,1,d]]',
    'distance, odd',
    'xzzx:d=5',
    twistedXzzxCode,
  ),
  'lift-connected': family({
    summary: 'lift-connected surface code, [[(r^2+(r+1)^2)l,l]]',
    keys: {
      r: required(wholeKey('r', 'rows of the base matrix')),
      l: wholeKey('l', 'circulant size (default: 2r+1)'),
    },
    example: 'lift-connected:r=2',
    build: ({ r, l }) => liftConnectedCode(r, l),
  }),
  'bivariate-bicycle': family({
    summary: 'bivariate bicycle code on 2lm qubits; the example is [[144,12,12]]',
    keys: {
      l: required(wholeKey('l', 'period of x')),
      m: required(wholeKey('m', 'period of y')),
      a: textKey('a', `a polynomial (default: ${DEFAULT_POLYNOMIALS.a})`),
      b: textKey('b', `the other (default: ${DEFAULT_POLYNOMIALS.b})`),
    },
    example: 'bivariate-bicycle:l=12,m=6',
    build({ l, m, ...given }) {
      const { a = DEFAULT_POLYNOMIALS.a, b = DEFAULT_POLYNOMIALS.b } = given;
      const distance = given.a || given.b ? undefined : BIVARIATE_DISTANCES[`${l},${m}`];
      return torusCode([l, m], monomialsOf('a', a), monomialsOf('b', b)).with({ distance });
    },
  }),
  haah: family({
    summary: "Haah's cubic code on 2l^3 qubits",
    keys: { l: required(wholeKey('l', 'side of the cube')) },
    example: 'haah:l=4',
    build: ({ l }) => haahCode(l),
  }),
};
