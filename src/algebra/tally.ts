/** Each value with the number of times that it occurs. */
export function tally(values: Iterable<number>): [value: number, count: number][] {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts];
}

/** The values that occur an odd number of times: their sum over GF(2). */
export function cancelPairs(values: Iterable<number>): number[] {
  const odd = new Set<number>();
  for (const value of values) if (!odd.delete(value)) odd.add(value);
  return [...odd];
}
