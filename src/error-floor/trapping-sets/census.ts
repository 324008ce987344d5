/** A code's trapping sets, told apart by the subgraphs that they induce. */

import { checkBoolean, checkObject } from '../../algebra/checks.ts';
import { SearchBudget } from '../../algebra/search-budget.ts';
import type { Code } from '../../code/code.ts';
import { canonicalForm, connectedForm, subgraphOf } from '../structures/canonical-form.ts';
import { components, degreesOf, restrict, type Subgraph } from '../structures/subgraph.ts';
import { findTrappingSets, type SetOrbit, type TrappingSetOptions, type TrappingSets } from './find-sets.ts';

const MAX_STRUCTURES = 200_000;

export interface CensusOptions extends Omit<TrappingSetOptions, 'onOrbit'> {
  /** Whether to work out which structures contain which. */
  relations?: boolean;
}

export interface CountedStructure {
  /** As `canonicalForm` gives it. */
  form: string;
  size: number;
  odd: number;
  count: number;
  /** The bits of one such set. */
  example: number[];
  /** With `relations`: the forms of the census that this one contains, with no other of them in between. */
  parents?: string[];
  /** The forms that have this one as a parent. */
  successors?: string[];
}

export interface Census extends TrappingSets {
  /** By size, then odd checks, then form. If time ran out, the last ones have no `parents`. */
  structures: CountedStructure[];
}

const sharedCounts = ({ weights, sharedChecks }: Subgraph) => degreesOf(weights.length, sharedChecks);

/** The largest part in which every bit shares at least `minShared` checks. */
function core(subgraph: Subgraph, minShared: number): Subgraph {
  const kept = sharedCounts(subgraph).flatMap((count, bit) => (count >= minShared ? [bit] : []));
  return kept.length === subgraph.weights.length ? subgraph : core(restrict(subgraph, kept), minShared);
}

/** Takes each structure apart bit by bit, so it needs no list of what a code of these weights could hold. */
async function relate(structures: readonly CountedStructure[], budget: SearchBudget): Promise<void> {
  const byForm = new Map(structures.map((structure) => [structure.form, structure]));
  const ranks = new Map(structures.map(({ form }, rank) => [form, rank]));
  const minShared = structures.reduce(
    (least, { form }) => Math.min(least, ...sharedCounts(subgraphOf(form))),
    2,
  );
  const known = new Map<string, Set<string>>();

  /** The forms of the census strictly inside any form, or undefined if time ran out. */
  const inside = async (form: string, status: () => string): Promise<Set<string> | undefined> => {
    if (known.has(form)) return known.get(form);
    if (!(await budget.allows(status))) return undefined;
    const whole = subgraphOf(form);
    const bits = [...whole.weights.keys()];
    const found = new Set<string>();
    for (const dropped of bits) {
      const rest = core(restrict(whole, bits.toSpliced(dropped, 1)), minShared);
      for (const part of components(rest).filter(({ length }) => length >= structures[0].size)) {
        const partForm = connectedForm(restrict(rest, part));
        const deeper = await inside(partForm, status);
        if (!deeper) return undefined;
        if (byForm.has(partForm)) found.add(partForm);
        for (const other of deeper) found.add(other);
      }
    }
    known.set(form, found);
    return found;
  };

  for (const [rank, structure] of structures.entries()) {
    const all = await inside(structure.form, () => `relating structure ${rank + 1} of ${structures.length}`);
    if (!all) return;
    const parents = new Set(all);
    for (const form of all) for (const further of known.get(form) ?? []) parents.delete(further);
    structure.parents = [...parents].sort((a, b) => Number(ranks.get(a)) - Number(ranks.get(b)));
    structure.successors = [];
    for (const form of parents) byForm.get(form)?.successors?.push(structure.form);
  }
}

/** As `findTrappingSets`, and also counts the sets of each structure. */
export async function trappingCensus(code: Code, options: CensusOptions): Promise<Census> {
  const { relations = false, ...search } = checkObject('options', options);
  checkBoolean('relations', relations);
  const budget = new SearchBudget(search);
  const byForm = new Map<string, CountedStructure>();
  const onOrbit = ({ bits, size, odd, multiplicity }: SetOrbit) => {
    const form = canonicalForm(code, bits);
    const structure = byForm.get(form) ?? { form, size, odd, count: 0, example: bits };
    structure.count += multiplicity;
    if (byForm.set(form, structure).size > MAX_STRUCTURES) {
      throw new RangeError(`a census takes at most ${MAX_STRUCTURES} structures, got more by size ${size}`);
    }
  };
  const sets = await findTrappingSets(code, { ...search, onOrbit });
  const structures = [...byForm.values()].sort(
    (a, b) => a.size - b.size || a.odd - b.odd || (a.form < b.form ? -1 : 1),
  );
  if (relations) await relate(structures, budget);
  return { ...sets, structures };
}
