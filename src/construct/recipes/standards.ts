import { checkChoice, checkInteger } from '../../algebra/checks.ts';
import { Code } from '../../code/code.ts';
import { dualDiagonalCode, intelCode, motorolaCode, NOMINAL_RATES } from '../standards/dual-diagonal.ts';
import { NOKIA_SEQUENCES, type PunctureSequence, punctureByDegrees } from '../standards/nested-puncturing.ts';
import { blockSizes, maxSegmentBytes, segmentCode, segmentPacket } from '../standards/packet-sizes.ts';
import { ROUNDINGS, rescale } from '../standards/rescale.ts';
import { expandSeed } from '../standards/seed-expansion.ts';
import { generateSeed } from '../standards/seed-matrices.ts';
import type { RecipeGroup } from './family.ts';
import type { Parameters } from './parameters.ts';

const SIZE_KEYS = {
  n: 'length from the size table: a multiple of 96 up to 2304 that the block columns divide',
  z: 'or any circulant size',
  bytes: 'or the data bytes: the smallest length that holds them, shortened',
};

/** The model at the size that a recipe asks for, or as it is. */
function sized(model: Code, parameters: Parameters): Code {
  const [key, other] = Object.keys(SIZE_KEYS).filter((name) => parameters.has(name));
  if (other) throw new RangeError(`set only one of n, z and bytes, got ${key} and ${other}`);
  if (!key) return model;
  const value = parameters.required(key);
  if (key === 'z') return rescale(model, value);
  const mostBytes = maxSegmentBytes(model);
  if (key === 'bytes') {
    checkInteger('the bytes in one codeword', value, 1, mostBytes);
    return segmentCode(model, segmentPacket(model, value)[0]);
  }
  const sizes = blockSizes(model);
  const size = sizes.find(({ n }) => n === value);
  if (!size) throw new RangeError(`n must be one of ${sizes.map(({ n }) => n).join(', ')}, got ${value}`);
  return rescale(model, size.circulantSize);
}

function rateOf(parameters: Parameters) {
  return parameters.choice('rate', NOMINAL_RATES) ?? parameters.missing('rate', NOMINAL_RATES.join('|'));
}

function seedOf(parameters: Parameters): Code {
  const matrix = parameters.matrix('matrix');
  if (!matrix) return generateSeed(rateOf(parameters), parameters.optional('seed'));
  if (parameters.has('rate') || parameters.has('seed'))
    throw new RangeError('rate and seed generate a seed matrix, so they do not go with matrix');
  const rows = matrix.map((row) =>
    row.flatMap((entry, column) => (checkInteger('an entry of matrix', entry, 0, 1) ? [column] : [])),
  );
  return Code.fromRows(matrix[0].length, rows);
}

const NAMED_SEQUENCES: Record<string, PunctureSequence> = {
  'nokia-2/3': NOKIA_SEQUENCES['2/3'],
  'nokia-3/4': NOKIA_SEQUENCES['3/4'],
};

function sequenceOf(parameters: Parameters): PunctureSequence {
  const text = parameters.text('puncture-degrees') ?? '';
  const { degrees, parts } = /^[a-z]/i.test(text)
    ? NAMED_SEQUENCES[checkChoice('a named sequence', text, Object.keys(NAMED_SEQUENCES))]
    : { degrees: parameters.list('puncture-degrees') ?? [], parts: 1 };
  return { degrees, parts: parameters.optional('puncture-parts') ?? parts };
}

export const STANDARD_RECIPES: RecipeGroup = {
  families: {
    motorola: {
      summary: "reconstruction of Motorola's 802.16e proposal; rates 2/3 and 3/4 are only stand-ins",
      keys: { rate: '1/2, 2/3 or 3/4', ...SIZE_KEYS, n: `${SIZE_KEYS.n} (default: 2304)` },
      example: 'motorola:rate=1/2,n=576',
      build: (parameters) => sized(motorolaCode(rateOf(parameters)), parameters),
    },
    intel: {
      summary: "reconstruction of Intel's 802.16e proposal, with Motorola's shift scaling",
      keys: { rate: '1/2 or 2/3', ...SIZE_KEYS, z: `${SIZE_KEYS.z} (default: 40)` },
      example: 'intel:rate=2/3',
      build(parameters) {
        const rate = parameters.text('rate') ?? parameters.missing('rate', '1/2|2/3');
        return sized(intelCode(rate as '1/2' | '2/3'), parameters);
      },
    },
    'dual-diagonal': {
      summary:
        'your model matrix with dual-diagonal parity, scaled and shortened as in the 802.16e proposals',
      keys: {
        model: 'rows of shifts, negative for a zero block; the staircase may be left out',
        z0: 'the circulant size of those shifts',
        ...SIZE_KEYS,
        z: `${SIZE_KEYS.z} (default: z0)`,
      },
      example: 'dual-diagonal:model=0/0/0/1_5/11/2/0_9/3/14/1,z0=16,z=32',
      build(parameters) {
        const model = parameters.matrix('model') ?? parameters.missing('model', 'ROWS');
        return sized(dualDiagonalCode(parameters.required('z0'), model), parameters);
      },
    },
    nokia: {
      summary: "Nokia's seed-matrix expansion, of your seed or of a generated stand-in for the lost ones",
      keys: {
        z: 'circulant size',
        rate: '1/2, 2/3 or 3/4, for a generated seed of 26 x 52, 20 x 61 or 14 x 56',
        seed: 'of its random choices (default: 1)',
        matrix: 'or your seed: rows of 0 and 1, zero below the first subdiagonal',
      },
      example: 'nokia:rate=2/3,z=29',
      build: (parameters) => expandSeed(seedOf(parameters), parameters.required('z')),
    },
  },
  modifiers: [
    {
      summary: "take H as a seed matrix, zero below its first subdiagonal, and expand it by Nokia's rule",
      keys: { spread: 'circulant size' },
      example: 'nokia:rate=1/2,z=1,spread=45',
      apply: (code, parameters) => expandSeed(code, parameters.required('spread')),
    },
    {
      summary: 'scale the shifts of a quasi-cyclic code to another circulant size',
      keys: { rescale: 'the new size', rounding: 'nearest, up, down or modulo (default: nearest)' },
      example: 'flash-4k:rescale=64',
      apply: (code, parameters) =>
        rescale(code, parameters.required('rescale'), parameters.choice('rounding', ROUNDINGS)),
    },
    {
      summary: 'nested puncturing: for each degree of a sequence, the leftmost columns of that weight',
      keys: {
        'puncture-degrees': 'a list such as 10/3/3/2, or nokia-2/3 or nokia-3/4',
        'puncture-first': 'how many bits of the sequence (default: all)',
        'puncture-parts': 'entries to a block column (default: 1, and 3 for nokia-3/4)',
      },
      example: 'nokia:rate=2/3,z=29,puncture-degrees=nokia-2/3,puncture-first=184',
      apply: (code, parameters) =>
        punctureByDegrees(code, sequenceOf(parameters), parameters.optional('puncture-first')),
    },
  ],
};
