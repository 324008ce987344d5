import { GaloisField } from '../../algebra/galois-field.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { type ArrayOptions, arrayLabels } from '../../construct/reed-solomon-arrays.ts';
import type { SetRange } from '../structures/ontology.ts';
import { type Candidate, listCandidates } from './candidates.ts';
import { ColumnSet } from './column-set.ts';

export interface SeparableSetOptions extends SearchLimits {
  /** Their union. By default the smallest sets of array codes of column weight 3, 4 or 5. */
  ranges?: readonly SetRange[];
}

export interface SeparableSets {
  /** The number of elementary absorbing sets in each class that has any, keyed "a,b". */
  counts: Record<string, number>;
  /** The same by structure, with the ontology's names and forms. */
  structures: { name: string; form: string; count: number }[];
  /** If not, the search was cut short, and the counts are lower bounds. */
  complete: boolean;
}

/** The counts of the candidates from the first on, as users see them. */
export function describeCounts(candidates: readonly Candidate[], found: readonly number[]) {
  const counts: SeparableSets['counts'] = {};
  const structures = found.flatMap((count, index) => {
    if (count === 0) return [];
    const { name, form, size, odd } = candidates[index].structure;
    counts[`${size},${odd}`] = (counts[`${size},${odd}`] ?? 0) + count;
    return [{ name, form, count }];
  });
  return { counts, structures };
}

/** Counts the elementary absorbing sets of an array code from null spaces alone, without building the code. */
export async function countSeparableSets(
  array: ArrayOptions,
  options: SeparableSetOptions = {},
): Promise<SeparableSets> {
  const { prime, rows, columns } = arrayLabels(array);
  checkSearchOptions(options, ['ranges']);
  const budget = new SearchBudget(options);
  const field = new GaloisField(prime);
  const kept = new ColumnSet(field, columns);
  const candidates = await listCandidates(rows.length, options.ranges, budget);
  if (!candidates) return { counts: {}, structures: [], complete: false };

  const found: number[] = [];
  let complete = true;
  for (const candidate of candidates) {
    let count = 0;
    if (complete && candidate.parents.every((parent) => found[candidates.indexOf(parent)] > 0)) {
      const goesOn = () => budget.allows(() => `counting ${candidate.structure.name}`);
      complete = await candidate.visitPatterns(field, rows, goesOn, (pattern, symmetries) => {
        count += (prime * kept.countImages(pattern)) / symmetries;
      });
    }
    found.push(Math.round(count));
  }
  return { ...describeCounts(candidates, found), complete };
}
