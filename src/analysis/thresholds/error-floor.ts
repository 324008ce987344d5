import type { Graph, Socket } from './graph.ts';

/**
 * Whether the bit error rate stays above 0 at any noise, so that there is no threshold. No numeric stop rule can
 * tell: at low noise the floor is under any target. Variable nodes of degree 1 send only the channel's LLR, which is
 * bounded. A check node's message is bounded if any other input is, and a variable node's if all others are.
 */
export function hasErrorFloor({ typeShares, columns, layers }: Graph): boolean {
  const toChecks = typeShares.map(() => false);
  const toVariables = typeShares.map(() => false);
  const unknown = columns.filter(({ role }) => role !== 'shortened').map(({ sockets }) => sockets);
  const rows = layers.flatMap((layer) => layer.rows);
  const countEdges = (sockets: readonly Socket[], isCounted: (type: number) => boolean) =>
    sockets.reduce((sum, { type, count }) => sum + (isCounted(type) ? count : 0), 0);
  for (let hasSpread = true; hasSpread;) {
    hasSpread = false;
    for (const sockets of unknown) {
      const unbounded = countEdges(sockets, (type) => !toVariables[type]);
      if (unbounded === 0) return true;
      for (const { type } of sockets) if (unbounded === 1 && !toVariables[type]) toChecks[type] = true;
    }
    for (const sockets of rows) {
      const bounded = countEdges(sockets, (type) => toChecks[type]);
      for (const { type } of sockets) {
        if (toVariables[type] || bounded === Number(toChecks[type])) continue;
        toVariables[type] = true;
        hasSpread = true;
      }
    }
  }
  return false;
}
