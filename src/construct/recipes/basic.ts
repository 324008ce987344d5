import { puncture, shorten } from '../../code/modify.ts';
import { hasSymbols } from '../../code/symbol-code.ts';
import { quasiCyclicCode } from '../quasi-cyclic.ts';
import { family, modifier, type RecipeGroup } from './family.ts';
import { listKey, required, SEED_KEY, wholeKey } from './keys.ts';

export const BASIC_RECIPES: RecipeGroup = {
  families: {
    qc: family({
      summary: 'girth-aware quasi-cyclic code of full rank that encodes in linear time',
      keys: {
        circulantSize: required(wholeKey('z', 'circulant size')),
        blockRows: required(wholeKey('rows', 'block rows')),
        blockColumns: required(wholeKey('cols', 'block columns')),
        columnWeight: listKey(
          'weight',
          'of the data columns; a list repeats (default: 4, less for few rows)',
        ),
        gap: wholeKey('gap', 'parity block columns outside the triangle (default: 2)'),
        seed: SEED_KEY,
      },
      example: 'qc:z=64,rows=6,cols=24',
      build: quasiCyclicCode,
    }),
  },
  modifiers: [
    modifier({
      summary: 'remove information bits from the front',
      keys: { count: required(wholeKey('shorten', 'how many; symbols in a non-binary code')) },
      example: 'flash-4k:shorten=256',
      apply: (code, { count }) => (hasSymbols(code) ? code.shortenSymbols(count) : shorten(code, count)),
    }),
    modifier({
      summary: 'leave the last parity bits unsent',
      keys: { count: required(wholeKey('puncture', 'how many; symbols in a non-binary code')) },
      example: 'flash-4k:puncture=128',
      apply: (code, { count }) => (hasSymbols(code) ? code.punctureSymbols(count) : puncture(code, count)),
    }),
  ],
};
