import { exponentCode } from '../exponent-matrix.ts';
import { LOW_FLOOR_MATRICES } from '../low-floor-matrices.ts';
import type { Family, RecipeGroup } from './family.ts';
import { Parameters } from './parameters.ts';

const exponents: Family = {
  summary: 'full array of circulants from its exponent matrix',
  keys: {
    z: 'lift size',
    p: "rows of exponents, without the zero first row and column; e puts column k's one in row k + e",
  },
  example: 'exponents:z=18,p=1/3/7/8_2/11/5/14',
  build: (parameters) =>
    exponentCode({
      liftSize: parameters.required('z'),
      exponents: parameters.matrix('p') ?? parameters.missing('p', 'ROW_ROW'),
    }),
};

export const EXPONENT_RECIPES: RecipeGroup = {
  families: {
    exponents,
    karimi: {
      summary: "Karimi and Banihashemi's codes without small trapping sets",
      keys: { name: 'C1 to C4, or a table (IV, V, VIII, X, XI, XII) and a lift size, such as IV-18' },
      example: 'karimi:name=C2',
      build(parameters) {
        const name =
          parameters.choice('name', Object.keys(LOW_FLOOR_MATRICES)) ?? parameters.missing('name', 'NAME');
        return exponents.build(new Parameters(LOW_FLOOR_MATRICES[name], Object.keys(exponents.keys)));
      },
    },
  },
};
