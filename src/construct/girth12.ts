/**
 * Two block rows of circulants whose shifts are powers of one base: Komoto and Kasai, "Explicit Construction of
 * Classical and Quantum Quasi-Cyclic Low-Density Parity-Check Codes with Column Weight 2 and Girth 12".
 */
import { checkEven } from '../algebra/check-kind.ts';
import { checkInteger } from '../algebra/checks.ts';
import { modulo } from '../algebra/primes.ts';
import { LIMITS } from '../code/limits.ts';
import { MAX_CIRCULANT_SIZE, range } from './qc-edges.ts';

const MAX_WIDTH = 64;
const MAX_SECTIONS = 256;
/** With four columns in all, two differences of shifts are equal at every size. */
const LEAST_WIDTH_OF_GIRTH_12 = 6;

/** All but the size of the circulants. */
export interface PowerLayout {
  /** The paper's L: block columns in a section. */
  readonly width: number;
  readonly base: number;
  readonly sections: number;
  /** 1 keeps the left half of a section alone. */
  readonly halves: number;
}

/** Exponent e puts column k's one in row k + e. */
export type ExponentRows = readonly [top: number[], bottom: number[]];

export function powerLayout(given: Partial<PowerLayout>): PowerLayout {
  return {
    width: checkEven('l', given.width, [4, MAX_WIDTH]),
    base: checkInteger('the base', given.base ?? 2, 2, MAX_CIRCULANT_SIZE),
    sections: checkInteger('the number of sections', given.sections ?? 1, 1, MAX_SECTIONS),
    halves: checkInteger('the number of halves', given.halves ?? 2, 1, 2),
  };
}

/** The largest circulants that keep a code within the limits, if it takes two columns for each of these. */
function largestSize({ width, sections }: PowerLayout): number {
  return Math.min(MAX_CIRCULANT_SIZE, Math.floor(LIMITS.columns / (2 * width * sections)));
}

/** Each half is a run of powers, above its cyclic shift by one. Odd sections go on where even ones end. */
export function sectionExponents(layout: PowerLayout, size: number, section = 0): ExponentRows {
  const { width, base, halves } = layout;
  const half = width / 2;
  const powers = [1 % size];
  while (powers.length < 2 * width) powers.push((powers[powers.length - 1] * base) % size);
  const exponentsOf = (row: number) =>
    range(halves * half).map(
      (column) => powers[(section % 2) * width + column - (column % half) + modulo(column - row, half)],
    );
  return [exponentsOf(0), exponentsOf(1)];
}

/**
 * Two block columns give a 4-cycle of the base graph, with an alternating sum of exponents. The lift has a cycle
 * shorter than 12 exactly if one such sum is 0 modulo the size, or two are equal.
 */
export function hasGirth12(layout: PowerLayout, size: number): boolean {
  const steps = new Set<number>();
  for (let section = 0; section < Math.min(layout.sections, 2); section++) {
    const [top, bottom] = sectionExponents(layout, size, section);
    for (let down = 0; down < top.length; down++) {
      for (let up = 0; up < top.length; up++) {
        if (up === down) continue;
        const step = modulo(bottom[down] - top[down] + top[up] - bottom[up], size);
        if (steps.has(step)) return false;
        steps.add(step);
      }
    }
  }
  return true;
}

/** The least `count` sizes that give girth 12 and `suit`, or all that there are within the limits. Never none. */
export function leastGirth12Sizes(
  layout: PowerLayout,
  count: number,
  suits: (size: number) => boolean = () => true,
): number[] {
  if (layout.width < LEAST_WIDTH_OF_GIRTH_12)
    throw new RangeError(`girth 12 needs l of at least ${LEAST_WIDTH_OF_GIRTH_12}, got ${layout.width}`);
  const sizes: number[] = [];
  const largest = largestSize(layout);
  for (let size = 1; size <= largest && sizes.length < count; size++)
    if (hasGirth12(layout, size) && suits(size)) sizes.push(size);
  if (sizes.length > 0) return sizes;
  throw new RangeError(`no circulant size up to ${largest} gives girth 12 with l = ${layout.width}`);
}

/** The size that is given, or else the least that gives girth 12 and `suits`. */
export function chooseSize(layout: PowerLayout, given?: number, suits?: (size: number) => boolean): number {
  const size = given ?? leastGirth12Sizes(layout, 1, suits)[0];
  return checkInteger('the circulant size p', size, 1, largestSize(layout));
}
