import { modifier, type RecipeGroup } from '../../construct/recipes/family.ts';
import { choiceKey, required, wholeKey } from '../../construct/recipes/keys.ts';
import { binaryImage, IMAGE_ORDERS } from './binary-image.ts';
import { checkNonBinary } from './code.ts';
import { LABEL_SCOPES, labelCode } from './labels.ts';

export const LABEL_RECIPES: RecipeGroup = {
  modifiers: [
    modifier({
      summary: 'make a non-binary code, with random labels on the same graph',
      keys: {
        fieldSize: required(wholeKey('field', 'its size: 4, 8, ... 256')),
        polynomial: wholeKey('field-polynomial', 'primitive, such as 19 for x^4+x+1 (default: the least)'),
        per: choiceKey('label-per', LABEL_SCOPES, 'edge (the default) or circulant'),
        periodColumns: wholeKey('label-period', 'columns after which the labels repeat (default: never)'),
        seed: wholeKey('label-seed', '(default: 1)'),
      },
      example: 'array:p=37,rows=3,cols=27,field=4',
      apply: labelCode,
    }),
  ],
};

export const IMAGE_RECIPES: RecipeGroup = {
  modifiers: [
    modifier({
      summary: 'the binary image of a non-binary code, as a plain binary code',
      keys: {
        order: choiceKey(
          'image',
          IMAGE_ORDERS,
          'the order of its bits: symbols, or circulants for the fast kernels (needs label-per=circulant)',
        ),
      },
      example: 'qc:z=64,rows=4,cols=24,weight=3,field=4,label-per=circulant,image=circulants',
      dropsLabels: true,
      apply: (code, values) => binaryImage(checkNonBinary(code), values),
    }),
  ],
};
