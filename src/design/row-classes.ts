/** Row selections up to x -> c x + d, which only reorders the rows and columns of a code with all p block columns. */
import type { GaloisField } from '../algebra/galois-field.ts';

/** Every ascending selection that starts with 0 and 1, in order. Each is overwritten by the next. */
export function* selectionsFromZeroAndOne(prime: number, count: number): Generator<readonly number[]> {
  const labels = Array.from({ length: count }, (_, index) => index);
  for (;;) {
    yield labels;
    const moved = labels.findLastIndex((label, index) => label < prime - count + index);
    if (moved < 2) return;
    labels[moved]++;
    for (let index = moved + 1; index < count; index++) labels[index] = labels[index - 1] + 1;
  }
}

/** Whether it is the first of its class. The others that start with 0 and 1 come from sending two labels there. */
export function isClassLeader(field: GaloisField, labels: readonly number[]): boolean {
  const image = new Uint32Array(labels.length);
  for (const zero of labels) {
    for (const one of labels) {
      if (one === zero) continue;
      const scale = field.power(-field.log(field.subtract(one, zero)));
      for (let index = 0; index < labels.length; index++)
        image[index] = field.multiply(field.subtract(labels[index], zero), scale);
      const differing = image.sort().findIndex((label, index) => label !== labels[index]);
      if (differing >= 0 && image[differing] < labels[differing]) return false;
    }
  }
  return true;
}
