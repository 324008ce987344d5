import { checkBoolean, checkOptions, describeValue } from '../algebra/checks.ts';
import type { Code } from '../code/code.ts';
import { type TannerGraph, tannerGraph } from './tanner-graph.ts';

/** Paths held at once, which bounds the memory of a count. */
const MAX_HALF_PATHS = 2 ** 25;

export interface CycleOptions {
  /** Count only cycles in which no check node joins two variable nodes that are not consecutive on the cycle. */
  chordless?: boolean;
}

function shareCheck({ adjacency: { rowStart, columns } }: TannerGraph, bit: number, other: number): boolean {
  for (let entry = rowStart[bit]; entry < rowStart[bit + 1]; entry++) {
    for (let otherEntry = rowStart[other]; otherEntry < rowStart[other + 1]; otherEntry++) {
      if (columns[entry] === columns[otherEntry]) return true;
    }
  }
  return false;
}

/** Of a cycle's nodes in order, from a bit. */
function hasChord(graph: TannerGraph, cycle: Int32Array): boolean {
  for (let from = 0; from < cycle.length; from += 2) {
    const end = from === 0 ? cycle.length - 2 : cycle.length;
    for (let to = from + 4; to < end; to += 2) if (shareCheck(graph, cycle[from], cycle[to])) return true;
  }
  return false;
}

/**
 * Counts the cycles through one variable node as pairs of paths that meet halfway round and nowhere else.
 * Nodes below `firstNode` are left out.
 */
function countThrough(
  graph: TannerGraph,
  root: number,
  firstNode: number,
  length: number,
  chordless: boolean,
  latest: Int32Array,
): number {
  const { rowStart, columns } = graph.adjacency;
  const innerNodes = length / 2 - 1;
  // Each path is its inner nodes, its end, and the offset of the path to that end before it.
  const paths: number[] = [];
  const stride = innerNodes + 2;
  const path: number[] = [];
  const cycle = new Int32Array(length).fill(root);
  let cycles = 0;

  const closesWithChord = (other: number, end: number) => {
    for (let inner = 0; inner < innerNodes; inner++) {
      cycle[1 + inner] = path[inner];
      cycle[length - 1 - inner] = paths[other + inner];
    }
    cycle[length / 2] = end;
    return hasChord(graph, cycle);
  };
  const arrive = (end: number) => {
    for (let other = latest[end]; other >= 0; other = paths[other + stride - 1]) {
      let inner = 0;
      while (inner < innerNodes && !path.includes(paths[other + inner])) inner++;
      if (inner === innerNodes && !(chordless && closesWithChord(other, end))) cycles++;
    }
    if (paths.length >= MAX_HALF_PATHS) {
      throw new RangeError(`H is too dense to count its cycles of length ${length}`);
    }
    paths.push(...path, end, latest[end]);
    latest[end] = paths.length - stride;
  };
  const extend = (node: number) => {
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const next = columns[entry];
      if (next < firstNode || next === root || path.includes(next)) continue;
      if (path.length === innerNodes) arrive(next);
      else {
        path.push(next);
        extend(next);
        path.pop();
      }
    }
  };
  extend(root);
  for (let offset = innerNodes; offset < paths.length; offset += stride) latest[paths[offset]] = -1;
  return cycles;
}

/** The exact number of cycles of an even length from 4 in the Tanner graph, whatever its girth. */
export function countCycles(code: Code, length: number, options: CycleOptions = {}): number {
  checkOptions('options', options, ['chordless']);
  const chordless = checkBoolean('chordless', options.chordless ?? false);
  if (!(Number.isInteger(length / 2) && length >= 4)) {
    throw new RangeError(`length must be an even number from 4, got ${describeValue(length)}`);
  }
  const graph = tannerGraph(code);
  const { bitCount, orbitSize } = graph;
  const latest = new Int32Array(graph.adjacency.rowCount).fill(-1);
  let count = 0;
  // Without symmetry each cycle is counted at its lowest bit; with it, at each of its bits.
  for (let root = 0; root < bitCount; root += orbitSize) {
    count += countThrough(graph, root, orbitSize === 1 ? root : 0, length, chordless, latest);
  }
  return orbitSize === 1 ? count : (count * orbitSize) / (length / 2);
}
