import { checkArray, checkInteger, checkList, checkOptions, describeValue } from '../../../algebra/checks.ts';
import { quickRank, rankByTriangle } from '../../../algebra/rank.ts';
import { RowSpace } from '../../../algebra/row-space.ts';
import {
  matrixFromRows,
  rowOf,
  rowsOf,
  type SparseMatrix,
  transpose,
} from '../../../algebra/sparse-matrix.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { Code, checkCode } from '../../../code/code.ts';
import { LIMITS } from '../../../code/limits.ts';
import { checkCommuting } from './commutation.ts';
import { findLogicalOperators, type LogicalPair } from './logicals.ts';
import { bitsOfPauli, checkPauli, parsePauli, pauliOfBits, X, Z } from './pauli.ts';

/** A decoder's variable holds a qudit's two bits for each qubit in one byte. */
export const MAX_QUBITS_PER_QUDIT = 4;
const MAX_QUBITS_PER_SYMBOL = 8;

/** What a construction knows of its code, and the matrix does not show. It is taken on trust. */
export interface QuantumCodeOptions {
  /** A label for reports. */
  name?: string;
  /** No logical operator is lighter. */
  distance?: number;
  /** Each run of this many qubits is one symbol of GF(2^l), or one qudit. Default 1. */
  qubitsPerSymbol?: number;
  /** A product code's first qubits, which pair two bits; the others pair two checks. */
  bitPairQubits?: number;
}

const OPTION_KEYS = [
  'name',
  'distance',
  'qubitsPerSymbol',
  'bitPairQubits',
] satisfies (keyof QuantumCodeOptions)[];

/** The checks of a CSS code that detect one kind of error. */
export interface Half {
  /** The error: X, for the Z checks. */
  readonly pauli: typeof X | typeof Z;
  /** For each row of the matrix, its place among the code's checks. */
  readonly checks: Uint32Array;
  readonly matrix: SparseMatrix;
}

/** Undefined unless each check is of X alone or of Z alone, and there are some of both. */
function halvesOf(generators: SparseMatrix): [Half, Half] | undefined {
  const [ofX, ofZ]: number[][] = [[], []];
  for (let check = 0; check < generators.rowCount; check++) {
    const bits = rowOf(generators, check);
    if (bits.some((bit) => (bit ^ bits[0]) & 1)) return undefined;
    (bits[0] & 1 ? ofZ : ofX).push(check);
  }
  const halfOf = (pauli: Half['pauli'], checks: number[]): Half => {
    const rows = checks.map((check) => rowOf(generators, check).map((bit) => bit >> 1));
    const matrix = matrixFromRows(generators.columnCount / 2, rows);
    return { pauli, checks: Uint32Array.from(checks), matrix };
  };
  const halves: [Half, Half] = [halfOf(X, ofZ), halfOf(Z, ofX)];
  return halves.every(({ matrix }) => matrix.columns.length > 0) ? halves : undefined;
}

/** The rows of a code's matrix as binary vectors of Paulis that are all X (part 0) or all Z (part 1). */
function rowsAsPart({ matrix }: Code, part: 0 | 1): Uint32Array[] {
  return rowsOf(matrix).map((qubits) => qubits.map((qubit) => 2 * qubit + part));
}

export function checkPair(first: Code, second: Code, names: readonly [string, string]): void {
  if (checkCode(first).n !== checkCode(second).n)
    throw new RangeError(`${names[1]} must have the ${first.n} columns of ${names[0]}, got ${second.n}`);
}

/**
 * A stabilizer code, given by checks that commute. Dependent checks are ordinary. It never changes, and its
 * rank is worked out on first use.
 */
export class QuantumCode {
  readonly name: string | undefined;
  /** Physical qubits. */
  readonly n: number;
  /** Checks, dependent ones included. */
  readonly m: number;
  readonly qubitsPerSymbol: number;
  /** A CSS code's X checks, which detect Z errors, and its Z checks. Undefined for any other code. */
  readonly hx: Code | undefined;
  readonly hz: Code | undefined;
  /** @internal Each check as a binary vector. */
  readonly generators: SparseMatrix;
  /** @internal For X errors, and for Z errors. */
  readonly halves: readonly [Half, Half] | undefined;
  /** @internal */
  readonly options: Readonly<QuantumCodeOptions>;

  /** For each bit of the generators, the checks that have it. */
  readonly #checksOfBit: SparseMatrix;
  #spaces: RowSpace[] | undefined;
  #ranks: number[] | undefined;

  private constructor(generators: SparseMatrix, options: QuantumCodeOptions) {
    checkOptions('options', options, OPTION_KEYS);
    this.n = checkInteger('the number of qubits', generators.columnCount / 2, 1, LIMITS.columns / 2);
    this.m = checkInteger('the number of checks', generators.rowCount, 1, LIMITS.rows);
    checkInteger('the number of X and Z parts in the checks', generators.columns.length, 1, LIMITS.edges);
    const { name, distance = 1, qubitsPerSymbol = 1, bitPairQubits = 0 } = options;
    checkInteger('the distance', distance, 1, this.n);
    checkInteger('bitPairQubits', bitPairQubits, 0, this.n);
    if (this.n % checkInteger('qubitsPerSymbol', qubitsPerSymbol, 1, MAX_QUBITS_PER_SYMBOL) !== 0)
      throw new RangeError(`qubitsPerSymbol must divide the ${this.n} qubits, got ${qubitsPerSymbol}`);
    this.name = name;
    this.qubitsPerSymbol = qubitsPerSymbol;
    this.options = { ...options };
    this.generators = generators;
    this.#checksOfBit = transpose(generators);
    this.halves = halvesOf(generators);
    [this.hz, this.hx] = this.halves?.map(({ matrix }) => Code.of(matrix)) ?? [];
  }

  /** @internal For a well-formed matrix, which the code then owns. `nameRow` is for the error if two do not commute. */
  static of(
    generators: SparseMatrix,
    options: QuantumCodeOptions = {},
    nameRow = (check: number) => `check ${check}`,
  ): QuantumCode {
    const code = new QuantumCode(generators, options);
    checkCommuting(generators, code.#checksOfBit, nameRow);
    return code;
  }

  /** The X checks come first among the code's, and then the Z checks. */
  static fromCss(hx: Code, hz: Code, options: QuantumCodeOptions = {}): QuantumCode {
    checkPair(hx, hz, ['H_X', 'H_Z']);
    const generators = matrixFromRows(2 * hx.n, [...rowsAsPart(hx, 0), ...rowsAsPart(hz, 1)]);
    return QuantumCode.of(generators, options, (check) =>
      check < hx.m ? `row ${check} of H_X` : `row ${check - hx.m} of H_Z`,
    );
  }

  /** Check i has X where row i of `xPart` has a one, Z where that of `zPart` has, and Y where both have. */
  static fromParts(xPart: Code, zPart: Code, options: QuantumCodeOptions = {}): QuantumCode {
    checkPair(xPart, zPart, ['the X part', 'the Z part']);
    if (xPart.m !== zPart.m)
      throw new RangeError(`the Z part must have the ${xPart.m} rows of the X part, got ${zPart.m}`);
    const zRows = rowsAsPart(zPart, 1);
    const rows = rowsAsPart(xPart, 0).map((bits, row) => [...bits, ...zRows[row]]);
    return QuantumCode.of(matrixFromRows(2 * xPart.n, rows), options);
  }

  /** Each check is a string such as `XZZXI`, or an operator. */
  static fromPaulis(checks: readonly (string | Uint8Array)[], options: QuantumCodeOptions = {}): QuantumCode {
    checkInteger('the number of checks', checkList('the checks', checks).length, 1, LIMITS.rows);
    const operators = checks.map((check) => (typeof check === 'string' ? parsePauli(check) : check));
    const n = checkPauli('check 0', operators[0]).length;
    const rows = operators.map((operator, check) => bitsOfPauli(checkPauli(`check ${check}`, operator, n)));
    return QuantumCode.of(matrixFromRows(2 * n, rows), options);
  }

  /** Independent checks. */
  get rank(): number {
    return sumOf(this.ranks);
  }

  /** @internal Of H_X and of H_Z, or of all checks if the code is not CSS. */
  get ranks(): readonly number[] {
    const { hx, hz, generators } = this;
    this.#ranks ??= hx && hz ? [hx, hz].map(quickRank) : [rankByTriangle(generators) ?? this.spaces[0].rank];
    return this.#ranks;
  }

  /** Logical qubits. */
  get k(): number {
    return this.n - this.rank;
  }

  check(index: number): Uint8Array {
    return pauliOfBits(this.n, rowOf(this.generators, checkInteger('the check', index, 0, this.m - 1)));
  }

  /** A byte for each check: 1 if it anticommutes with the error. */
  syndrome(error: Uint8Array, out: Uint8Array = new Uint8Array(this.m)): Uint8Array {
    checkPauli('the error', error, this.n);
    checkArray('out', out, Uint8Array, this.m);
    const { rowStart, columns } = this.#checksOfBit;
    out.fill(0);
    for (let qubit = 0; qubit < error.length; qubit++) {
      const pauli = error[qubit];
      if (pauli === 0) continue;
      // The checks with an X part here, which Z anticommutes with, are listed just before those with a Z part.
      const [first, end] = [2 * qubit + (pauli & Z ? 0 : 1), 2 * qubit + (pauli & X ? 2 : 1)];
      for (let entry = rowStart[first]; entry < rowStart[end]; entry++) out[columns[entry]] ^= 1;
    }
    return out;
  }

  /** Whether it is a product of checks, and so does nothing to the encoded state. */
  isStabilizer(operator: Uint8Array): boolean {
    const bits = bitsOfPauli(checkPauli('the operator', operator, this.n));
    if (bits.length === 0) return true;
    if (!this.halves) return this.spaces[0].contains(bits);
    return this.spaces.every((space, part) =>
      space.contains(bits.filter((bit) => (bit & 1) === part).map((bit) => bit >> 1)),
    );
  }

  /** k pairs. Each operator commutes with all checks and all the others, except its partner. A CSS code's are pure. */
  logicalOperators(): LogicalPair[] {
    return findLogicalOperators(this.generators);
  }

  /** @internal The same checks, with these options added. */
  with(options: QuantumCodeOptions): QuantumCode {
    return new QuantumCode(this.generators, { ...this.options, ...options });
  }

  /** @internal The stabilizer: of a CSS code, its X operators and its Z operators, with a column for each qubit. */
  get spaces(): readonly RowSpace[] {
    this.#spaces ??= (this.halves?.map(({ matrix }) => matrix).reverse() ?? [this.generators]).map(
      (matrix) => new RowSpace(matrix),
    );
    return this.#spaces;
  }
}

export function checkQuantumCode(value: unknown): QuantumCode {
  if (value instanceof QuantumCode) return value;
  throw new TypeError(`code must be a QuantumCode, got ${describeValue(value)}`);
}
