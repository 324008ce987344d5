import { powerLayout } from '../../../construct/girth12.ts';
import { GIRTH12_KEYS } from '../../../construct/recipes/girth12.ts';
import { girth12Code } from '../construct/girth12.ts';
import type { QuantumFamilies } from './family.ts';

export const GIRTH12_FAMILIES: QuantumFamilies = {
  girth12: {
    summary: "Komoto and Kasai's CSS pair of column weight 2 and girth 12",
    keys: {
      ...GIRTH12_KEYS,
      sections: 'couple this many pairs in a chain (default: 1)',
      field: 'label the ones from GF(4) to GF(256), and expand each to a block of bits',
      seed: 'of the labels (default: 1)',
    },
    example: 'girth12:l=6,p=49',
    build(parameters) {
      if (parameters.has('seed') && !parameters.has('field'))
        throw new RangeError('seed needs field, which is not set');
      const layout = powerLayout({
        width: parameters.required('l'),
        base: parameters.optional('base'),
        sections: parameters.optional('sections'),
      });
      return girth12Code(layout, {
        size: parameters.optional('p'),
        fieldSize: parameters.optional('field'),
        seed: parameters.optional('seed'),
      });
    },
  },
};
