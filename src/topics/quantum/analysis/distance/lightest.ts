import { complement } from '../../../../algebra/sparse-matrix.ts';
import { Bounds } from '../../../../analysis/distance/bounds.ts';
import type { QuantumCode } from '../../code/code.ts';
import { pauliOfBits, pauliWeight } from '../../code/pauli.ts';
import type { View } from './views.ts';

/** Some logical operator, from a basis of the operators that commute with all checks. Needs k > 0. */
function anyLogical(code: QuantumCode): Uint8Array {
  const { basis, pivots } = code.spaces[0];
  // What is orthogonal to X checks is made of Z; in general, X and Z parts change places.
  const bitOf = (column: number) => (code.halves ? 2 * column + 1 : column ^ 1);
  for (const free of complement(basis.columnCount, pivots).reverse()) {
    const columns = [free, ...pivots.filter((_, row) => basis.get(row, free))];
    const operator = pauliOfBits(code.n, columns.map(bitOf));
    if (!code.isStabilizer(operator)) return operator;
  }
  throw new RangeError('the code has no logical qubit');
}

/** The lightest logical operator found so far, which all views of a code share. */
export class LightestLogical {
  operator: Uint8Array;
  weight: number;
  readonly #code: QuantumCode;
  readonly #viewers: ViewBounds[] = [];

  constructor(code: QuantumCode) {
    this.#code = code;
    this.operator = anyLogical(code);
    this.weight = pauliWeight(this.operator);
  }

  boundsOf(view: View): ViewBounds {
    const bounds = new ViewBounds(view, this);
    this.#viewers.push(bounds);
    return bounds;
  }

  /** Takes an operator that commutes with the checks. */
  offer(operator: Uint8Array): void {
    const weight = pauliWeight(operator);
    if (weight >= this.weight || this.#code.isStabilizer(operator)) return;
    this.operator = operator;
    this.weight = weight;
    for (const bounds of this.#viewers) bounds.upper = weight * bounds.view.onesPerQubit;
  }
}

/**
 * Bounds on the words of a view that are not stabilizers. The classical proofs hold for these too. The tree search
 * may stop at a stabilizer, since a logical operator that has one as a part is lighter without it.
 */
export class ViewBounds extends Bounds {
  readonly view: View;
  readonly #lightest: LightestLogical;

  constructor(view: View, lightest: LightestLogical) {
    super(view.code);
    this.view = view;
    this.#lightest = lightest;
    this.upper = lightest.weight * view.onesPerQubit;
  }

  get lowerInQubits(): number {
    return Math.ceil(this.lower / this.view.onesPerQubit);
  }

  override offer(positions: readonly number[]): void {
    if (positions.length >= this.upper) return;
    const n = this.#lightest.operator.length;
    const operator = new Uint8Array(n);
    for (const position of positions) operator[position % n] ^= this.view.paulis[Math.floor(position / n)];
    this.#lightest.offer(operator);
  }
}
