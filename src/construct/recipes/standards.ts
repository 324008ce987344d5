import { checkChoice, checkInteger } from '../../algebra/checks.ts';
import type { ValuesOf } from '../../algebra/options.ts';
import { Code } from '../../code/code.ts';
import { dualDiagonalCode, intelCode, motorolaCode, NOMINAL_RATES } from '../standards/dual-diagonal.ts';
import { NOKIA_SEQUENCES, type PunctureSequence, punctureByDegrees } from '../standards/nested-puncturing.ts';
import { blockSizes, maxSegmentBytes, segmentCode, segmentPacket } from '../standards/packet-sizes.ts';
import { ROUNDINGS, rescale } from '../standards/rescale.ts';
import { expandSeed } from '../standards/seed-expansion.ts';
import { generateSeed } from '../standards/seed-matrices.ts';
import { family, modifier, type RecipeGroup } from './family.ts';
import { choiceKey, keyOfForm, matrixKey, missing, parseList, required, textKey, wholeKey } from './keys.ts';

function sizeKeys(defaults: { n?: string; z?: string }) {
  const withDefault = (help: string, value?: string) => (value ? `${help} (default: ${value})` : help);
  return {
    n: wholeKey(
      'n',
      withDefault(
        'length from the size table: a multiple of 96 up to 2304 that the block columns divide',
        defaults.n,
      ),
    ),
    z: wholeKey('z', withDefault('or any circulant size', defaults.z)),
    bytes: wholeKey('bytes', 'or the data bytes: the smallest length that holds them, shortened'),
  };
}

/** The model at the size that a recipe asks for, or as it is. */
function sized(model: Code, size: ValuesOf<ReturnType<typeof sizeKeys>>): Code {
  const [key, other] = Object.keys(size);
  if (other) throw new RangeError(`set only one of n, z and bytes, got ${key} and ${other}`);
  if (!key) return model;
  if (size.z !== undefined) return rescale(model, size.z);
  const mostBytes = maxSegmentBytes(model);
  if (size.bytes !== undefined) {
    checkInteger('the bytes in one codeword', size.bytes, 1, mostBytes);
    return segmentCode(model, segmentPacket(model, size.bytes)[0]);
  }
  const sizes = blockSizes(model);
  const found = sizes.find(({ n }) => n === size.n);
  if (!found) throw new RangeError(`n must be one of ${sizes.map(({ n }) => n).join(', ')}, got ${size.n}`);
  return rescale(model, found.circulantSize);
}

const NOKIA_KEYS = {
  z: required(wholeKey('z', 'circulant size')),
  rate: choiceKey(
    'rate',
    NOMINAL_RATES,
    '1/2, 2/3 or 3/4, for a generated seed of 26 x 52, 20 x 61 or 14 x 56',
  ),
  seed: wholeKey('seed', 'of its random choices (default: 1)'),
  matrix: matrixKey('matrix', 'or your seed: rows of 0 and 1, zero below the first subdiagonal'),
};

function seedOf({ rate, seed, matrix }: ValuesOf<typeof NOKIA_KEYS>): Code {
  if (!matrix) return generateSeed(rate ?? missing(NOKIA_KEYS.rate), seed);
  if ((rate ?? seed) !== undefined)
    throw new RangeError('rate and seed generate a seed matrix, so they do not go with matrix');
  return codeOfZerosAndOnes('an entry of matrix', matrix);
}

export function codeOfZerosAndOnes(entryName: string, table: readonly (readonly number[])[]): Code {
  const rows = table.map((row) =>
    [...row.keys()].filter((column) => checkInteger(entryName, row[column], 0, 1)),
  );
  return Code.fromRows(table[0].length, rows);
}

const NAMED_SEQUENCES = { 'nokia-2/3': NOKIA_SEQUENCES['2/3'], 'nokia-3/4': NOKIA_SEQUENCES['3/4'] };

const sequenceKey = keyOfForm(
  'LIST',
  (text, name): PunctureSequence =>
    /^[a-z]/i.test(text)
      ? NAMED_SEQUENCES[checkChoice('a named sequence', text, ['nokia-2/3', 'nokia-3/4'])]
      : { degrees: parseList(text, name), parts: 1 },
);

export const STANDARD_RECIPES: RecipeGroup = {
  families: {
    motorola: family({
      summary: "reconstruction of Motorola's 802.16e proposal; rates 2/3 and 3/4 are only stand-ins",
      keys: {
        rate: required(choiceKey('rate', NOMINAL_RATES, '1/2, 2/3 or 3/4')),
        ...sizeKeys({ n: '2304' }),
      },
      example: 'motorola:rate=1/2,n=576',
      build: ({ rate, ...size }) => sized(motorolaCode(rate), size),
    }),
    intel: family({
      summary: "reconstruction of Intel's 802.16e proposal, with Motorola's shift scaling",
      keys: { rate: required(textKey('rate', '1/2 or 2/3')), ...sizeKeys({ z: '40' }) },
      example: 'intel:rate=2/3',
      build: ({ rate, ...size }) => sized(intelCode(rate as '1/2' | '2/3'), size),
    }),
    'dual-diagonal': family({
      summary:
        'your model matrix with dual-diagonal parity, scaled and shortened as in the 802.16e proposals',
      keys: {
        model: required(
          matrixKey('model', 'rows of shifts, negative for a zero block; the staircase may be left out'),
        ),
        z0: required(wholeKey('z0', 'the circulant size of those shifts')),
        ...sizeKeys({ z: 'z0' }),
      },
      example: 'dual-diagonal:model=0/0/0/1_5/11/2/0_9/3/14/1,z0=16,z=32',
      build: ({ model, z0, ...size }) => sized(dualDiagonalCode(z0, model), size),
    }),
    nokia: family({
      summary: "Nokia's seed-matrix expansion, of your seed or of a generated stand-in for the lost ones",
      keys: NOKIA_KEYS,
      example: 'nokia:rate=2/3,z=29',
      build: (values) => expandSeed(seedOf(values), values.z),
    }),
  },
  modifiers: [
    modifier({
      summary: "take H as a seed matrix, zero below its first subdiagonal, and expand it by Nokia's rule",
      keys: { size: required(wholeKey('spread', 'circulant size')) },
      example: 'nokia:rate=1/2,z=1,spread=45',
      apply: (code, { size }) => expandSeed(code, size),
    }),
    modifier({
      summary: 'scale the shifts of a quasi-cyclic code to another circulant size',
      keys: {
        size: required(wholeKey('rescale', 'the new size')),
        rounding: choiceKey('rounding', ROUNDINGS, 'nearest, up, down or modulo (default: nearest)'),
      },
      example: 'flash-4k:rescale=64',
      apply: (code, { size, rounding }) => rescale(code, size, rounding),
    }),
    modifier({
      summary: 'nested puncturing: for each degree of a sequence, the leftmost columns of that weight',
      keys: {
        sequence: required(
          sequenceKey('puncture-degrees', 'a list such as 10/3/3/2, or nokia-2/3 or nokia-3/4'),
        ),
        first: wholeKey('puncture-first', 'how many bits of the sequence (default: all)'),
        parts: wholeKey('puncture-parts', 'entries to a block column (default: 1, and 3 for nokia-3/4)'),
      },
      example: 'nokia:rate=2/3,z=29,puncture-degrees=nokia-2/3,puncture-first=184',
      apply: (code, { sequence, first, parts = sequence.parts }) =>
        punctureByDegrees(code, { ...sequence, parts }, first),
    }),
  ],
};
