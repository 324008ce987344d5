import { codeOfExponentRows } from '../exponent-matrix.ts';
import { chooseSize, powerLayout, sectionExponents } from '../girth12.ts';
import { family, type RecipeGroup } from './family.ts';
import { required, wholeKey } from './keys.ts';

export const GIRTH12_KEYS = {
  width: required(wholeKey('l', 'block columns: even, and at least 6 for girth 12')),
  size: wholeKey('p', 'circulant size; not every one gives girth 12 (default: the least that does)'),
  base: wholeKey('base', 'the shifts are its powers (default: 2)'),
};

export const GIRTH12_RECIPES: RecipeGroup = {
  families: {
    girth12: family({
      summary: "Komoto and Kasai's array of column weight 2 and girth 12",
      keys: {
        ...GIRTH12_KEYS,
        halves: wholeKey('halves', '1 keeps only the first l/2 block columns (default: 2)'),
      },
      example: 'girth12:l=6,p=49',
      build({ size: given, ...shape }) {
        const layout = powerLayout(shape);
        const size = chooseSize(layout, given);
        return codeOfExponentRows(size, sectionExponents(layout, size));
      },
    }),
  },
};
