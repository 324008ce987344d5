/**
 * Ensembles and protographs as classes of nodes joined by types of edges. All edges of a type carry messages of
 * one density: an ensemble has a single type, and a protograph one for each kind of entry that it can tell apart.
 */

import { rowOf, type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
import { tally } from '../../algebra/tally.ts';
import { type BaseGraph, type Profile, ROLES, type Role } from './subject.ts';

export interface Socket {
  readonly type: number;
  /** Edges of the type at each node of the class. */
  readonly count: number;
  /** The part of the type's edges that ends in this class. */
  readonly share: number;
}

export interface VariableClass {
  readonly role: Role;
  /** Its share of the code's bits. */
  readonly weight: number;
  /** In the order of their layers. */
  readonly sockets: readonly Socket[];
}

/** Check nodes that are updated at once. */
export interface Layer {
  readonly rows: readonly (readonly Socket[])[];
  readonly types: readonly number[];
  /** The other ends of those types. */
  readonly inputs: readonly { column: number; socket: number }[];
}

export interface Graph {
  /** The share of all edges that each type has. */
  readonly typeShares: readonly number[];
  readonly columns: readonly VariableClass[];
  readonly layers: readonly Layer[];
}

export type Schedule = 'layered' | 'flooding';

interface Nodes {
  readonly nodes: number;
  readonly countByType: readonly (readonly [type: number, count: number])[];
}

function assemble(columnNodes: (Nodes & { role: Role })[], rowsByLayer: Nodes[][]): Graph {
  const edges: number[] = [];
  for (const { nodes, countByType } of rowsByLayer.flat())
    for (const [type, count] of countByType) edges[type] = (edges[type] ?? 0) + nodes * count;
  const socketsOf = ({ nodes, countByType }: Nodes) =>
    countByType
      .filter(([, count]) => count > 0)
      .map(([type, count]) => ({ type, count, share: (nodes * count) / edges[type] }));
  const bitsOf = ({ role, nodes }: Nodes & { role: Role }) => (role === 'shortened' ? 0 : nodes);
  const bits = columnNodes.reduce((sum, column) => sum + bitsOf(column), 0);
  const columns = columnNodes.map((column) => ({
    role: column.role,
    weight: bitsOf(column) / bits,
    sockets: socketsOf(column),
  }));
  const endsByType = edges.map((): Layer['inputs'][number][] => []);
  for (const [column, { sockets }] of columns.entries())
    for (const [socket, { type }] of sockets.entries()) endsByType[type].push({ column, socket });
  const layers = rowsByLayer.map((layer) => {
    const rows = layer.map(socketsOf).filter((sockets) => sockets.length > 0);
    const types = [...new Set(rows.flat().map(({ type }) => type))].sort((a, b) => a - b);
    return { rows, types, inputs: types.flatMap((type) => endsByType[type]) };
  });
  const total = edges.reduce((sum, count) => sum + count, 0);
  return { typeShares: edges.map((count) => count / total), columns, layers };
}

export function profileGraph({ columns, rows }: Profile): Graph {
  return assemble(
    columns.map(({ degree, role, nodes }) => ({ role, nodes, countByType: [[0, degree]] })),
    [rows.map(({ degree, nodes }) => ({ nodes, countByType: [[0, degree]] }))],
  );
}

/** Equal keys get equal numbers, from 0 in the order of their first appearance. */
function numbered(keys: readonly string[]): number[] {
  const numbers = new Map<string, number>();
  for (const key of keys) if (!numbers.has(key)) numbers.set(key, numbers.size);
  return keys.map((key) => numbers.get(key) as number);
}

function neighbourColours(matrix: SparseMatrix, node: number, colours: readonly number[]): Uint32Array {
  return rowOf(matrix, node)
    .map((neighbour) => colours[neighbour])
    .sort();
}

/** Colour refinement: nodes keep one colour for as long as their neighbours' colours agree. */
function colourNodes({ matrix, roles }: BaseGraph, transposed: SparseMatrix, schedule: Schedule) {
  const refine = (side: SparseMatrix, own: number[], others: number[]) =>
    numbered(own.map((colour, node) => `${colour}:${neighbourColours(side, node, others)}`));
  let columns = numbered(roles.map(({ punctured, shortened }) => `${punctured},${shortened}`));
  let rows = Array.from({ length: matrix.rowCount }, (_, row) => (schedule === 'layered' ? row : 0));
  for (;;) {
    rows = refine(matrix, rows, columns);
    const refined = refine(transposed, columns, rows);
    if (refined.every((colour, column) => colour === columns[column])) return { rows, columns };
    columns = refined;
  }
}

export function protographGraph(base: BaseGraph, schedule: Schedule): Graph {
  const transposed = transpose(base.matrix);
  const colours = colourNodes(base, transposed, schedule);
  const types = new Map<string, number>();
  const typeOf = (rowColour: number, columnColour: number) => {
    const key = `${rowColour},${columnColour}`;
    if (!types.has(key)) types.set(key, types.size);
    return types.get(key) as number;
  };
  const rows = tally(colours.rows).map(
    ([colour, nodes]): Nodes => ({
      nodes,
      countByType: tally(neighbourColours(base.matrix, colours.rows.indexOf(colour), colours.columns)).map(
        ([other, count]) => [typeOf(colour, other), count],
      ),
    }),
  );
  const columns = tally(colours.columns).flatMap(([colour, nodes]) => {
    const column = colours.columns.indexOf(colour);
    const countByType = tally(neighbourColours(transposed, column, colours.rows)).map(
      ([other, count]) => [typeOf(other, colour), count] as const,
    );
    const shares = base.roles[column];
    return ROLES.filter((role) => shares[role] > 0).map((role) => ({
      role,
      nodes: nodes * shares[role],
      countByType,
    }));
  });
  return assemble(columns, schedule === 'layered' ? rows.map((row) => [row]) : [rows]);
}
