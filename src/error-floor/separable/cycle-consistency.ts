/** Theorem 1 of Wang, Dolecek and Wesel, for one graph with one labelling. */
import { checkChoice, checkInteger, checkList, checkObject } from '../../algebra/checks.ts';
import { GaloisField } from '../../algebra/galois-field.ts';
import { checkIndices } from '../../code/code.ts';
import { type ArrayOptions, arrayLabels } from '../../construct/reed-solomon-arrays.ts';
import { ColumnSet } from './column-set.ts';
import { type CandidateGraph, CycleSystem, tooManyLines } from './cycle-system.ts';

const MAX_SIZE = 64;
/** A few seconds' worth. */
const MAX_IMAGES = 2e8;

export interface CycleConsistency {
  /** Over GF(p): a row for each independent cycle, and a column for each bit but the first. */
  matrix: number[][];
  /** A basis. Its vectors are the bits' column labels less the first bit's. */
  nullSpace: number[][];
  /** The checks of each bit are in different block rows. */
  bitConsistent: boolean;
  /** Some null vector fits the code's columns and gives the bits of each check different ones. */
  checkConsistent: boolean;
  /** Two bits that share no check both have one to spare, so the conditions may be met by a denser set. */
  extensible: boolean;
  /** Whether the code has bits that form exactly this graph with these labels. */
  exists: boolean;
  /** If so, one such set of columns of H, in the graph's order. */
  bits?: number[];
}

function checkGraph(graph: CandidateGraph): void {
  const size = checkInteger('the size of the graph', checkObject('the graph', graph).size, 2, MAX_SIZE);
  checkInteger('the number of edges', checkList('edges', graph.edges).length, 1, MAX_SIZE ** 2);
  for (const bits of graph.edges) {
    checkInteger('the number of bits on an edge', checkList('an edge', bits).length, 2, size);
    checkIndices('the bits of an edge', bits, size);
  }
}

/** Tests whether an array code holds a connected graph whose edges are in the rows with the given labels. */
export function cycleConsistency(
  array: ArrayOptions,
  graph: CandidateGraph,
  edgeLabels: readonly number[],
): CycleConsistency {
  const { prime, rows, columns } = arrayLabels(array);
  checkGraph(graph);
  if (checkList('the labels', edgeLabels).length !== graph.edges.length)
    throw new RangeError(
      `there must be a label for each of ${graph.edges.length} edges, got ${edgeLabels.length}`,
    );
  for (const label of edgeLabels) {
    checkChoice(
      "an edge's label",
      String(checkInteger("an edge's label", label, 0, prime - 1)),
      rows.map(String),
    );
  }
  const field = new GaloisField(prime);
  const system = new CycleSystem(graph);
  const labelsAt = Array.from({ length: graph.size }, (_, bit) =>
    edgeLabels.filter((_, edge) => graph.edges[edge].includes(bit)),
  );
  const result: CycleConsistency = {
    matrix: system.matrix(prime, edgeLabels),
    nullSpace: system.nullSpace(field, edgeLabels),
    bitConsistent: labelsAt.every((labels) => new Set(labels).size === labels.length),
    checkConsistent: false,
    extensible: system.apart.some((pair) => pair.every((bit) => labelsAt[bit].length < rows.length)),
    exists: false,
  };

  const kept = new ColumnSet(field, columns);
  let imagesTried = 0;
  for (const pattern of system.patterns(prime, result.nullSpace)) {
    let labels = pattern;
    const keep = (image: typeof pattern) => (labels = [...image]);
    const fitted = columns.findIndex((first) => kept.someImage(pattern, 0, first, keep));
    imagesTried += columns.length * (fitted < 0 ? columns.length : fitted);
    if (imagesTried > MAX_IMAGES) throw tooManyLines(prime, result.nullSpace);
    if (fitted < 0) continue;
    result.checkConsistent = true;
    if (!result.bitConsistent) break;
    if (!system.isInduced(prime, rows, edgeLabels, labels)) continue;
    const places = system.places(prime, edgeLabels, labels);
    return {
      ...result,
      exists: true,
      bits: labels.map((label, bit) => columns.indexOf(label) * prime + places[bit]),
    };
  }
  return result;
}
