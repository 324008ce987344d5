import type { RecipeGroup } from '../../construct/recipes/family.ts';
import { binaryImage, IMAGE_ORDERS } from './binary-image.ts';
import { checkNonBinary } from './code.ts';
import { LABEL_SCOPES, labelCode } from './labels.ts';

export const LABEL_RECIPES: RecipeGroup = {
  modifiers: [
    {
      summary: 'make a non-binary code, with random labels on the same graph',
      keys: {
        field: 'its size: 4, 8, ... 256',
        'field-polynomial': 'primitive, such as 19 for x^4+x+1 (default: the least)',
        'label-per': 'edge (the default) or circulant',
        'label-period': 'columns after which the labels repeat (default: never)',
        'label-seed': '(default: 1)',
      },
      example: 'array:p=37,rows=3,cols=27,field=4',
      apply: (code, parameters) =>
        labelCode(code, {
          fieldSize: parameters.required('field'),
          polynomial: parameters.optional('field-polynomial'),
          per: parameters.choice('label-per', LABEL_SCOPES),
          periodColumns: parameters.optional('label-period'),
          seed: parameters.optional('label-seed'),
        }),
    },
  ],
};

export const IMAGE_RECIPES: RecipeGroup = {
  modifiers: [
    {
      summary: 'the binary image of a non-binary code, as a plain binary code',
      keys: {
        image:
          'the order of its bits: symbols, or circulants for the fast kernels (needs label-per=circulant)',
      },
      example: 'qc:z=64,rows=4,cols=24,weight=3,field=4,label-per=circulant,image=circulants',
      dropsLabels: true,
      apply: (code, parameters) =>
        binaryImage(checkNonBinary(code), { order: parameters.choice('image', IMAGE_ORDERS) }),
    },
  ],
};
