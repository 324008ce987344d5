/**
 * The leafless elementary structures of a range and how they contain each other, after Nguyen, Chilappagari,
 * Marcellin and Vasić, "LDPC Codes from Latin Squares Free of Small Trapping Sets", section IV.
 */
import { checkKind } from '../../algebra/check-kind.ts';
import { checkInteger, checkList, checkOptions, describeValue } from '../../algebra/checks.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import type { SetRange } from '../trapping-sets/searcher.ts';
import { subgraphOf } from './canonical-form.ts';
import { isEdgeColourable } from './edge-colouring.ts';
import { oddChecks } from './expansions.ts';
import { type Grown, growStructures } from './generate.ts';
import type { NormalGraph } from './subgraph.ts';

export type { SetRange };

export const MAX_COLUMN_WEIGHT = 8;
export const MAX_STRUCTURE_SIZE = 24;
const MAX_GIRTH = 24;

export interface OntologyOptions extends SearchLimits {
  columnWeight: number;
  /** Of the Tanner graph, at least. Default 6. */
  girth?: number;
  /** The range is their union. */
  ranges: readonly SetRange[];
}

export interface StructureLink {
  readonly name: string;
  /** How the successor grows from the parent, such as `dot2`, `path3` or `lollipop5/4`. */
  readonly expansion: string;
}

export interface Structure extends NormalGraph {
  /** Such as `(5,3)#2`. A class is numbered by falling girth and then by form, the same in every range. */
  readonly name: string;
  /** What `canonicalForm` gives for a set with this structure. */
  readonly form: string;
  readonly odd: number;
  readonly girth: number;
  /** False for a structure that is listed only because it is inside one of the range. */
  readonly inRange: boolean;
  /** In the range and with no parent in it: a code without the targets has nothing of the range. */
  readonly isTarget: boolean;
  /** False if no full array of circulants can hold it, whatever the shifts. */
  readonly fitsCirculants: boolean;
  /** The structures one expansion away. A cycle has no parents. */
  readonly parents: readonly StructureLink[];
  readonly successors: readonly StructureLink[];
}

export class Ontology {
  readonly #byKey = new Map<string, Structure>();
  /** Those of the range and all inside them, by size, then odd checks, then number. */
  readonly structures: readonly Structure[];
  /** If false, structures and links are missing and the numbers in names are provisional. */
  readonly complete: boolean;

  /** @internal */
  constructor(structures: readonly Structure[], complete: boolean) {
    this.structures = structures;
    this.complete = complete;
    for (const structure of structures)
      this.#byKey.set(structure.name, structure).set(structure.form, structure);
  }

  find(nameOrForm: string): Structure | undefined {
    return this.#byKey.get(nameOrForm);
  }

  /** As `find`, for a structure that must be there. */
  get(nameOrForm: string): Structure {
    const structure = this.find(nameOrForm);
    if (structure) return structure;
    throw new RangeError(
      `expected the name or form of a structure in or inside the range, such as (5,3)#1, got ${describeValue(nameOrForm)}`,
    );
  }

  /** The structures that a proper subset of this one's bits induces. */
  allParents(nameOrForm: string): Structure[] {
    return this.#reach(nameOrForm, 'parents');
  }

  allSuccessors(nameOrForm: string): Structure[] {
    return this.#reach(nameOrForm, 'successors');
  }

  #reach(start: string, links: 'parents' | 'successors'): Structure[] {
    const reached = new Set(this.get(start)[links].map(({ name }) => name));
    for (const name of reached) for (const link of this.get(name)[links]) reached.add(link.name);
    return this.structures.filter(({ name }) => reached.has(name));
  }
}

export function checkGirth(girth: unknown): number {
  return checkKind('girth', girth, [6, MAX_GIRTH], 'even', (value) => value % 2 === 0);
}

export function checkRanges(ranges: readonly SetRange[]): void {
  for (const range of checkList('ranges', ranges)) {
    checkOptions('a range', range, ['minSize', 'maxSize', 'maxOdd']);
    checkInteger('the largest size', range.maxSize, 1, MAX_STRUCTURE_SIZE);
    checkInteger('the least size', range.minSize ?? 1, 1, range.maxSize);
    checkInteger('the most odd checks', range.maxOdd, 0, MAX_STRUCTURE_SIZE * MAX_COLUMN_WEIGHT);
  }
}

export function isInRanges(ranges: readonly SetRange[], size: number, odd: number): boolean {
  return ranges.some(
    ({ minSize = 1, maxSize, maxOdd }) => size >= minSize && size <= maxSize && odd <= maxOdd,
  );
}

/** Sorts the structures, which keeps parents first, and numbers each class. */
function nameAll(grown: Grown[], columnWeight: number): Map<Grown, string> {
  grown.sort(
    (a, b) =>
      a.size - b.size ||
      b.edges.length - a.edges.length ||
      b.shortestCycle - a.shortestCycle ||
      (a.form < b.form ? -1 : 1),
  );
  const counts = new Map<string, number>();
  return new Map(
    grown.map((shape) => {
      const label = `(${shape.size},${oddChecks(shape, columnWeight)})`;
      counts.set(label, (counts.get(label) ?? 0) + 1);
      return [shape, `${label}#${counts.get(label)}`];
    }),
  );
}

function describeAll(grown: Grown[], columnWeight: number, ranges: readonly SetRange[]): Structure[] {
  const names = nameAll(grown, columnWeight);
  const isInRange = (shape: Grown) => isInRanges(ranges, shape.size, oddChecks(shape, columnWeight));
  const kept = new Set(grown.filter(isInRange));
  for (const { parents } of kept) for (const parent of parents.keys()) kept.add(parent);

  const described = new Map<Grown, Structure & { successors: StructureLink[] }>();
  const holdsSetOfRange = new Set<Grown>();
  for (const [shape, name] of names) {
    if (!kept.has(shape)) continue;
    const parents = [...shape.parents.keys()];
    const hasParentInRange = parents.some((parent) => holdsSetOfRange.has(parent));
    if (hasParentInRange || isInRange(shape)) holdsSetOfRange.add(shape);
    for (const [parent, expansion] of shape.parents)
      described.get(parent)?.successors.push({ name, expansion });
    described.set(shape, {
      name,
      form: shape.form,
      size: shape.size,
      odd: oddChecks(shape, columnWeight),
      girth: 2 * shape.shortestCycle,
      edges: subgraphOf(shape.form).sharedChecks.map(([a, b]) => [a, b]),
      inRange: isInRange(shape),
      isTarget: isInRange(shape) && !hasParentInRange,
      fitsCirculants:
        parents.every((parent) => described.get(parent)?.fitsCirculants) &&
        isEdgeColourable(shape, columnWeight),
      parents: Array.from(shape.parents, ([parent, expansion]) => ({
        name: names.get(parent) as string,
        expansion,
      })),
      successors: [],
    });
  }
  return [...described.values()];
}

/** Every leafless elementary structure that a code of one column weight can hold in a range. */
export async function trappingOntology(options: OntologyOptions): Promise<Ontology> {
  checkOptions('the options', options, ['columnWeight', 'girth', 'ranges', ...SEARCH_LIMIT_KEYS]);
  const { columnWeight, girth = 6, ranges } = options;
  checkInteger('the column weight', columnWeight, 2, MAX_COLUMN_WEIGHT);
  checkRanges(ranges);
  const { grown, complete } = await growStructures(
    {
      columnWeight,
      minCycle: checkGirth(girth) / 2,
      maxSize: ranges.reduce((most, { maxSize }) => Math.max(most, maxSize), 0),
      isWanted: (size, odd) => isInRanges(ranges, size, odd),
    },
    new SearchBudget(options),
  );
  return new Ontology(describeAll(grown, columnWeight, ranges), complete);
}
