import { describeValue } from '../../../algebra/checks.ts';
import type { Parameters } from '../../../construct/recipes/parameters.ts';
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
import type { QuantumFamilies } from './family.ts';

const COLOUR_CODES = { '6.6.6': hexagonalColourCode, '4.8.8': squareOctagonColourCode };
const TILINGS = Object.keys(COLOUR_CODES) as (keyof typeof COLOUR_CODES)[];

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

function bivariateBicycle(parameters: Parameters): QuantumCode {
  const periods = [parameters.required('l'), parameters.required('m')];
  const [a, b] = Object.entries(DEFAULT_POLYNOMIALS).map(([key, text]) =>
    monomialsOf(key, parameters.text(key) ?? text),
  );
  const distance =
    parameters.has('a') || parameters.has('b') ? undefined : BIVARIATE_DISTANCES[String(periods)];
  return torusCode(periods, a, b).with({ distance });
}

export const LATTICE_FAMILIES: QuantumFamilies = {
  surface: {
    summary: 'rotated surface code, [[d^2,1,d]]',
    keys: { d: 'distance' },
    example: 'surface:d=5',
    build: (parameters) => surfaceCode(parameters.required('d')),
  },
  toric: {
    summary: 'rotated toric code, [[d^2,2,d]]',
    keys: { d: 'distance, even' },
    example: 'toric:d=6',
    build: (parameters) => toricCode(parameters.required('d')),
  },
  colour: {
    summary: 'triangular colour code, of hexagons or of squares and octagons',
    keys: { d: 'distance, odd', tiling: '6.6.6 or 4.8.8 (default: 6.6.6)' },
    example: 'colour:d=5,tiling=4.8.8',
    build: (parameters) =>
      COLOUR_CODES[parameters.choice('tiling', TILINGS) ?? '6.6.6'](parameters.required('d')),
  },
  xzzx: {
    summary: 'XZZX code on a twisted torus, [[(d^2+1)/2,1,d]]',
    keys: { d: 'distance, odd' },
    example: 'xzzx:d=5',
    build: (parameters) => twistedXzzxCode(parameters.required('d')),
  },
  'lift-connected': {
    summary: 'lift-connected surface code, [[(r^2+(r+1)^2)l,l]]',
    keys: { r: 'rows of the base matrix', l: 'circulant size (default: 2r+1)' },
    example: 'lift-connected:r=2',
    build: (parameters) => liftConnectedCode(parameters.required('r'), parameters.optional('l')),
  },
  'bivariate-bicycle': {
    summary: 'bivariate bicycle code on 2lm qubits; the example is [[144,12,12]]',
    keys: {
      l: 'period of x',
      m: 'period of y',
      a: `a polynomial (default: ${DEFAULT_POLYNOMIALS.a})`,
      b: `the other (default: ${DEFAULT_POLYNOMIALS.b})`,
    },
    example: 'bivariate-bicycle:l=12,m=6',
    build: bivariateBicycle,
  },
  haah: {
    summary: "Haah's cubic code on 2l^3 qubits",
    keys: { l: 'side of the cube' },
    example: 'haah:l=4',
    build: (parameters) => haahCode(parameters.required('l')),
  },
};
