import { quickRank } from '../../src/algebra/rank.ts';
import type { Code } from '../../src/index.ts';

/** Of a search's result. `code.k` would also choose the parity positions, which can take longer than the search. */
export function dimensionsOf(code: Code): { n: number; k: number; rate: string } {
  const k = code.n - quickRank(code);
  return { n: code.n, k, rate: (k / code.sentBits).toFixed(4) };
}
