/** The linear systems that decoders solve: some bits of the error, against some of the checks. */
import { mapColumns, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import type { PauliModel } from '../channel.ts';
import { type Half, MAX_QUBITS_PER_QUDIT, type QuantumCode } from '../code/code.ts';

/** Priors are clipped to this, so that an error of probability 0 has a finite LLR. */
export const MAX_PRIOR_LLR = 60;

export interface System {
  /** The syndrome is this times the bits. */
  readonly matrix: SparseMatrix;
  /** For each row, the code's check. */
  readonly checks: Uint32Array;
  /** For each column, its position in the error's binary vector. */
  readonly bits: Uint32Array;
  /** Each run of this many columns is one variable, whose value has the first as its lowest bit. */
  readonly bitsPerVariable: number;
  /** For a half of a CSS code, the errors that it finds. */
  readonly pauli?: Half['pauli'];
}

const upTo = (length: number) => Uint32Array.from({ length }, (_, index) => index);

/** All checks and all bits. With two bits to a variable, its value is a qubit's Pauli. */
export function wholeSystem({ generators, m, n }: QuantumCode, bitsPerVariable = 2): System {
  const matrix = mapColumns(generators, (bit) => bit ^ 1);
  return { matrix, checks: upTo(m), bits: upTo(2 * n), bitsPerVariable };
}

/** All checks, with a variable for each qudit. */
export function quditSystem(code: QuantumCode): System {
  if (code.qubitsPerSymbol <= MAX_QUBITS_PER_QUDIT) return wholeSystem(code, 2 * code.qubitsPerSymbol);
  throw new RangeError(
    `a decoder on whole qudits takes symbols of up to ${MAX_QUBITS_PER_QUDIT} qubits, got ${code.qubitsPerSymbol}; use bp-symbol`,
  );
}

/** X errors and then Z errors, for a CSS code; else the whole. */
export function separateSystems(code: QuantumCode, bitsPerVariable = 1): System[] {
  if (!code.halves) return [wholeSystem(code, bitsPerVariable)];
  return code.halves.map((half, part) => ({
    ...half,
    bits: upTo(code.n).map((qubit) => 2 * qubit + part),
    bitsPerVariable,
  }));
}

export function variableCountOf({ bits, bitsPerVariable }: System): number {
  return bits.length / bitsPerVariable;
}

/** Its share of the code's syndrome. */
export function syndromeOf({ checks }: System, syndrome: Uint8Array): Uint8Array {
  const own = new Uint8Array(checks.length);
  for (let row = 0; row < checks.length; row++) own[row] = syndrome[checks[row]];
  return own;
}

/** Multiplies `operator` by the error that the variables' values stand for. */
export function applyValues(
  { bits, bitsPerVariable }: System,
  values: Uint8Array,
  operator: Uint8Array,
): void {
  // Errors are sparse, and the search for the next is all the work.
  for (let variable = 0, count = values.length; variable < count; variable++) {
    if (values[variable] === 0) continue;
    for (let rest = values[variable], column = variable * bitsPerVariable; rest > 0; rest >>= 1, column++)
      operator[bits[column] >> 1] ^= (rest & 1) << (bits[column] & 1);
  }
}

/** The rows in which the values miss the syndrome, ascending. */
export function unsatisfiedRows(
  { matrix, bitsPerVariable }: System,
  values: Uint8Array,
  syndrome: Uint8Array,
): number[] {
  const { rowStart, columns } = matrix;
  const rows: number[] = [];
  for (let row = 0; row < syndrome.length; row++) {
    let parity = syndrome[row];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
      parity ^= values[Math.floor(columns[entry] / bitsPerVariable)] >> (columns[entry] % bitsPerVariable);
    if (parity & 1) rows.push(row);
  }
  return rows;
}

/** The LLR of either of two values, from theirs: ln(e^-a + e^-b), negated. */
export const softMin = (a: number, b: number) => Math.min(a, b) - Math.log1p(Math.exp(-Math.abs(a - b)));

/** ln P(0) / P(v), for each v from 1, from probabilities on any scale. */
export function llrsOf(probabilities: readonly number[]): number[] {
  const least = Math.max(...probabilities) * Math.exp(-MAX_PRIOR_LLR);
  const [none, ...errors] = probabilities.map((probability) => Math.log(Math.max(probability, least)));
  return errors.map((error) => none - error);
}

/** The distribution of some bits of an error, which may lie in several sites. */
function marginalOf({ qubitsPerSite, probabilities }: PauliModel, bits: readonly number[]): number[] {
  const siteBits = 2 * qubitsPerSite;
  const siteOf = (bit: number) => Math.floor(bit / siteBits);
  const agrees = (site: number, error: number, value: number) =>
    bits.every(
      (bit, place) => siteOf(bit) !== site || (((error >> (bit % siteBits)) ^ (value >> place)) & 1) === 0,
    );
  const chanceAt = (site: number, value: number) =>
    probabilities.reduce((sum, share, error) => (agrees(site, error, value) ? sum + share : sum), 0);
  const sites = [...new Set(bits.map(siteOf))];
  return Array.from({ length: 2 ** bits.length }, (_, value) =>
    sites.reduce((product, site) => product * chanceAt(site, value), 1),
  );
}

/** Each variable's `llrsOf`, one after another. */
export function priorsOf(system: System, model: PauliModel): Float32Array {
  const { bits, bitsPerVariable } = system;
  const llrCount = 2 ** bitsPerVariable - 1;
  const priors = new Float32Array(variableCountOf(system) * llrCount);
  const known = new Map<string, number[]>();
  for (let variable = 0; variable < variableCountOf(system); variable++) {
    const own = Array.from(bits.subarray(variable * bitsPerVariable, (variable + 1) * bitsPerVariable));
    const siteStart = own[0] - (own[0] % (2 * model.qubitsPerSite));
    const places = own.map((bit) => bit - siteStart);
    const llrs = known.getOrInsertComputed(places.join(), () => llrsOf(marginalOf(model, places)));
    priors.set(llrs, variable * llrCount);
  }
  return priors;
}
