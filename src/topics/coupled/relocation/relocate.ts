/**
 * Multi-dimensional coupling, as in Hareedy, Kuditipudi and Calderbank, "Minimizing the Number of Detrimental
 * Objects in Multi-Dimensional Graph-Based Codes": copies of a code, joined by moving some of their edges.
 */

import { checkChoice, checkInteger, checkList, checkOptions } from '../../../algebra/checks.ts';
import { transpose } from '../../../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../../../code/code.ts';
import { LIMITS } from '../../../code/limits.ts';
import { graphOf } from '../../../code/symbol-code.ts';
import { edgeColumns } from '../../../error-floor/structures/subgraph.ts';
import { NonBinaryCode } from '../../nonbinary/code.ts';
import { Grid, type GridOptions } from './grid.ts';

export const MAX_COPIES = 64;
export const COPY_ORDERS = ['stacked', 'interleaved'] as const;

/** The block at `row` and `column` joins the bits of each copy d to the checks of copy d + `to`, cyclically. */
export interface Move {
  readonly row: number;
  readonly column: number;
  readonly to: number;
  /** Moves a circulant's ones down by this many rows, cyclically, which adds to its power. */
  readonly turn?: number;
}

export interface Relocation extends GridOptions {
  copies: number;
  /** Without any, the copies stay apart. */
  moves?: readonly Move[];
  /** One copy after another (the default), or block by block in turn, which leaves a coupled chain a chain. */
  order?: (typeof COPY_ORDERS)[number];
}

/** A relocation, cell by cell. */
export interface CellMap {
  readonly to: Uint8Array;
  readonly turns: Uint32Array;
}

export function checkCopies(graph: Code, copies: unknown): number {
  const fitting = Math.min(LIMITS.columns / graph.n, LIMITS.rows / graph.m, LIMITS.edges / graph.edges);
  if (fitting < 2) throw new RangeError(`two copies of this code of ${graph.n} columns would be too large`);
  return checkInteger('the number of copies', copies, 2, Math.min(MAX_COPIES, Math.floor(fitting)));
}

export function mapOfMoves(grid: Grid, copies: number, moves: readonly Move[]): CellMap {
  const map = { to: new Uint8Array(grid.cellCount), turns: new Uint32Array(grid.cellCount) };
  const isMoved = new Uint8Array(grid.cellCount);
  for (const move of checkList('moves', moves)) {
    checkOptions('a move', move, ['row', 'column', 'to', 'turn']);
    const row = checkInteger('the row of a move', move.row, 0, grid.period[0] - 1);
    const column = checkInteger('the column of a move', move.column, 0, grid.period[1] - 1);
    const place = `block (${row}, ${column})`;
    const cell = grid.cellOfBlock(row, column);
    if (cell < 0) throw new RangeError(`only a non-zero block can move, got ${place}`);
    if (isMoved[cell]++) throw new RangeError(`${place} is moved twice`);
    map.to[cell] = checkInteger(`the destination of ${place}`, move.to, 0, copies - 1);
    map.turns[cell] = checkInteger(`the turn of ${place}`, move.turn ?? 0, 0, grid.units.size - 1);
  }
  return map;
}

export function movesOfMap({ pattern }: Grid, { to, turns }: CellMap): Move[] {
  const moves: Move[] = [];
  for (let row = 0; row < pattern.rowCount; row++) {
    for (let cell = pattern.rowStart[row]; cell < pattern.rowStart[row + 1]; cell++) {
      const turn = turns[cell];
      if (to[cell] || turn)
        moves.push({ row, column: pattern.columns[cell], to: to[cell], ...(turn > 0 && { turn }) });
    }
  }
  return moves;
}

/** Where a copy's row or column goes, if the copies take turns in runs. The first run lacks `skipped`. */
function placement(copies: number, run: number, skipped: number): (copy: number, index: number) => number {
  return (copy, index) => {
    const start = Math.max(0, index - ((index + skipped) % run));
    return start * copies + copy * (start === 0 ? run - skipped : run) + index - start;
  };
}

function coupleCopies(
  code: Code,
  grid: Grid,
  { to, turns }: CellMap,
  copies: number,
  isStacked: boolean,
): Code {
  const graph = graphOf(code);
  const { n, m, edges } = graph;
  const { size, skippedColumns } = grid.units;
  const placeRow = placement(copies, isStacked ? m : size, 0);
  const placeColumn = isStacked ? placement(copies, n, 0) : placement(copies, size, skippedColumns);

  // No edge leaves its column, so the result is easiest to write column by column.
  const byColumn = edgeColumns(graph);
  const sources = new Uint32Array(copies * n);
  for (let source = 0; source < sources.length; source++)
    sources[placeColumn(Math.floor(source / n), source % n)] = source;
  const rowStart = new Uint32Array(copies * n + 1);
  const checks = new Uint32Array(copies * edges);
  const origins = new Uint32Array(copies * edges);
  let filled = 0;
  sources.forEach((source, column) => {
    const bit = source % n;
    for (let entry = byColumn.rowStart[bit]; entry < byColumn.rowStart[bit + 1]; entry++) {
      const check = byColumn.columns[entry];
      const cell = grid.cellOfEdge(check, bit);
      const turned = check - (check % size) + ((check + turns[cell]) % size);
      checks[filled] = placeRow((Math.floor(source / n) + to[cell]) % copies, turned);
      origins[filled++] = byColumn.edges[entry];
    }
    rowStart[column + 1] = filled;
  });

  const labelled = code instanceof NonBinaryCode ? code : undefined;
  const labels = new Uint8Array(labelled ? filled : 0);
  const coupled = transpose(
    { rowCount: copies * n, columnCount: copies * m, rowStart, columns: checks },
    labelled &&
      ((from, moved) => {
        labels[moved] = labelled.labels[origins[from]];
      }),
  );
  const punctured = Array.from(graph.punctured).flatMap((bit) =>
    Array.from({ length: copies }, (_, copy) => placeColumn(copy, bit)),
  );
  const result = Code.of(coupled, { punctured, lastResort: graph.lastResort });
  if (!labelled) return result;
  return NonBinaryCode.fromGraph(result, labelled.fieldSize, labels, { polynomial: labelled.polynomial });
}

export const RELOCATION_OPTIONS = ['copies', 'moves', 'by', 'period', 'order'];

export function checkOrder(order: Relocation['order'] = 'stacked'): NonNullable<Relocation['order']> {
  return checkChoice('the order', order, COPY_ORDERS);
}

/** Couples copies of any code. Each edge keeps its label, and relocation by circulant keeps the circulants. */
export function relocate(code: Code, relocation: Relocation): Code {
  checkOptions('the relocation', relocation, RELOCATION_OPTIONS);
  const graph = graphOf(checkCode(code));
  const copies = checkCopies(graph, relocation.copies);
  const grid = new Grid(graph, relocation);
  const map = mapOfMoves(grid, copies, relocation.moves ?? []);
  return coupleCopies(code, grid, map, copies, checkOrder(relocation.order) === 'stacked');
}
