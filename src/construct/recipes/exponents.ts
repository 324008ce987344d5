import { exponentCode } from '../exponent-matrix.ts';
import { LOW_FLOOR_MATRICES } from '../low-floor-matrices.ts';
import { family, type RecipeGroup } from './family.ts';
import { matrixKey, readKeys, required, tableKey, wholeKey } from './keys.ts';

const KEYS = {
  liftSize: required(wholeKey('z', 'lift size')),
  exponents: required(
    matrixKey(
      'p',
      "rows of exponents, without the zero first row and column; e puts column k's one in row k + e",
    ),
  ),
};

export const EXPONENT_RECIPES: RecipeGroup = {
  families: {
    exponents: family({
      summary: 'full array of circulants from its exponent matrix',
      keys: KEYS,
      example: 'exponents:z=18,p=1/3/7/8_2/11/5/14',
      build: exponentCode,
    }),
    karimi: family({
      summary: "Karimi and Banihashemi's codes without small trapping sets",
      keys: {
        recipe: required(
          tableKey(
            'name',
            LOW_FLOOR_MATRICES,
            'C1 to C4, or a table (IV, V, VIII, X, XI, XII) and a lift size, such as IV-18',
          ),
        ),
      },
      example: 'karimi:name=C2',
      build: ({ recipe }) => exponentCode(readKeys(KEYS, recipe)),
    }),
  },
};
