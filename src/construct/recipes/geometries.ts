import { checkInteger } from '../../algebra/checks.ts';
import { transpose } from '../../algebra/sparse-matrix.ts';
import { Code } from '../../code/code.ts';
import { boseDesign } from '../geometry/block-design.ts';
import { geometryCode } from '../geometry/codes.ts';
import type { GeometryKind } from '../geometry/space.ts';
import { splitColumns, splitRows } from '../splitting.ts';
import type { Family, Modifier, RecipeGroup } from './family.ts';

function geometryFamily(geometry: GeometryKind, example: string): Family {
  const isEuclidean = geometry === 'euclidean';
  return {
    summary: `points and lines of a ${isEuclidean ? 'Euclidean' : geometry} geometry: cyclic, or quasi-cyclic as type 2`,
    keys: {
      m: 'dimension, from 2',
      q: 'size of the field, mostly a power of 2',
      type: '1 has the lines as rows, 2 as columns (default: 1)',
      classes: 'keep this many full cyclic classes of lines, or a list of them from 0',
      z: 'regroup into circulants of this size',
      form: 'type 2: circulant, or interleaved for one column of each in turn (default: circulant)',
      flats: isEuclidean
        ? 'type 1: remove these parallel hyperplanes; 0 is through the origin'
        : 'type 1: 0 removes a hyperplane',
      pencil: `type 1: remove this many lines that meet${isEuclidean ? ', and the rows of their parallels' : ''}`,
    },
    example,
    build(parameters) {
      const classes = parameters.list('classes');
      return geometryCode({
        geometry,
        dimension: parameters.required('m'),
        order: parameters.required('q'),
        type: parameters.optional('type') as 1 | 2 | undefined,
        classes: classes?.length === 1 ? classes[0] : classes,
        circulantSize: parameters.optional('z'),
        interleaved: parameters.choice('form', ['circulant', 'interleaved']) === 'interleaved',
        flats: parameters.list('flats'),
        pencil: parameters.optional('pencil'),
      });
    },
  };
}

function splitting(key: string, what: 'column' | 'row', circular: boolean): Modifier {
  const split = what === 'column' ? splitColumns : splitRows;
  return {
    summary: `deal each ${what}'s ones out to several ${what}s${circular ? ', so that the circulants stay' : ''}`,
    keys: { [key]: 'how many' },
    example: `eg:m=2,q=16,${what === 'row' ? `${circular ? 'qc-' : ''}split=5,${key}=2` : `${key}=4`}`,
    apply: (code, parameters) => split(code, parameters.required(key), { circular }),
  };
}

export const GEOMETRY_RECIPES: RecipeGroup = {
  families: {
    eg: geometryFamily('euclidean', 'eg:m=2,q=64'),
    pg: geometryFamily('projective', 'pg:m=2,q=8'),
    bibd: {
      summary: "Bose's design of (5t + 1)(4t + 1) blocks of five, on 20t + 5 objects",
      keys: {
        t: '4t + 1 must be a prime power',
        type: '1 has the blocks as rows, 2 as columns (default: 2)',
      },
      example: 'bibd:t=7',
      build(parameters) {
        const type = checkInteger('the type', parameters.optional('type') ?? 2, 1, 2);
        const blocks = boseDesign(parameters.required('t'));
        return Code.of(type === 1 ? blocks : transpose(blocks));
      },
    },
  },
  modifiers: [
    splitting('split', 'column', false),
    splitting('qc-split', 'column', true),
    splitting('split-rows', 'row', false),
    splitting('qc-split-rows', 'row', true),
  ],
};
