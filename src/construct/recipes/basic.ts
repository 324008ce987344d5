import { puncture, shorten } from '../../code/modify.ts';
import { NonBinaryCode } from '../../topics/nonbinary/code.ts';
import { punctureSymbols, shortenSymbols } from '../../topics/nonbinary/modify.ts';
import { quasiCyclicCode } from '../quasi-cyclic.ts';
import type { RecipeGroup } from './family.ts';

export const BASIC_RECIPES: RecipeGroup = {
  families: {
    qc: {
      summary: 'girth-aware quasi-cyclic code of full rank that encodes in linear time',
      keys: {
        z: 'circulant size',
        rows: 'block rows',
        cols: 'block columns',
        weight: 'of the data columns; a list repeats (default: 4, less for few rows)',
        gap: 'parity block columns outside the triangle (default: 2)',
        seed: '(default: 1)',
      },
      example: 'qc:z=64,rows=6,cols=24',
      build: (parameters) =>
        quasiCyclicCode({
          circulantSize: parameters.required('z'),
          blockRows: parameters.required('rows'),
          blockColumns: parameters.required('cols'),
          columnWeight: parameters.list('weight'),
          gap: parameters.optional('gap'),
          seed: parameters.optional('seed'),
        }),
    },
  },
  modifiers: [
    {
      summary: 'remove information bits from the front',
      keys: { shorten: 'how many; symbols in a non-binary code' },
      example: 'flash-4k:shorten=256',
      apply: (code, parameters) => {
        const count = parameters.required('shorten');
        return code instanceof NonBinaryCode ? shortenSymbols(code, count) : shorten(code, count);
      },
    },
    {
      summary: 'leave the last parity bits unsent',
      keys: { puncture: 'how many; symbols in a non-binary code' },
      example: 'flash-4k:puncture=128',
      apply: (code, parameters) => {
        const count = parameters.required('puncture');
        return code instanceof NonBinaryCode ? punctureSymbols(code, count) : puncture(code, count);
      },
    },
  ],
};
