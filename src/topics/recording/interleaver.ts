import { Random } from '../../algebra/random.ts';
import { complement } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../../code/code.ts';
import { NonBinaryCode } from '../nonbinary/code.ts';
import type { RecordingSettings } from './settings.ts';

/** Beyond the reach of a detector's usual errors. */
const SYMBOL_SPREAD = 8;
/** A code of a few symbols has no order with that spread. */
const MAX_SWAPS = 100;

/**
 * The bit that is written at each place of the track; punctured ones are left out. A random order keeps the bits
 * of one symbol `SYMBOL_SPREAD` or more apart, so that a decoder may take them as independent.
 */
export function writingOrder(code: Code, { interleaver, receiverSeed }: RecordingSettings): Uint32Array {
  const order = [...complement(code.n, code.punctured)];
  if (interleaver === 'none') return Uint32Array.from(order);
  const random = new Random(receiverSeed, code.n);
  random.shuffle(order);
  if (!(code instanceof NonBinaryCode)) return Uint32Array.from(order);

  const symbolAt = (place: number) => Math.floor(order[place] / code.bitsPerSymbol);
  const isCrowded = (place: number) => {
    const end = Math.min(place + SYMBOL_SPREAD, order.length);
    for (let other = Math.max(place - SYMBOL_SPREAD + 1, 0); other < end; other++)
      if (other !== place && symbolAt(other) === symbolAt(place)) return true;
    return false;
  };
  const swap = (first: number, second: number) => {
    [order[first], order[second]] = [order[second], order[first]];
  };
  for (let place = 0; place < order.length; place++) {
    for (let swaps = 0; swaps < MAX_SWAPS && isCrowded(place); swaps++) {
      const other = random.below(order.length);
      swap(place, other);
      if (isCrowded(other)) swap(place, other);
    }
  }
  return Uint32Array.from(order);
}
