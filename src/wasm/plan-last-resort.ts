/** The tables of the last resort, which docs/reference/arithmetic.md defines. */
import type { Arena } from './arena.ts';
import type { CodeShape, PlanFields } from './core-spec.ts';
import { PHI_LEVELS } from './generated/plan.ts';

const STEPS_PER_NAT = 3;
const PHI_UNITS = 8192;
const ENTROPY_UNITS = 4096;
const MAGNITUDES = 128;

/** Gallager's φ(x) = -ln tanh(x / 2), saturated at 16 bits. */
const phiOf = (steps: number) =>
  Math.min(0xffff, Math.round(-PHI_UNITS * Math.log(Math.tanh(steps / STEPS_PER_NAT / 2))));

function entropyOf(steps: number): number {
  const wrong = 1 / (1 + Math.exp(steps / STEPS_PER_NAT));
  return Math.round(-ENTROPY_UNITS * (wrong * Math.log2(wrong) + (1 - wrong) * Math.log2(1 - wrong)));
}

export function planLastResort(arena: Arena, { elimination, punctured }: CodeShape): PlanFields {
  const levels = [...Array(PHI_LEVELS).keys()];
  const phis = levels.map(phiOf);
  const bounds = levels.flatMap((level) => {
    const bound = phiOf(Math.max(level - 0.5, 0));
    return [bound, bound >> 8];
  });
  return {
    phiTable: arena.table(Uint8Array.from([...phis, ...phis.map((phi) => phi >> 8), ...bounds])),
    entropies: arena.table(Uint16Array.from(levels, entropyOf)),
    // A good code decodes up to an entropy of about 4/5 of its redundancy. A punctured bit adds 1 bit to the
    // entropy, and is no redundancy.
    entropyLimit: Math.floor((4 * elimination.pivotColumns.length + punctured.length) / 5),
    magnitudeCounts: arena.reserve(4 * MAGNITUDES),
  };
}
