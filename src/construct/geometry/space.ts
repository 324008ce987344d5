/** Euclidean and projective geometries over GF(q), with point i standing for α^i in an extension field. */
import { checkKind } from '../../algebra/check-kind.ts';
import { checkInteger } from '../../algebra/checks.ts';
import { GaloisField, MAX_FIELD_SIZE } from '../../algebra/galois-field.ts';
import { isPrimePower, modulo } from '../../algebra/primes.ts';

export type GeometryKind = 'euclidean' | 'projective';

/** The lines that multiplying by α makes of one. */
export interface LineClass {
  /** Of its line through point 0. */
  readonly points: readonly number[];
  /** As many as the space has points, but for one short class of a projective space of odd dimension. */
  readonly lineCount: number;
}

/** A Euclidean space is taken without its origin and the lines through it, so that its code is cyclic. */
export class Space {
  readonly kind: GeometryKind;
  readonly order: number;
  readonly pointCount: number;
  readonly pointsPerLine: number;
  readonly linesPerPoint: number;
  readonly #field: GaloisField;
  readonly #scalars: readonly number[];
  readonly #fieldDegree: number;
  /** Powers of α this far apart differ by a scalar. */
  readonly #directionCount: number;

  constructor(kind: GeometryKind, dimension: number, order: number) {
    const extra = kind === 'projective' ? 1 : 0;
    const largestOrder = Math.floor(MAX_FIELD_SIZE ** (1 / (2 + extra)));
    this.kind = kind;
    this.order = checkKind('the order q', order, [2, largestOrder], 'a prime power', isPrimePower);
    const largestDimension = Math.floor(Math.log2(MAX_FIELD_SIZE) / Math.log2(order)) - extra;
    this.#fieldDegree =
      checkInteger(`the dimension m at q = ${order}`, dimension, 2, largestDimension) + extra;
    this.#field = new GaloisField(order ** this.#fieldDegree);
    this.#scalars = this.#field.elements(order);
    this.#directionCount = (this.#field.size - 1) / (order - 1);
    this.pointCount = extra ? this.#directionCount : this.#field.size - 1;
    this.pointsPerLine = order + extra;
    this.linesPerPoint = extra ? (this.pointCount - 1) / order : this.#directionCount - 1;
  }

  /** The short class, if there is one, comes first. */
  lineClasses(): LineClass[] {
    const { pointCount } = this;
    const isCovered = new Uint8Array(pointCount);
    const classes: LineClass[] = [];
    for (let other = 1; other < pointCount; other++) {
      if (isCovered[other] || other % this.#directionCount === 0) continue;
      const points = this.#lineThrough(other);
      // Two points lie on one line, so the distances within a line occur in no other class.
      for (const a of points) for (const b of points) isCovered[modulo(a - b, pointCount)] = 1;
      const isShort = points.every((point, i) => point * points.length === i * pointCount);
      classes.push({ points, lineCount: isShort ? points[1] : pointCount });
    }
    return classes.sort((a, b) => a.lineCount - b.lineCount);
  }

  /** Equal for parallel Euclidean lines. */
  directionOf([first, second]: ArrayLike<number> & Iterable<number>): number {
    const field = this.#field;
    return field.log(field.subtract(field.power(first), field.power(second))) % this.#directionCount;
  }

  /** One of q parallel flats of dimension m - 1, number 0 through the origin. A projective space has only that. */
  hyperplane(index: number): number[] {
    const field = this.#field;
    let vectors = [field.multiply(this.#scalars[index], field.power(this.#fieldDegree - 1))];
    for (let axis = 0; axis < this.#fieldDegree - 1; axis++) {
      const steps = this.#scalars.map((scalar) => field.multiply(scalar, field.power(axis)));
      vectors = vectors.flatMap((vector) => steps.map((step) => field.add(vector, step)));
    }
    return this.#pointsOf(vectors);
  }

  /** The line through point 0 and another. */
  #lineThrough(other: number): number[] {
    const field = this.#field;
    const isProjective = this.kind === 'projective';
    const direction = isProjective ? field.power(other) : field.subtract(field.power(other), 1);
    const vectors = this.#scalars.map((scalar) => field.add(1, field.multiply(scalar, direction)));
    return this.#pointsOf(isProjective ? [...vectors, direction] : vectors);
  }

  #pointsOf(vectors: readonly number[]): number[] {
    const points = vectors.filter(Boolean).map((vector) => this.#field.log(vector) % this.pointCount);
    return [...new Set(points)].sort((a, b) => a - b);
  }
}
