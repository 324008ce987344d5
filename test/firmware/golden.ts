/** A descriptor of format 1 as a user might have stored it, and what it says. Never write it anew. */
import { readFileSync } from 'node:fs';

const hex = readFileSync(new URL('format-1.hex', import.meta.url), 'utf8');

export const GOLDEN = {
  file: Uint8Array.from(Buffer.from(hex.replace(/\s/g, ''), 'hex')),
  circulantSize: 8,
  shifts: [
    [1, 6, [2, 5], 0, -1],
    [4, 3, 7, 0, 0],
  ],
  skippedColumns: 3,
  punctured: [5, 9],
  options: {
    iterations: 12,
    earlyStop: false,
    scale: 0.875,
    offset: 1,
    messageBits: 5,
    llrLevel: 7,
    llrGain: 0.5,
    lastResort: 0,
    bitFlip: { form: 'gradient', iterations: 40, probability: 0.75, seed: 99, momentum: [2, 1] },
  },
};
