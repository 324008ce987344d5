/** Ways to spread a codeword over the pages of its cells. */

import { checkChoice, checkInteger, checkOptions } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { complement, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { Code, checkCode, checkIndices } from '../../../code/code.ts';
import { evenWeights } from '../../../construct/node-weights.ts';
import { range } from '../../../construct/qc-edges.ts';
import { reorderMatrix } from '../../../construct/triangular-form.ts';
import { NonBinaryCode } from '../../nonbinary/code.ts';
import { neighboursByRow } from '../analysis/profile.ts';
import { checkAssignment, PageAssignment } from '../assignment.ts';
import { type CheckType, checkPageCount, readCheckTypes, typesOfRows } from '../check-types.ts';
import { PageAnnealer } from './annealer.ts';
import { CELL_RULES, type CellRule, orderOfCells } from './cells.ts';
import { countMatches, distanceToNearest, targetsOfRows } from './targets.ts';

export const PAGE_RULES = ['alternate', 'random', 'consecutive', 'heavy-first', 'light-first'] as const;
export const PAGE_UNITS = ['bits', 'blocks'] as const;
/** Column swaps that a search tries by default, and at most. */
const SWAPS = { usual: 1e6, most: 2 ** 33 };

export interface AssignOptions {
  pages: number;
  /**
   * A rule, or check types to search for, such as `1/5_5/1`. Default `alternate`. `consecutive` fills one page
   * after another, and `heavy-first` and `light-first` do so in the order of the column weights.
   */
  assign?: PageRule | (string & {}) | readonly CheckType[];
  /** The order in which those three fill the pages, such as the noisiest first. Default 0, 1, ... */
  fill?: readonly number[];
  /** `blocks` keeps block columns whole, but for those left over. Default `bits`. */
  unit?: (typeof PAGE_UNITS)[number];
  /** Which bits share a cell: `apart` and `together` avoid and seek those of one check. Default `in-order`. */
  cells?: CellRule;
  /** The length of a search, in tries for each unit. By default a million tries in all, but 20 sweeps or more. */
  sweeps?: number;
  /** Default 1. */
  seed?: number;
}

/** How near an assignment is to some check types. */
export interface TypeMatch {
  /** The types, fitted to the code's row weights and to whole numbers of checks. */
  readonly wanted: readonly CheckType[];
  /** The share of checks that have a wanted type, counting no type more often than it is wanted. */
  readonly matchedShare: number;
  /** The share of edges that would have to change page for each check to have its nearest wanted type. */
  readonly misplacedShare: number;
  readonly exact: boolean;
}

type PageRule = (typeof PAGE_RULES)[number];

/** What moves as one: the columns of `matrix`, each of which is `size` bits of the code. */
interface Units {
  readonly matrix: SparseMatrix;
  readonly size: number;
  readonly skippedBits: number;
  /** For each unit, how many of its bits are stored. */
  readonly storedBits: Uint32Array;
}

function unitsOf(code: Code, unit: AssignOptions['unit'], stored: Uint32Array): Units {
  if (unit === 'blocks' && code.circulantSize === 1)
    throw new RangeError('the unit blocks needs a quasi-cyclic code, got one without circulants');
  const { blocks, size, skippedColumns } =
    unit === 'blocks' ? code.circulants : { blocks: code.matrix, size: 1, skippedColumns: 0 };
  const storedBits = new Uint32Array(blocks.columnCount);
  for (const bit of stored) storedBits[Math.floor((bit + skippedColumns) / size)]++;
  return { matrix: blocks, size, skippedBits: skippedColumns, storedBits };
}

function checkFill(fill: AssignOptions['fill'], pages: number, rule: PageRule): number[] {
  if (fill === undefined) return range(pages);
  if (rule === 'alternate' || rule === 'random')
    throw new RangeError('fill needs the rule consecutive, heavy-first or light-first');
  if (checkIndices('fill', fill, pages).length !== pages)
    throw new RangeError(`fill must list all ${pages} pages, got ${fill.length}`);
  return Array.from(fill);
}

/** Each unit's page by a rule: -1 if it is not stored, and `pages` if it is partial or left over. */
function dealUnits(units: Units, fill: number[], rule: PageRule, random: Random): Int8Array {
  const pages = fill.length;
  const { matrix, size, storedBits } = units;
  const whole = [...storedBits.keys()].filter((unit) => storedBits[unit] === size);
  if (size > 1) whole.length -= whole.length % pages;
  const weights = new Int32Array(matrix.columnCount);
  for (const unit of matrix.columns) weights[unit]++;
  if (rule === 'random') random.shuffle(whole);
  if (rule === 'heavy-first') whole.sort((a, b) => weights[b] - weights[a]);
  if (rule === 'light-first') whole.sort((a, b) => weights[a] - weights[b]);
  const sizes = evenWeights(whole.length, pages);
  const inTurn = fill.flatMap((page) => new Array<number>(sizes[page]).fill(page));
  const pageOfUnit = Int8Array.from(storedBits, (bits) => (bits > 0 ? pages : -1));
  whole.forEach((unit, place) => {
    pageOfUnit[unit] = rule === 'alternate' ? place % pages : inTurn[place];
  });
  return pageOfUnit;
}

/** The bits of shared units come last on each page, so that they put no whole block off a byte boundary. */
function bitsByPage(units: Units, pageOfUnit: Int8Array, pages: number, stored: Uint32Array): number[][] {
  const lists = Array.from({ length: pages + 1 }, (): number[] => []);
  for (const bit of stored) lists[pageOfUnit[Math.floor((bit + units.skippedBits) / units.size)]].push(bit);
  const shared = lists.pop() as number[];
  const sizes = evenWeights(stored.length, pages);
  return lists.map((bits, page) => bits.concat(shared.splice(0, sizes[page] - bits.length)));
}

/** An assignment in the making. `steps` runs its search, if it has one, and `finish` gives the best so far. */
export function startAssignment(code: Code, options: AssignOptions) {
  checkOptions('options', options, ['pages', 'assign', 'fill', 'unit', 'cells', 'sweeps', 'seed']);
  const { assign = 'alternate', seed = 1 } = options;
  const pages = checkPageCount(options.pages);
  const cells = checkChoice('cells', options.cells ?? 'in-order', CELL_RULES);
  const stored = complement(checkCode(code).n, code.punctured);
  const units = unitsOf(code, checkChoice('the unit', options.unit ?? 'bits', PAGE_UNITS), stored);
  const random = new Random(seed);
  const isRule = typeof assign === 'string' && !/^\d/.test(assign);
  const rule = isRule ? checkChoice('an assignment other than check types', assign, PAGE_RULES) : 'alternate';
  if (isRule && options.sweeps !== undefined)
    throw new RangeError(`sweeps are for a search for check types, got the rule ${rule}`);

  const start = dealUnits(units, checkFill(options.fill, pages, rule), rule, random);
  const annealer = isRule
    ? undefined
    : new PageAnnealer(units.matrix, start, readCheckTypes(assign, pages), random);
  const mostSweeps = Math.floor(SWAPS.most / start.length);
  const usualSweeps = Math.max(20, Math.round(SWAPS.usual / start.length));
  const sweeps = checkInteger('sweeps', options.sweeps ?? usualSweeps, 1, mostSweeps);
  return {
    sweeps,
    mostSweeps,
    steps: annealer?.anneal(sweeps) ?? [],
    finish(): PageAssignment {
      const lists = bitsByPage(units, annealer?.annealing.best ?? start, pages, stored);
      return new PageAssignment(code, pages, orderOfCells(code.matrix, lists, cells, random));
    },
  };
}

/** The pages get equal numbers of bits, to within one. `matchCheckTypes` tells how near a search came. */
export function assignPages(code: Code, options: AssignOptions): PageAssignment {
  const { steps, finish } = startAssignment(code, options);
  for (const _ of steps);
  return finish();
}

export function matchCheckTypes(assignment: PageAssignment, types: readonly CheckType[] | string): TypeMatch {
  const { code, pageCount, pageOfBit } = checkAssignment(assignment);
  const rows = neighboursByRow(code.matrix, pageOfBit, pageCount);
  const targets = targetsOfRows(rows.map(sumOf), readCheckTypes(types, pageCount));
  const matches = countMatches(rows, targets);
  const wanted = typesOfRows(targets);
  const misplacedShare = sumOf(rows.map((row) => distanceToNearest(row, wanted))) / code.edges;
  return { wanted, matchedShare: matches / code.m, misplacedShare, exact: matches === code.m };
}

/**
 * The code with its columns in the order of the cells, for the simulator's channel of whole cells. Punctured
 * bits go last. Circulants are lost unless the order is the code's own.
 */
export function inCellOrder(assignment: PageAssignment): Code {
  const { code, order } = checkAssignment(assignment);
  if (order.every((bit, slot) => slot === 0 || bit > order[slot - 1])) return code;
  if (code instanceof NonBinaryCode)
    throw new RangeError('a non-binary code keeps each symbol in one cell, so its bits can only alternate');
  return Code.of(reorderMatrix(code.matrix, [...order, ...code.punctured]), {
    punctured: code.punctured.map((_, index) => order.length + index),
    lastResort: code.lastResort,
  });
}
