/** A baseline for BP: a table from each syndrome to the first of its lightest errors. */
import { choose } from '../../../../algebra/binomial.ts';
import { rowOf, transpose } from '../../../../algebra/sparse-matrix.ts';
import type { Part } from '../stages.ts';
import { type System, variableCountOf } from '../system.ts';

const MAX_ERRORS = 2 ** 21;
/** Of the syndromes' ones, which the keys spell out. */
const MAX_KEY_ENTRIES = 2 ** 26;

/** Over GF(2). A syndrome is the ascending list of its unsatisfied checks, so this is a merge. */
function addSyndromes(first: ArrayLike<number>, second: ArrayLike<number>): number[] {
  const sum: number[] = [];
  for (let [i, j] = [0, 0]; i < first.length || j < second.length;) {
    const [a, b] = [first[i] ?? Infinity, second[j] ?? Infinity];
    if (a !== b) sum.push(Math.min(a, b));
    if (a <= b) i++;
    if (b <= a) j++;
  }
  return sum;
}

function checkSize(system: System, radius: number): void {
  const variableCount = variableCountOf(system);
  const meanOnes = system.matrix.columns.length / variableCount / 2;
  for (let [weight, total] = [1, 1]; weight <= radius; weight++) {
    total += choose(variableCount, weight) * (2 ** system.bitsPerVariable - 1) ** weight;
    const limit = Math.min(MAX_ERRORS, Math.floor(MAX_KEY_ENTRIES / (weight * meanOnes)));
    if (total > limit) {
      throw new RangeError(
        `a lookup table for this code holds ${limit} errors, and there are ${Math.round(total)} up to weight ${weight}`,
      );
    }
  }
}

export function lookupPart(system: System, radius: number): Part {
  checkSize(system, radius);
  const { bitsPerVariable } = system;
  const [variableCount, valueCount] = [variableCountOf(system), 2 ** bitsPerVariable];
  const rowsOfColumn = transpose(system.matrix);
  // A fault is a value of one variable, numbered `variable * valueCount + value`.
  const rowsOfFault: number[][] = [];
  for (let variable = 0; variable < variableCount; variable++) {
    const first = rowsOfFault.push([]) - 1;
    for (let bit = 0; bit < bitsPerVariable; bit++) {
      const rows = rowOf(rowsOfColumn, variable * bitsPerVariable + bit);
      for (let lower = 0; lower < 2 ** bit; lower++)
        rowsOfFault.push(addSyndromes(rowsOfFault[first + lower], rows));
    }
  }

  const table = new Map<string, number[]>();
  const list = (faults: number[], rows: number[], firstVariable: number, left: number) => {
    if (left === 0) {
      table.getOrInsert(rows.join(), faults);
      return;
    }
    for (let variable = firstVariable; variable < variableCount; variable++) {
      for (let fault = variable * valueCount + 1; fault < (variable + 1) * valueCount; fault++)
        list(faults.concat(fault), addSyndromes(rows, rowsOfFault[fault]), variable + 1, left - 1);
    }
  };
  for (let weight = 0; weight <= Math.min(radius, variableCount); weight++) list([], [], 0, weight);

  return {
    system,
    attempt(syndrome) {
      const rows: number[] = [];
      for (let row = 0; row < syndrome.length; row++) if (syndrome[row]) rows.push(row);
      const faults = table.get(rows.join());
      const values = new Uint8Array(variableCount);
      for (const fault of faults ?? []) values[fault >> bitsPerVariable] = fault % valueCount;
      return { ok: faults !== undefined, iterations: 0, values };
    },
  };
}
