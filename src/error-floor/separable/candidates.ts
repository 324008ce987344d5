/** The elementary absorbing sets that a separable code might hold, and where it does. */

import { checkInteger, checkList } from '../../algebra/checks.ts';
import type { GaloisField } from '../../algebra/galois-field.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { checkRanges, type SetRange, type Structure, trappingOntology } from '../structures/ontology.ts';
import { degreesOf } from '../structures/subgraph.ts';
import { rangesOf } from '../trapping-sets/searcher.ts';
import { CycleSystem, MAX_LINES, type Pattern, tooManyLines } from './cycle-system.ts';
import { boundLabellings, type Labelling, listLabellings } from './labellings.ts';

const MAX_SIZE = 10;
/** About a second to list for one structure, and a few hundred megabytes for all. */
const MAX_LABELLINGS = 2e7;
const WORK_BETWEEN_CHECKS = 256;

/** The smallest absorbing sets of array codes, by column weight. */
const SMALLEST_SETS: Readonly<Record<number, SetRange[]>> = {
  3: rangesOf([3, 3], [4, 2]),
  4: rangesOf([6, 4]),
  5: rangesOf([5, 9], [6, 8]),
};

export class Candidate {
  readonly structure: Structure;
  /** The candidates inside this one. A code that lacks any of them lacks this one too. */
  readonly parents: readonly Candidate[];
  readonly #system: CycleSystem;
  #labellings: Labelling[] | undefined;

  constructor(structure: Structure, parents: readonly Candidate[]) {
    this.structure = structure;
    this.parents = parents;
    this.#system = new CycleSystem(structure);
  }

  /**
   * Visits the patterns that form exactly this structure with the given rows, until `visit` returns true.
   * Each image of a pattern is p / `symmetries` sets. Resolves to false if the budget ran out first.
   */
  async visitPatterns(
    field: GaloisField,
    rows: readonly number[],
    goesOn: () => Promise<boolean>,
    visit: (pattern: Pattern, symmetries: number) => unknown,
  ): Promise<boolean> {
    const system = this.#system;
    this.#labellings ??= listLabellings(this.structure, rows.length);
    let work = 0;
    for (const labelling of this.#labellings) {
      if (work++ % WORK_BETWEEN_CHECKS === 0 && !(await goesOn())) return false;
      const labels = labelling.rows.map((row) => rows[row]);
      const basis = system.nullSpace(field, labels);
      if (basis.length === 0) continue;
      if (field.size ** (basis.length - 1) > MAX_LINES) throw tooManyLines(field.size, basis);
      for (const pattern of system.patterns(field.size, basis)) {
        if (system.isInduced(field.size, rows, labels, pattern) && visit(pattern, labelling.symmetries))
          return true;
        if (!(await goesOn())) return false;
      }
    }
    return true;
  }
}

function isAbsorbing({ size, edges }: Structure, columnWeight: number): boolean {
  return degreesOf(size, edges).every((evenChecks) => 2 * evenChecks > columnWeight);
}

/** By size, then by odd checks. Undefined if the budget ran out. */
export async function listCandidates(
  columnWeight: number,
  given: readonly SetRange[] | undefined,
  budget: SearchBudget,
): Promise<Candidate[] | undefined> {
  checkInteger('the column weight', columnWeight, 2, 8);
  const ranges = given ?? SMALLEST_SETS[columnWeight];
  if (!ranges)
    throw new RangeError(
      `only column weights 3 to 5 have a default range of sets: give one for ${columnWeight}`,
    );
  checkInteger('the number of ranges', checkList('ranges', ranges).length, 1, 100);
  checkRanges(ranges);
  for (const { maxSize } of ranges) checkInteger('the largest size', maxSize, 1, MAX_SIZE);

  const ontology = await trappingOntology({ columnWeight, ranges, ...budget.share() });
  if (budget.secondsLeft === 0) return undefined;
  const structures = ontology.structures.filter(
    (structure) => structure.inRange && structure.fitsCirculants && isAbsorbing(structure, columnWeight),
  );
  const labellings = structures.reduce((sum, structure) => sum + boundLabellings(structure, columnWeight), 0);
  if (!ontology.complete || labellings > MAX_LABELLINGS) {
    throw new RangeError(
      `the structures of a range may have ${MAX_LABELLINGS} labellings, and these have more: take smaller sets`,
    );
  }
  const byName = new Map<string, Candidate>();
  for (const structure of structures) {
    const parents = ontology.allParents(structure.name).flatMap(({ name }) => byName.get(name) ?? []);
    byName.set(structure.name, new Candidate(structure, parents));
  }
  return [...byName.values()];
}
