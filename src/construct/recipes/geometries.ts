import { checkInteger } from '../../algebra/checks.ts';
import { transpose } from '../../algebra/sparse-matrix.ts';
import { Code } from '../../code/code.ts';
import { boseDesign } from '../geometry/block-design.ts';
import { geometryCode } from '../geometry/codes.ts';
import type { GeometryKind } from '../geometry/space.ts';
import { splitColumns, splitRows } from '../splitting.ts';
import { type Family, family, type Modifier, modifier, type RecipeGroup } from './family.ts';
import { choiceKey, listKey, required, wholeKey } from './keys.ts';

function geometryFamily(geometry: GeometryKind, example: string): Family {
  const isEuclidean = geometry === 'euclidean';
  const flatsHelp = isEuclidean
    ? 'remove these parallel hyperplanes; 0 is through the origin'
    : '0 removes a hyperplane';
  return family({
    summary: `points and lines of a ${isEuclidean ? 'Euclidean' : geometry} geometry: cyclic, or quasi-cyclic as type 2`,
    keys: {
      dimension: required(wholeKey('m', 'dimension, from 2')),
      order: required(wholeKey('q', 'size of the field, mostly a power of 2')),
      type: wholeKey('type', '1 has the lines as rows, 2 as columns (default: 1)'),
      classes: listKey('classes', 'keep this many full cyclic classes of lines, or a list of them from 0'),
      circulantSize: wholeKey('z', 'regroup into circulants of this size'),
      form: choiceKey(
        'form',
        ['circulant', 'interleaved'],
        'type 2: circulant, or interleaved for one column of each in turn (default: circulant)',
      ),
      flats: listKey('flats', `type 1: ${flatsHelp}`),
      pencil: wholeKey(
        'pencil',
        `type 1: remove this many lines that meet${isEuclidean ? ', and the rows of their parallels' : ''}`,
      ),
    },
    example,
    build: ({ type, classes, form, ...rest }) =>
      geometryCode({
        ...{ ...rest, geometry, type: type as 1 | 2 | undefined },
        classes: classes?.length === 1 ? classes[0] : classes,
        interleaved: form === 'interleaved',
      }),
  });
}

function splitting(key: string, what: 'column' | 'row', circular: boolean): Modifier {
  const split = what === 'column' ? splitColumns : splitRows;
  return modifier({
    summary: `deal each ${what}'s ones out to several ${what}s${circular ? ', so that the circulants stay' : ''}`,
    keys: { count: required(wholeKey(key, 'how many')) },
    example: `eg:m=2,q=16,${what === 'row' ? `${circular ? 'qc-' : ''}split=5,${key}=2` : `${key}=4`}`,
    apply: (code, { count }) => split(code, count, { circular }),
  });
}

export const GEOMETRY_RECIPES: RecipeGroup = {
  families: {
    eg: geometryFamily('euclidean', 'eg:m=2,q=64'),
    pg: geometryFamily('projective', 'pg:m=2,q=8'),
    bibd: family({
      summary: "Bose's design of (5t + 1)(4t + 1) blocks of five, on 20t + 5 objects",
      keys: {
        t: required(wholeKey('t', '4t + 1 must be a prime power')),
        type: wholeKey('type', '1 has the blocks as rows, 2 as columns (default: 2)'),
      },
      example: 'bibd:t=7',
      build: ({ t, type = 2 }) =>
        Code.of(checkInteger('the type', type, 1, 2) === 1 ? boseDesign(t) : transpose(boseDesign(t))),
    }),
  },
  modifiers: [
    splitting('split', 'column', false),
    splitting('qc-split', 'column', true),
    splitting('split-rows', 'row', false),
    splitting('qc-split-rows', 'row', true),
  ],
};
