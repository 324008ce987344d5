/**
 * The fewest structures through which a search by expansions can reach every target, chosen backwards as in
 * Karimi and Banihashemi, "Construction of QC-LDPC Codes with Low Error Floor", section IV-B.
 */
import { describeValue } from '../../algebra/checks.ts';
import { Ontology, type Structure } from './ontology.ts';

export interface PlanStep {
  readonly name: string;
  /** What to expand, and how. A cycle has neither. */
  readonly parent?: string;
  readonly expansion?: string;
  /** The size of the smallest target that needs this step. A search may stop after any layer with a hit. */
  readonly layer: number;
}

/** Small classes tend to have few sets, so they go first; within one, the parent that covers the most. */
function bestParent(ontology: Ontology, orphans: readonly Structure[]): Structure {
  const covered = new Map<Structure, number>();
  for (const { name } of orphans.flatMap(({ parents }) => parents)) {
    const parent = ontology.get(name);
    covered.set(parent, (covered.get(parent) ?? 0) + 1);
  }
  return [...covered].sort(
    ([a, countA], [b, countB]) => a.size - b.size || a.odd - b.odd || countB - countA,
  )[0][0];
}

/** The steps to the targets that a full array of circulants can hold, parents first. */
export function searchPlan(ontology: Ontology): PlanStep[] {
  if (!(ontology instanceof Ontology))
    throw new TypeError(`expected an Ontology, got ${describeValue(ontology)}`);
  const targets = ontology.structures.filter(({ isTarget, fitsCirculants }) => isTarget && fitsCirculants);
  const layers = new Map(targets.map((target) => [target, target.size]));
  const parents = new Map<Structure, Structure>();
  const sizes = [...new Set(targets.map(({ size }) => size))];
  // Each round takes the next smaller targets, and the parents that the last round chose.
  for (let chosen: Structure[] = []; chosen.length > 0 || sizes.length > 0;) {
    const size = sizes.pop();
    let orphans = [...chosen, ...targets.filter((target) => target.size === size)].filter(
      (orphan) => orphan.parents.length > 0,
    );
    chosen = [];
    while (orphans.length > 0) {
      const parent = bestParent(ontology, orphans);
      for (const orphan of orphans)
        if (orphan.parents.some(({ name }) => name === parent.name)) parents.set(orphan, parent);
      orphans = orphans.filter((orphan) => !parents.has(orphan));
      if (layers.has(parent)) continue;
      layers.set(parent, Number.POSITIVE_INFINITY);
      chosen.push(parent);
    }
  }
  for (const target of targets) {
    for (let step = parents.get(target); step; step = parents.get(step)) {
      layers.set(step, Math.min(layers.get(step) as number, target.size));
    }
  }
  return ontology.structures
    .filter((structure) => layers.has(structure))
    .map((structure) => {
      const link = structure.parents.find(({ name }) => name === parents.get(structure)?.name);
      const layer = layers.get(structure) as number;
      return { name: structure.name, ...(link && { parent: link.name, expansion: link.expansion }), layer };
    })
    .sort((a, b) => a.layer - b.layer);
}
