/** A relocation as the keys of a recipe, and back. */
import { describeValue } from '../../../algebra/checks.ts';
import type { Parameters } from '../../../construct/recipes/parameters.ts';
import { digitMatrix } from '../recipes.ts';
import { type Period, RELOCATION_UNITS } from './grid.ts';
import { COPY_ORDERS, type Move, type Relocation } from './relocate.ts';

export const RELOCATION_KEYS = {
  md: 'how many copies',
  'md-map':
    'for each block, how many copies further on its checks are, as rows such as 010_200; it repeats to tile H',
  'md-moves':
    'or the blocks that move, as row:column:copies, or with :turn to add to the power (default: none)',
  'md-period': 'rows/columns after which the moves repeat (default: never)',
  'md-by': 'what a block is: circulant (the default) or entry',
  'md-order': 'of the copies: stacked (the default), or interleaved block by block',
};

export function movesOfTable(table: readonly (readonly number[])[]): { moves: Move[]; period: Period } {
  const odd = table.find((row) => row.length !== table[0].length);
  if (odd)
    throw new RangeError(`each row of the map must have ${table[0].length} entries, got ${odd.length}`);
  const moves = table.flatMap((cells, row) => cells.flatMap((to, column) => (to ? { row, column, to } : [])));
  return { moves, period: [table.length, table[0].length] };
}

function parseMove(text: string): Move {
  if (!/^\d+(:\d+){2,3}$/.test(text))
    throw new RangeError(`md-moves takes moves such as 0:1:2/2:5:1, got ${describeValue(text)}`);
  const [row, column, to, turn] = text.split(':').map(Number);
  return { row, column, to, turn };
}

export function readRelocation(parameters: Parameters): Relocation {
  const table = digitMatrix(parameters, 'md-map');
  const stray = ['md-moves', 'md-period'].find((key) => parameters.has(key));
  if (table && stray) throw new RangeError(`a recipe with md-map takes no ${stray}`);
  return {
    copies: parameters.required('md'),
    by: parameters.choice('md-by', RELOCATION_UNITS),
    order: parameters.choice('md-order', COPY_ORDERS),
    moves: parameters.text('md-moves')?.split('/').map(parseMove),
    period: parameters.list('md-period') as Period | undefined,
    ...(table && movesOfTable(table)),
  };
}

/** The modifiers that apply a relocation. */
export function formatRelocation({ copies, moves = [], period, by, order }: Relocation): string {
  const listed = moves.map(({ row, column, to, turn }) => `${row}:${column}:${to}${turn ? `:${turn}` : ''}`);
  const values = {
    md: copies,
    'md-by': by !== 'circulant' && by,
    'md-order': order !== 'stacked' && order,
    'md-period': period?.join('/'),
    'md-moves': listed.join('/'),
  };
  return Object.entries(values)
    .flatMap(([key, value]) => (value ? `${key}=${value}` : []))
    .join(',');
}
