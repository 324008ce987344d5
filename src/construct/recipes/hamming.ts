import { interleave } from '../../code/interleave.ts';
import { HAMMING_FORMS, hammingCode } from '../hamming.ts';
import { concatenateTurbo } from '../turbo.ts';
import { family, modifier, type RecipeGroup } from './family.ts';
import { choiceKey, required, wholeKey } from './keys.ts';

export const HAMMING_RECIPES: RecipeGroup = {
  families: {
    hamming: family({
      summary: 'Hamming code: plain, extended, shortened, or the double-extended (128,119)',
      keys: {
        n: required(wholeKey('n', 'code bits')),
        k: required(wholeKey('k', 'data bits')),
        form: choiceKey(
          'form',
          HAMMING_FORMS,
          `${HAMMING_FORMS.join(', ')} (default: the last that n and k allow)`,
        ),
        polynomial: wholeKey(
          'polynomial',
          "the field's, in decimal (default: the least primitive one; 137 for GF(128))",
        ),
      },
      example: 'hamming:n=68,k=60',
      build: hammingCode,
    }),
  },
  modifiers: [
    modifier({
      summary: 'add an inner turbo code of extended Hamming components',
      keys: {
        componentLength: required(wholeKey('turbo', 'length of a component: 64 for Hamming(64,57)')),
        seed: wholeKey('turbo-seed', 'of the interleaver (default: 1)'),
      },
      example: 'qc:z=64,rows=4,cols=40,turbo=64',
      apply: concatenateTurbo,
    }),
    modifier({
      summary: 'several codewords as one, bit by bit in turn',
      keys: { copies: required(wholeKey('interleave', 'how many')) },
      example: 'hamming:n=72,k=64,interleave=64',
      apply: (code, { copies }) => interleave(code, copies),
    }),
  ],
};
