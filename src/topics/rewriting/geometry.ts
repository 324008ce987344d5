/**
 * The ternary code of the Euclidean geometry EG(m, 3). The cells are two points (a, b). They read as a if b is 0,
 * and else as the third point of their line, -(a + b) mod 3.
 */
import { checkInteger } from '../../algebra/checks.ts';
import { modulo } from '../../algebra/primes.ts';
import { sumOf } from '../../algebra/sum.ts';
import { fromDigits, toLevels } from './digits.ts';
import { WomCode } from './wom-code.ts';

export const MAX_DIMENSION = 64;
const TOP = 2;

const isZero = (point: Uint8Array) => point.every((level) => level === 0);

/** The least rise to two points with b not 0 whose line ends in `point`. */
function riseToLine(cells: Uint8Array, point: Uint8Array): Uint8Array | undefined {
  const target = Uint8Array.from(cells);
  const [a, b] = [target.subarray(0, point.length), target.subarray(point.length)];
  const roomAt = (axis: number) => 2 * TOP - a[axis] - b[axis];
  const rises = Array.from(point, (value, axis) => modulo(-value - a[axis] - b[axis], 3));
  if (isZero(b) && sumOf(rises) === 0) {
    // b must leave 0 although every sum is right, so one sum goes all the way round.
    const axis = rises.findIndex((_, at) => roomAt(at) >= 3);
    if (axis < 0) return undefined;
    rises[axis] = 3;
  }
  if (rises.some((rise, axis) => rise > roomAt(axis))) return undefined;
  rises.forEach((rise, axis) => {
    for (let step = 0; step < rise; step++) (b[axis] <= a[axis] ? b : a)[axis]++;
  });
  return target;
}

/** Two writes of 3^m messages on 2m cells of three levels. Each takes the least total rise that reads right. */
export function geometryCode(dimension: number): WomCode {
  const m = checkInteger('the dimension', dimension, 1, MAX_DIMENSION);
  return new WomCode({
    cellCount: 2 * m,
    levelCount: 3,
    messages: new Array(2).fill(3n ** BigInt(m)),
    corrects: 0,
    decode(cells) {
      const [a, b] = [cells.subarray(0, m), cells.subarray(m)];
      return fromDigits(isZero(b) ? a : a.map((level, axis) => modulo(-level - b[axis], 3)), 3n);
    },
    targetFor(cells, message) {
      const point = toLevels(message, 3, m);
      const onLine = riseToLine(cells, point);
      const alone = Uint8Array.from(cells, (_, cell) => point[cell] ?? 0);
      if (alone.some((level, cell) => level < cells[cell])) return onLine;
      return onLine && sumOf(onLine) <= sumOf(alone) ? onLine : alone;
    },
  });
}
