/** Three ways to draw the ones of H, each in a box of a given size with its corner at the origin. */
import { rowOf } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../../code/code.ts';
import { INK } from '../../render/colours.ts';

export interface Box {
  readonly width: number;
  readonly height: number;
}

export interface Marks {
  readonly svg: string;
  /** How to read them. */
  readonly legend: string;
}

const MIN_CELL_PIXELS = 3;
export const MIN_BLOCK_PIXELS = 4;
const MAX_CIRCULANTS = 4096;
const MAX_CELLS = 40_000;
const SHADES = ['#c4c4c4', '#969696', '#606060', INK];

export const pixels = (length: number) => Number(length.toFixed(2));

/** Path data for the runs of one value in a grid, to be stroked one unit wide. */
function runsOf(grid: Uint32Array, columns: number, value: number): string {
  let path = '';
  for (let row = 0; row * columns < grid.length; row++) {
    const cells = grid.subarray(row * columns, (row + 1) * columns);
    for (let start = cells.indexOf(value), end = 0; start >= 0; start = cells.indexOf(value, end)) {
      path += end === 0 ? `M${start} ${row + 0.5}` : `m${start - end} 0`;
      for (end = start; cells[end] === value;) end++;
      path += `h${end - start}`;
    }
  }
  return path;
}

/** A grid of cells, each a bit of H if there is room, and otherwise shaded by the density of its ones. */
function drawCells({ matrix, m, n }: Code, { width, height }: Box): Marks {
  let columns = Math.min(n, Math.floor(width / MIN_CELL_PIXELS));
  let rows = Math.min(m, Math.floor(height / MIN_CELL_PIXELS));
  const isExact = columns === n && rows === m;
  if (!isExact) {
    const shrink = Math.min(1, Math.sqrt(MAX_CELLS / (rows * columns)));
    [columns, rows] = [Math.ceil(columns * shrink), Math.ceil(rows * shrink)];
  }
  // Whole numbers of bits to a cell, or the cells that got one more would show as stripes.
  const [across, down] = [Math.ceil(n / columns), Math.ceil(m / rows)];
  [columns, rows] = [Math.ceil(n / across), Math.ceil(m / down)];
  const counts = new Uint32Array(rows * columns);
  for (let row = 0; row < m; row++) {
    for (const column of rowOf(matrix, row))
      counts[Math.floor(row / down) * columns + Math.floor(column / across)]++;
  }
  const most = counts.reduce((a, b) => Math.max(a, b));
  const levels = counts.map((count) => Math.ceil(SHADES.length * Math.sqrt(count / most)));
  const paths = SHADES.map((shade, i) => [shade, runsOf(levels, columns, i + 1)])
    .filter(([, path]) => path)
    .map(([shade, path]) => `<path stroke="${shade}" d="${path}"/>`);
  const view = `viewBox="0 0 ${n / across} ${m / down}" preserveAspectRatio="none"`;
  return {
    svg: `<svg class="ones" width="${width}" height="${height}" ${view} shape-rendering="crispEdges">${paths.join('')}</svg>`,
    legend: isExact
      ? 'A dark cell is a one.'
      : `A cell covers ${down} × ${across} entries; darker cells hold more ones, up to ${most}.`,
  };
}

/** Each circulant as its wrapped diagonal. */
function drawDiagonals({ circulants, m, n }: Code, { width, height }: Box): Marks {
  const { size, blocks, shifts, skippedColumns } = circulants;
  let path = '';
  const addDiagonal = (row: number, column: number, length: number) => {
    const cut = Math.max(0, -column);
    if (length <= cut) return;
    const step = (columns: number, rows: number) =>
      `${pixels((columns * width) / n)} ${pixels((rows * height) / m)}`;
    path += `M${step(column + cut, row + cut)}l${step(length - cut, length - cut)}`;
  };
  for (let row = 0; row < blocks.rowCount; row++) {
    rowOf(blocks, row).forEach((column, i) => {
      const shift = shifts[blocks.rowStart[row] + i];
      const left = column * size - skippedColumns;
      addDiagonal(row * size, left + shift, size - shift);
      addDiagonal((row + 1) * size - shift, left, shift);
    });
  }
  return {
    svg: `<path class="ones" stroke="${INK}" stroke-width="1.2" d="${path}"/>`,
    legend: 'A line is a diagonal of ones.',
  };
}

/** The most detailed marks that stay legible. */
export function drawOnes(code: Code, box: Box): Marks {
  const { size, shifts, blocks } = code.circulants;
  const bitPixels = Math.min(box.width / code.n, box.height / code.m);
  const heaviest = shifts.length / (blocks.rowCount * blocks.columnCount);
  const hasRoom =
    (size * bitPixels) / Math.max(1, heaviest) >= MIN_BLOCK_PIXELS && shifts.length <= MAX_CIRCULANTS;
  return bitPixels < MIN_CELL_PIXELS && hasRoom ? drawDiagonals(code, box) : drawCells(code, box);
}
