/** Light logical operators of a base, and those of a lift that lie over them: Okada and Kasai, 2.6 and 3.3. */

import { unitCirculants } from '../../../algebra/circulant-matrix.ts';
import { modulo } from '../../../algebra/primes.ts';
import { RowSpace } from '../../../algebra/row-space.ts';
import type { SearchBudget } from '../../../algebra/search-budget.ts';
import { transpose } from '../../../algebra/sparse-matrix.ts';
import { Bounds } from '../../../analysis/distance/bounds.ts';
import { searchTree } from '../../../analysis/distance/tree-search.ts';
import { Code } from '../../../code/code.ts';
import { X, Z } from '../code/pauli.ts';
import type { MatrixPair } from '../construct/two-branch/base.ts';
import type { Lifts } from '../construct/two-branch/lift.ts';
import {
  type SupportConditions,
  supportConditions,
  valueOfForm,
} from '../construct/two-branch/lift-conditions.ts';

const MAX_SUPPORTS = 2 ** 17;

/** Columns of the base that each row of one matrix meets twice or not at all. */
export interface CosetSupport extends SupportConditions {
  readonly columns: readonly number[];
  /** Z, if that matrix is H_X. */
  readonly pauli: number;
}

/** One for each matrix that the columns suit. */
export function cosetSupportsOf({ graphs }: Lifts, columns: readonly number[]): CosetSupport[] {
  return graphs.flatMap((graph, side) => {
    const conditions = supportConditions(graph, columns);
    return conditions ? { ...conditions, columns, pauli: [Z, X][side] } : [];
  });
}

/** Never settles, so that the tree search goes through every weight. */
class WordCollector extends Bounds {
  readonly words = new Map<string, number[]>();

  override offer(positions: readonly number[]): void {
    const word = positions.toSorted((a, b) => a - b);
    this.words.set(word.join(), word);
  }
}

/** The base's logical operators up to a weight that have no lighter one as a part. Undefined if time runs out. */
export async function lightLogicals(
  base: MatrixPair,
  maxWeight: number,
  budget: SearchBudget,
): Promise<number[][] | undefined> {
  const logicals = new Map<string, number[]>();
  for (const [side, matrix] of base.entries()) {
    const collector = new WordCollector(Code.of(unitCirculants(matrix)));
    const search = searchTree(matrix, transpose(matrix), collector);
    for (; collector.lower <= maxWeight; search.next()) {
      if (collector.words.size > MAX_SUPPORTS)
        throw new RangeError(`the base has over ${MAX_SUPPORTS} supports of weight up to ${maxWeight}`);
      if (!(await budget.allows(() => `listing supports of weight ${collector.lower}`))) return undefined;
    }
    const stabilizers = new RowSpace(base[1 - side]);
    for (const [key, word] of collector.words) if (!stabilizers.contains(word)) logicals.set(key, word);
  }
  return [...logicals.values()];
}

/** The least weight of cosets over the support that have no syndrome. Without labels, the most that it can be. */
export function liftedWeight(lifts: Lifts, { columns, cycles }: CosetSupport, labels?: Int32Array): number {
  return (columns.length * lifts.size) / lifts.spacingOf(cycles, labels);
}

/** Those cosets. */
export function liftedOperator(lifts: Lifts, support: CosetSupport, labels: Int32Array): Uint8Array {
  const { size, graphs } = lifts;
  const spacing = lifts.spacingOf(support.cycles, labels);
  const operator = new Uint8Array(graphs[0].ofColumn.length * size);
  for (const [place, column] of support.columns.entries()) {
    const first = modulo(valueOfForm(support.offsets[place], labels), spacing);
    for (let copy = first; copy < size; copy += spacing) operator[column * size + copy] = support.pauli;
  }
  return operator;
}
