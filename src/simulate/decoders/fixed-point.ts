/** The number formats and tables of the quantized sum-product and soft-XOR decoders. */

import type { FixedPoint } from '../../wasm/lab-lanes.ts';
import type { LabSettings } from './lab-engine.ts';

/**
 * Φ(0) is infinite, so 0 stands for the middle of the magnitudes that round to it. With the largest number
 * instead, checks are so sure of themselves that a code of row weight 47 loses most frames in its waterfall.
 */
const ZERO_STEPS = 0.25;

/** Undefined for the other decoders. */
export function fixedPointOf({ decoder, integerBits, fractionBits }: LabSettings): FixedPoint | undefined {
  if (integerBits === undefined || fractionBits === undefined) return undefined;
  const stepsPerLlr = 2 ** fractionBits;
  const maxSteps = 2 ** (integerBits + fractionBits - 1) - 1;
  const inSteps = (llr: number) => Math.min(Math.round(llr * stepsPerLlr), maxSteps);
  const correction = (steps: number) => inSteps(Math.log1p(Math.exp(-steps / stepsPerLlr)));
  // A saturated value counts as infinite, or in a narrow format an erased bit would send messages.
  const phi = (steps: number) =>
    steps < maxSteps ? inSteps(-Math.log(Math.tanh((steps || ZERO_STEPS) / stepsPerLlr / 2))) : 0;
  const entryAt = decoder === 'soft-xor' ? correction : phi;
  const table = [entryAt(0)];
  while (table.at(-1) !== 0) table.push(entryAt(table.length));
  return { stepsPerLlr, maxSteps, table };
}
