/** A relocation as the keys of a recipe, and back. */

import { describeValue } from '../../../algebra/checks.ts';
import type { ValuesOf } from '../../../algebra/options.ts';
import { choiceKey, keyOfForm, listKey, required, wholeKey } from '../../../construct/recipes/keys.ts';
import { digitMatrixKey } from '../recipes.ts';
import { type Period, RELOCATION_UNITS } from './grid.ts';
import { COPY_ORDERS, type Move, type Relocation } from './relocate.ts';

const movesKey = keyOfForm('MOVES', (text) => text.split('/').map(parseMove));

export const RELOCATION_KEYS = {
  copies: required(wholeKey('md', 'how many copies')),
  table: digitMatrixKey(
    'md-map',
    'for each block, how many copies further on its checks are, as rows such as 010_200; it repeats to tile H',
  ),
  moves: movesKey(
    'md-moves',
    'or the blocks that move, as row:column:copies, or with :turn to add to the power (default: none)',
  ),
  period: listKey('md-period', 'rows/columns after which the moves repeat (default: never)'),
  by: choiceKey('md-by', RELOCATION_UNITS, 'what a block is: circulant (the default) or entry'),
  order: choiceKey(
    'md-order',
    COPY_ORDERS,
    'of the copies: stacked (the default), or interleaved block by block',
  ),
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

export function relocationOf({ table, ...values }: ValuesOf<typeof RELOCATION_KEYS>): Relocation {
  const stray = (['moves', 'period'] as const).find((key) => values[key]);
  if (table && stray) throw new RangeError(`a recipe with md-map takes no md-${stray}`);
  return { ...(values as Relocation), ...(table && movesOfTable(table)) };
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
