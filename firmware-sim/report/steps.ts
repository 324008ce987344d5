/** How each step of the read-retry flow is named and coloured: cool while one read does, warm beyond. */

import { curveColour, INK } from '../../src/render/colours.ts';
import type { ReadStep } from '../drive/report.ts';
import type { Key } from './markup.ts';

const step = (label: string, colour: string, meaning: string) =>
  ({ label, colour, meaning, shape: 'area' }) as const;

export const STEP_KEYS: Record<ReadStep, Key & { readonly meaning: string }> = {
  syndrome: step('Syndrome', '#c6e4f5', 'no errors to correct'),
  'bit-flip': step('Bit flipping', curveColour(5), 'fast decoder, first read'),
  'min-sum': step('Min-sum', curveColour(0), 'strong decoder, first read'),
  retry: step('Retry', curveColour(2), 'read again at shifted levels'),
  calibrated: step('Calibrated', curveColour(4), 'read again at calibrated levels'),
  soft: step('Soft', curveColour(1), 'several reads, decoded together'),
  parity: step('Parity', curveColour(7), 'rebuilt from the other dies'),
  failed: step('Failed', INK, 'reported as lost'),
};
