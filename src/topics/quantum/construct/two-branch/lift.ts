/** The label search of Okada and Kasai, "A Two-Branch Finite-Field Construction for Regular CSS LDPC Bases", 2.7. */
import { checkInteger } from '../../../../algebra/checks.ts';
import { gcd, modulo, primeFactors } from '../../../../algebra/primes.ts';
import { Random } from '../../../../algebra/random.ts';
import { RingSystem } from '../../../../algebra/ring-elimination.ts';
import { Code } from '../../../../code/code.ts';
import { QuantumCode } from '../../code/code.ts';
import type { MatrixPair } from './base.ts';
import {
  type Form,
  type LabelledGraph,
  labelledGraphs,
  orthogonalityForms,
  sixCycleForms,
  valueOfForm,
} from './lift-conditions.ts';

const MAX_LABELS = 8192;
const MAX_LIFTED_QUBITS = 2 ** 20;

/** Labels on a spanning forest. Renumbering the copies of each row and column makes them zero in any lift. */
function forestForms(graphs: readonly LabelledGraph[]): Form[] {
  const forms: Form[] = [];
  const isReached = new Uint8Array(graphs[0].ofColumn.length);
  const reachedRows = new Set<unknown>();
  for (let root = 0; root < isReached.length; root++) {
    const columns = isReached[root] ? [] : [root];
    isReached[root] = 1;
    for (const from of columns) {
      for (const { ofRow, ofColumn } of graphs) {
        for (const { row, label } of ofColumn[from]) {
          if (reachedRows.has(ofRow[row])) continue;
          reachedRows.add(ofRow[row]);
          const onward = ofRow[row].filter(({ column }) => !isReached[column]);
          forms.push([[label, 1]], ...onward.map((edge): Form => [[edge.label, 1]]));
          for (const { column } of onward) isReached[column] = 1;
          columns.push(...onward.map(({ column }) => column));
        }
      }
    }
  }
  return forms;
}

/** Replaces `vector` by `scale` times itself plus `times` the other. */
function combine(vector: Int32Array, scale: number, other: Int32Array, times: number, modulus: number): void {
  for (let at = 0; at < vector.length; at++) vector[at] = (scale * vector[at] + times * other[at]) % modulus;
}

/** The orthogonal circulant lifts of one size, of a pair whose rows meet in no column or two. */
export class Lifts {
  readonly size: number;
  readonly graphs: readonly LabelledGraph[];
  readonly #orthogonal: RingSystem;
  /** The 6-cycles that must not close: none, for girth 6. */
  readonly #cycles: readonly Form[];
  readonly #base: MatrixPair;
  readonly #generators: Int32Array[];
  /** For each prime factor of the size, a basis of the orthogonal labels modulo it. */
  readonly #moves: [prime: number, basis: Int32Array[]][];

  constructor(base: MatrixPair, size: number, girth = 8) {
    const labelCount = base[0].columns.length + base[1].columns.length;
    checkInteger('the number of ones in a base to lift', labelCount, 1, MAX_LABELS);
    this.size = checkInteger('the lift', size, 2, Math.floor(MAX_LIFTED_QUBITS / base[0].columnCount));
    if (girth !== 6 && girth !== 8) throw new RangeError(`the girth must be 6 or 8, got ${girth}`);
    this.#base = base;
    this.graphs = labelledGraphs(base);
    const zeros = [...forestForms(this.graphs), ...orthogonalityForms(this.graphs)];
    this.#orthogonal = new RingSystem(size, labelCount, zeros);
    this.#cycles = girth === 8 ? this.graphs.flatMap(sixCycleForms) : [];
    this.#generators = this.#orthogonal.generators();
    const forced = this.#cycles.filter((form) => this.spacingOf([form]) === size).length;
    if (forced > 0) {
      throw new RangeError(
        `${forced} of the base's ${this.#cycles.length} 6-cycles close in every orthogonal lift of size ${size}; take another base, or girth 6`,
      );
    }
    this.#moves = primeFactors(size).map((prime) => [
      prime,
      new RingSystem(prime, labelCount, zeros).generators(),
    ]);
  }

  /** The greatest divisor of the size modulo which all these forms are zero: for some labels, or else for any. */
  spacingOf(forms: readonly Form[], labels?: Int32Array): number {
    let spacing = this.size;
    for (const each of labels ? [labels] : this.#generators)
      for (const form of forms) spacing = gcd(spacing, modulo(valueOfForm(form, each), this.size));
    return spacing;
  }

  /** One try, which gives undefined if a 6-cycle stays closed or the lift falls into copies of a smaller one. */
  labelsOf(seed: number): Int32Array | undefined {
    const random = new Random(seed);
    const labels = this.#orthogonal.randomSolution(random);
    const closed = () => this.#cycles.find((form) => valueOfForm(form, labels) % this.size === 0);
    for (const [prime, basis] of this.#moves) {
      const moves = basis.map((move) => move.slice());
      for (let form = closed(); form && this.#pin(form, labels, prime, moves, random);) form = closed();
    }
    return closed() || labels.reduce(gcd, this.size) > 1 ? undefined : labels;
  }

  codeOf(labels: Int32Array): QuantumCode {
    const [hx, hz] = this.#base.map((blocks, side) => {
      const first = side * this.#base[0].columns.length;
      const shifts = Uint32Array.from(labels.subarray(first, first + blocks.columns.length));
      return Code.of({ size: this.size, blocks, shifts, skippedColumns: 0 });
    });
    return QuantumCode.fromCss(hx, hz);
  }

  /**
   * Gives a closed cycle a random multiple of size / prime, and keeps only the moves that leave it so. Any other
   * value would do for this cycle, but these can close only the few others that are such multiples already.
   */
  #pin(form: Form, labels: Int32Array, prime: number, moves: Int32Array[], random: Random): boolean {
    const effectOf = (move: Int32Array) => modulo(valueOfForm(form, move), prime);
    const chosen = moves.findIndex((move) => effectOf(move) > 0);
    if (chosen < 0) return false;
    const [pivot] = moves.splice(chosen, 1);
    combine(labels, 1, pivot, (1 + random.below(prime - 1)) * (this.size / prime), this.size);
    for (const move of moves) {
      const effect = effectOf(move);
      if (effect > 0) combine(move, effectOf(pivot), pivot, prime - effect, prime);
    }
    return true;
  }
}
