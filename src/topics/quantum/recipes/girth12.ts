import { powerLayout } from '../../../construct/girth12.ts';
import { family } from '../../../construct/recipes/family.ts';
import { GIRTH12_KEYS } from '../../../construct/recipes/girth12.ts';
import { wholeKey } from '../../../construct/recipes/keys.ts';
import { girth12Code } from '../construct/girth12.ts';

export const GIRTH12_FAMILIES = {
  girth12: family({
    summary: "Komoto and Kasai's CSS pair of column weight 2 and girth 12",
    keys: {
      ...GIRTH12_KEYS,
      sections: wholeKey('sections', 'couple this many pairs in a chain (default: 1)'),
      fieldSize: wholeKey(
        'field',
        'label the ones from GF(4) to GF(256), and expand each to a block of bits',
      ),
      seed: wholeKey('seed', 'of the labels (default: 1)'),
    },
    example: 'girth12:l=6,p=49',
    build({ size, fieldSize, seed, ...shape }) {
      if (seed !== undefined && fieldSize === undefined)
        throw new RangeError('seed needs field, which is not set');
      return girth12Code(powerLayout(shape), { size, fieldSize, seed });
    },
  }),
};
