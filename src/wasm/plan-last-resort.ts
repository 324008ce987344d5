/** The tables of the last resort, which docs/arithmetic.md defines. */
import type { Arena } from './arena.ts';
import type { CodeShape, PlanFields } from './core-spec.ts';
import { DOUBT_LEVELS } from './generated/plan.ts';

const STEPS_PER_NAT = 3;
const DOUBT_UNITS = 8192;
const ENTROPY_UNITS = 4096;
const MAGNITUDES = 128;

const doubtOf = (steps: number) =>
  Math.min(0xffff, Math.round(-DOUBT_UNITS * Math.log(Math.tanh(steps / STEPS_PER_NAT / 2))));

function entropyOf(steps: number): number {
  const wrong = 1 / (1 + Math.exp(steps / STEPS_PER_NAT));
  return Math.round(-ENTROPY_UNITS * (wrong * Math.log2(wrong) + (1 - wrong) * Math.log2(1 - wrong)));
}

export function planLastResort(arena: Arena, { elimination, punctured }: CodeShape): PlanFields {
  const levels = [...Array(DOUBT_LEVELS).keys()];
  const doubts = levels.map(doubtOf);
  const bounds = levels.flatMap((level) => {
    const bound = doubtOf(Math.max(level - 0.5, 0));
    return [bound, bound >> 8];
  });
  return {
    doubts: arena.table(Uint8Array.from([...doubts, ...doubts.map((doubt) => doubt >> 8), ...bounds])),
    entropies: arena.table(Uint16Array.from(levels, entropyOf)),
    // A good code makes up about 4/5 of its parity bits. Punctured ones lack a whole bit each, and give none.
    entropyLimit: Math.floor((4 * elimination.pivotColumns.length + punctured.length) / 5),
    magnitudeCounts: arena.reserve(4 * MAGNITUDES),
  };
}
