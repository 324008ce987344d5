/**
 * The Latin squares of a finite field's two groups, and the arrays that they give: Nguyen et al., "LDPC Codes
 * from Latin Squares Free of Small Trapping Sets", III and appendix C.
 */

import { checkChoice, checkInteger, checkOptions } from '../../algebra/checks.ts';
import { type FieldOptions, GaloisField } from '../../algebra/galois-field.ts';
import { gcd, modulo } from '../../algebra/primes.ts';
import { Code } from '../../code/code.ts';
import { checkArraySize, MAX_CIRCULANT_SIZE, range } from '../qc-edges.ts';
import { checkTable } from '../table.ts';
import { expandSymbols, type SymbolTable } from './symbols.ts';

export const FIELD_GROUPS = ['additive', 'multiplicative'] as const;
export type FieldGroup = (typeof FIELD_GROUPS)[number];

/** Takes one of `elements`, `powers`, and `rows` with `columns`. In a prime field α is by default the largest root. */
export interface FieldArrayOptions extends FieldOptions {
  fieldSize: number;
  /**
   * The block of w has its ones where row - column = w (`additive`, the default: size q), or where
   * row / column = w (`multiplicative`: size q - 1, and a zero block for w = 0).
   */
  group?: FieldGroup;
  /** The paper's W: the element of each block, with its coefficients as digits. */
  elements?: SymbolTable;
  /** The paper's U: powers of α, or -1 for zero. A first row and column of identity blocks are added. */
  powers?: SymbolTable;
  /** The top left corner of the other group's square, which has no 4-cycles. */
  rows?: number;
  columns?: number;
}

/**
 * Two block rows and two block columns whose four blocks hold 4-cycles.
 * @deprecated Only `findCrossedBlocks` gives it.
 */
export interface CrossedBlocks {
  rows: [number, number];
  columns: [number, number];
}

/** One of a field's groups, acting on the rows and columns of a block. */
export class BlockGroup {
  readonly field: GaloisField;
  readonly isAdditive: boolean;
  readonly blockSize: number;
  /** No element of GF(p^m) has an additive order above p, so there a block is an array of smaller circulants. */
  readonly circulantSize: number;
  readonly identity: number;

  constructor({ fieldSize, group = 'additive', polynomial, primitiveRoot }: FieldArrayOptions) {
    checkInteger('the field size', fieldSize, 2, MAX_CIRCULANT_SIZE);
    if (polynomial !== undefined && primitiveRoot !== undefined)
      throw new RangeError('α must be given as a root or by its polynomial, got both');
    const field = new GaloisField(fieldSize, { polynomial, primitiveRoot });
    const isRoot = (element: number) => gcd(field.log(element), fieldSize - 1) === 1;
    this.field =
      field.degree === 1 && (polynomial ?? primitiveRoot) === undefined
        ? new GaloisField(fieldSize, { primitiveRoot: range(fieldSize - 1, 1).findLast(isRoot) })
        : field;
    this.isAdditive = checkChoice('the group', group, FIELD_GROUPS) === 'additive';
    this.blockSize = this.isAdditive ? fieldSize : fieldSize - 1;
    this.circulantSize = this.isAdditive ? field.characteristic : this.blockSize;
    this.identity = this.isAdditive ? 0 : 1;
  }

  /** The elements that have a permutation as their block. */
  members(): number[] {
    return range(this.blockSize, this.identity);
  }

  /** a - b or a / b, of two members. */
  between(a: number, b: number): number {
    const { field } = this;
    return this.isAdditive ? field.subtract(a, b) : field.power(field.log(a) - field.log(b));
  }

  /** Rows and columns go by digits if additive, and by powers of α if not. */
  code(elements: SymbolTable): Code {
    const { field, circulantSize: size } = this;
    if (!this.isAdditive) {
      const shiftOf = (element: number) => (element > 0 ? modulo(-field.log(element), size) : -1);
      return Code.fromShifts(
        size,
        elements.map((row) => row.map(shiftOf)),
      );
    }
    const parts = field.size / size;
    return expandSymbols(elements, size, parts, (element, part) => field.subtract(part * size, element));
  }
}

function resolve(options: FieldArrayOptions): { group: BlockGroup; elements: SymbolTable } {
  const fieldKeys = ['fieldSize', 'group', 'polynomial', 'primitiveRoot'];
  checkOptions('options', options, [...fieldKeys, 'elements', 'powers', 'rows', 'columns']);
  const group = new BlockGroup(options);
  const { field, identity, blockSize } = group;
  const { elements, powers, rows, columns } = options;
  const given = [elements, powers, rows ?? columns].filter((form) => form !== undefined).length;
  if (given !== 1)
    throw new RangeError(`the blocks need one of elements, powers, and rows with columns, got ${given}`);
  if (elements !== undefined) {
    checkTable('the elements', elements, 0, field.size - 1);
    checkArraySize(elements.length, elements[0].length, blockSize);
    return { group, elements };
  }
  if (powers !== undefined) {
    checkTable('the powers', powers, -1, field.size - 2);
    checkArraySize(powers.length + 1, powers[0].length + 1, blockSize);
    const inner = powers.map((row) => [
      identity,
      ...row.map((power) => (power < 0 ? 0 : field.power(power))),
    ]);
    return { group, elements: [inner[0].map(() => identity), ...inner] };
  }
  const labels = field.elements();
  const rowLabels = labels.slice(0, checkInteger('the number of block rows', rows, 1, field.size));
  const columnLabels = labels.slice(0, checkInteger('the number of block columns', columns, 1, field.size));
  checkArraySize(rowLabels.length, columnLabels.length, blockSize);
  const entry = (a: number, b: number) => (group.isAdditive ? field.multiply(a, b) : field.subtract(a, b));
  return { group, elements: rowLabels.map((a) => columnLabels.map((b) => entry(a, b))) };
}

export function fieldArrayCode(options: FieldArrayOptions): Code {
  const { group, elements } = resolve(options);
  return group.code(elements);
}

/**
 * The first blocks that break the cross-addition or cross-multiplication constraint (theorems 1 and 3), or
 * undefined if the array has no 4-cycles. H is not built.
 * @deprecated `girth(fieldArrayCode(options))` tells whether there are 4-cycles.
 */
export function findCrossedBlocks(options: FieldArrayOptions): CrossedBlocks | undefined {
  const { group, elements } = resolve(options);
  for (let lower = 1; lower < elements.length; lower++) {
    for (let upper = 0; upper < lower; upper++) {
      const columnWith = new Map<number, number>();
      for (const [column, element] of elements[lower].entries()) {
        const above = elements[upper][column];
        if (!group.isAdditive && (element === 0 || above === 0)) continue;
        const step = group.between(element, above);
        const earlier = columnWith.get(step);
        if (earlier !== undefined) return { rows: [upper, lower], columns: [earlier, column] };
        columnWith.set(step, column);
      }
    }
  }
  return undefined;
}
