import type { RecipeGroup } from '../../../construct/recipes/family.ts';
import { RELOCATION_KEYS, readRelocation } from './notation.ts';
import { PUBLISHED_CHAINS } from './published.ts';
import { relocate } from './relocate.ts';

const NAMES = Object.keys(PUBLISHED_CHAINS) as (keyof typeof PUBLISHED_CHAINS)[];

export const RELOCATION_RECIPES: RecipeGroup = {
  families: {
    'md-sc': {
      summary: "Esfahanizadeh, Hareedy and Dolecek's coupled chains, alone and in threes",
      keys: { name: NAMES.join(', ') },
      example: 'md-sc:name=MD-SC-1',
      build: (parameters) =>
        PUBLISHED_CHAINS[parameters.choice('name', NAMES) ?? parameters.missing('name', 'NAME')](),
    },
  },
  modifiers: [
    {
      summary: 'multi-dimensional coupling: copies of the code, joined by relocating blocks',
      keys: RELOCATION_KEYS,
      example: 'array:p=31,rows=3,cols=8,md=3,md-moves=0:1:1/1:4:2/2:6:1',
      apply: (code, parameters) => relocate(code, readRelocation(parameters)),
    },
  ],
};
