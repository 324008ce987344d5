/** The largest codes and matrix files the library takes. Each is checked before memory is allocated for it. */
export const LIMITS = Object.freeze({
  columns: 2 ** 22,
  rows: 2 ** 22,
  edges: 2 ** 25,
  fileBytes: 2 ** 28,
});

/** The largest factor by which a matrix of this size can be lifted within the limits. */
export function maxLiftingFactor(n: number, m: number, edges: number): number {
  return Math.floor(Math.min(LIMITS.columns / n, LIMITS.rows / m, LIMITS.edges / edges));
}
