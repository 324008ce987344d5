import type { Graph, Socket } from './graph.ts';

/**
 * Whether some bits keep errors at any noise above none, so that there is no threshold. No numeric stop rule can
 * tell: on a quiet channel the floor sinks below it. Doubt starts at the columns of weight 1, which can only repeat
 * the channel. It passes through a row if any other input has it, and through a column if all others have.
 */
export function hasErrorFloor({ typeShares, columns, layers }: Graph): boolean {
  const toRows = typeShares.map(() => false);
  const toColumns = typeShares.map(() => false);
  const unknown = columns.filter(({ role }) => role !== 'shortened').map(({ sockets }) => sockets);
  const rows = layers.flatMap((layer) => layer.rows);
  const countEdges = (sockets: readonly Socket[], isCounted: (type: number) => boolean) =>
    sockets.reduce((sum, { type, count }) => sum + (isCounted(type) ? count : 0), 0);
  for (let hasSpread = true; hasSpread; ) {
    hasSpread = false;
    for (const sockets of unknown) {
      const certain = countEdges(sockets, (type) => !toColumns[type]);
      if (certain === 0) return true;
      for (const { type } of sockets) if (certain === 1 && !toColumns[type]) toRows[type] = true;
    }
    for (const sockets of rows) {
      const doubtful = countEdges(sockets, (type) => toRows[type]);
      for (const { type } of sockets) {
        if (toColumns[type] || doubtful === Number(toRows[type])) continue;
        toColumns[type] = true;
        hasSpread = true;
      }
    }
  }
  return false;
}
