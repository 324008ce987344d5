/**
 * In a full array of circulants a bit has one check in each block row, so the block rows colour the edges of
 * a normal graph. Karimi and Banihashemi, "Construction of QC-LDPC Codes with Low Error Floor", section III.
 */
import { countOnes } from '../../algebra/bits.ts';
import type { NormalGraph } from './subgraph.ts';

/** Whether the edges can be coloured so that those at each vertex all differ. */
export function isEdgeColourable({ size, edges }: NormalGraph, colourCount: number): boolean {
  // Each colour is a matching. This alone excludes every odd size with fewer odd checks than the column weight.
  if (edges.length > colourCount * Math.floor(size / 2)) return false;
  const coloursAt = new Array<number>(size).fill(0);
  const takenBy = ([a, b]: NormalGraph['edges'][number]) => coloursAt[a] | coloursAt[b];

  function colour(rest: NormalGraph['edges'], coloursUsed: number): boolean {
    if (rest.length === 0) return true;
    const tightest = rest.reduce((best, edge) =>
      countOnes(takenBy(edge)) > countOnes(takenBy(best)) ? edge : best,
    );
    const others = rest.filter((edge) => edge !== tightest);
    const taken = takenBy(tightest);
    // Unused colours are all alike, so one of them is enough to try.
    for (let next = 0; next < Math.min(colourCount, coloursUsed + 1); next++) {
      if (taken & (1 << next)) continue;
      for (const end of tightest) coloursAt[end] ^= 1 << next;
      if (colour(others, Math.max(coloursUsed, next + 1))) return true;
      for (const end of tightest) coloursAt[end] ^= 1 << next;
    }
    return false;
  }
  return colour(edges, 0);
}
