import { interleave } from '../../code/interleave.ts';
import { HAMMING_FORMS, hammingCode } from '../hamming.ts';
import { concatenateTurbo } from '../turbo.ts';
import type { RecipeGroup } from './family.ts';

export const HAMMING_RECIPES: RecipeGroup = {
  families: {
    hamming: {
      summary: 'Hamming code: plain, extended, shortened, or the double-extended (128,119)',
      keys: {
        n: 'code bits',
        k: 'data bits',
        form: `${HAMMING_FORMS.join(', ')} (default: the last that n and k allow)`,
        polynomial: "the field's, in decimal (default: the least primitive one; 137 for GF(128))",
      },
      example: 'hamming:n=68,k=60',
      build: (parameters) =>
        hammingCode({
          n: parameters.required('n'),
          k: parameters.required('k'),
          form: parameters.choice('form', HAMMING_FORMS),
          polynomial: parameters.optional('polynomial'),
        }),
    },
  },
  modifiers: [
    {
      summary: 'add an inner turbo code of extended Hamming components',
      keys: {
        turbo: 'length of a component: 64 for Hamming(64,57)',
        'turbo-seed': 'of the interleaver (default: 1)',
      },
      example: 'qc:z=64,rows=4,cols=40,turbo=64',
      apply: (code, parameters) =>
        concatenateTurbo(code, {
          componentLength: parameters.required('turbo'),
          seed: parameters.optional('turbo-seed'),
        }),
    },
    {
      summary: 'several codewords as one, bit by bit in turn',
      keys: { interleave: 'how many' },
      example: 'hamming:n=72,k=64,interleave=64',
      apply: (code, parameters) => interleave(code, parameters.required('interleave')),
    },
  ],
};
