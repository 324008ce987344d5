import { family, modifier, type RecipeGroup } from '../../../construct/recipes/family.ts';
import { required, tableKey } from '../../../construct/recipes/keys.ts';
import { RELOCATION_KEYS, relocationOf } from './notation.ts';
import { PUBLISHED_CHAINS } from './published.ts';
import { relocate } from './relocate.ts';

export const RELOCATION_RECIPES: RecipeGroup = {
  families: {
    'md-sc': family({
      summary: "Esfahanizadeh, Hareedy and Dolecek's coupled chains, alone and in threes",
      keys: { build: required(tableKey('name', PUBLISHED_CHAINS)) },
      example: 'md-sc:name=MD-SC-1',
      build: ({ build }) => build(),
    }),
  },
  modifiers: [
    modifier({
      summary: 'multi-dimensional coupling: copies of the code, joined by relocating blocks',
      keys: RELOCATION_KEYS,
      example: 'array:p=31,rows=3,cols=8,md=3,md-moves=0:1:1/1:4:2/2:6:1',
      apply: (code, values) => relocate(code, relocationOf(values)),
    }),
  ],
};
