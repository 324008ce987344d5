/** A coupled code from its sizes: the partition, then the powers, then the labels. */
import { checkBoolean, checkChoice, checkOptions } from '../../../algebra/checks.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget } from '../../../algebra/search-budget.ts';
import type { Code } from '../../../code/code.ts';
import { checkFieldSize } from '../../nonbinary/code.ts';
import { labelCode } from '../../nonbinary/labels.ts';
import { optimizeWeights, type WeightDesign, type WeightOptions } from '../../nonbinary/weights/optimize.ts';
import { checkWalkable, estimateWalks } from '../analysis/base-cycles.ts';
import { CYCLE_TARGETS, checkTarget, countCoupledCycles } from '../analysis/counts.ts';
import {
  type BaseShape,
  type Coupling,
  checkBaseShape,
  checkChain,
  coupledCode,
  coupledRecipe,
  cutPartition,
  POWER_RULES,
  type PowerRule,
  powersByRule,
} from '../construct.ts';
import { designPartition, type PartitionDesign, type PartitionOptions } from './partition.ts';
import { checkPowerOptions, optimizePowers, type PowerOptions } from './powers.ts';

const WEIGHT_KEYS = ['kind', 'oscillating', 'ranges', 'sweeps'] as const;

export interface CoupledDesignOptions
  extends BaseShape,
    Omit<PartitionOptions, 'fitPowers'>,
    Pick<PowerOptions, 'girth' | 'moves'> {
  /** Default kappa. */
  circulantSize?: number;
  /** Replicas. */
  length: number;
  /** The first powers. By default `array` for 6-cycles and `separable` for 8-cycles. */
  powers?: PowerRule;
  /** Leave the first powers as they are, and fit the partition to them. */
  keepPowers?: boolean;
  /** Label the code over this field, alike in each replica, and then optimize the labels. */
  fieldSize?: number;
  /** For that. The kind is by default `general` after 6-cycles and `balanced` after 8-cycles. */
  weights?: Pick<WeightOptions, (typeof WEIGHT_KEYS)[number]>;
}

/** The cycles of the whole lifted graph after a step. */
export interface CoupledStep {
  step: 'uncoupled' | 'partition' | 'powers';
  cycles4: number;
  cycles6: number;
  /** Both are left out if they are not the target and would take long to count, or if time ran out. */
  cycles8?: number;
  chordless8?: number;
}

export interface CoupledDesign {
  /** Non-binary if a field was given. */
  code: Code;
  coupling: Coupling;
  /** Of the unlabelled graph. */
  recipe: string;
  steps: CoupledStep[];
  partitioning: Omit<PartitionDesign, 'coupling' | 'complete'>;
  weights?: Omit<WeightDesign, 'code'>;
  /** It has the girth and, if its powers were optimized for 8-cycles at gamma 3, no (4,0) set. */
  isValid: boolean;
  complete: boolean;
}

/** Closed walks of length 8 in the block code, up to which they are counted unasked. */
const MOST_INCIDENTAL_WALKS = 2e5;
/** Of the time that is left: for the topology if labels follow, and for the partition if powers follow. */
const TOPOLOGY_SHARE = 1 / 2;
const PARTITION_SHARE = 1 / 3;

/** The 8-cycles are counted only if there is a budget for them. */
function countStep(step: CoupledStep['step'], coupling: Coupling, budget?: SearchBudget): CoupledStep {
  const count = (length: number, chordless = false) => countCoupledCycles(coupling, length, chordless);
  const longer = budget?.attempt(() => ({ cycles8: count(8), chordless8: count(8, true) }));
  return { step, cycles4: count(4), cycles6: count(6), ...longer };
}

async function designTopology(options: CoupledDesignOptions): Promise<CoupledDesign> {
  const shape = checkBaseShape(options);
  const { circulantSize = shape.kappa, length, method, memory, exhaustive, girth, moves, seed } = options;
  checkChain(shape, circulantSize, length);
  const target = checkTarget(options.target);
  const targetLength = CYCLE_TARGETS[target].length;
  const usualRule = targetLength === 6 ? 'array' : 'separable';
  const rule = checkChoice('the powers', options.powers ?? usualRule, POWER_RULES);
  const keepPowers = checkBoolean('keepPowers', options.keepPowers ?? false);
  const powers = powersByRule(rule, shape, circulantSize);
  const uncoupled = { partition: cutPartition(shape, []), powers, circulantSize, length };
  checkWalkable(shape, targetLength);
  if (!keepPowers) checkPowerOptions(uncoupled, { girth, moves });
  else if (girth !== undefined || moves !== undefined)
    throw new RangeError(
      'girth and moves belong to the power optimizer, which does not run if the powers are kept',
    );
  const budget = new SearchBudget(options);
  // Partitions of minimum overlap differ widely in their cycles, and those of optimal overlap do not.
  const fitPowers = keepPowers || method === 'minimum-overlap';

  const limits = budget.share(keepPowers ? 1 : PARTITION_SHARE);
  const search = { method, memory, target, exhaustive, seed, fitPowers, ...limits };
  const {
    coupling: partitioned,
    complete: isPartitioned,
    ...partitioning
  } = await designPartition(uncoupled, search);
  const tuned = keepPowers
    ? { coupling: partitioned, isValid: countCoupledCycles(partitioned, 4) === 0, complete: true }
    : await optimizePowers(partitioned, { target, girth, moves, seed, ...budget.share() });
  const { coupling, isValid } = tuned;
  const counts8 = targetLength === 8 || estimateWalks(shape, 8) / circulantSize <= MOST_INCIDENTAL_WALKS;
  const stages: [CoupledStep['step'], Coupling][] = [
    ['uncoupled', uncoupled],
    ['partition', partitioned],
  ];
  if (!keepPowers) stages.push(['powers', coupling]);
  // The last step is counted first, in case time runs out.
  const steps = stages
    .reverse()
    .map((stage) => countStep(...stage, counts8 ? budget : undefined))
    .reverse();
  const isCounted = !counts8 || steps.every((step) => 'cycles8' in step);
  const recipe = coupledRecipe(coupling);
  const code = coupledCode(coupling).named(recipe);
  const complete = isPartitioned && tuned.complete && isCounted;
  return { code, coupling, recipe, steps, partitioning, isValid, complete };
}

export async function designCoupled(options: CoupledDesignOptions): Promise<CoupledDesign> {
  checkOptions('options', options, [
    ...['gamma', 'kappa', 'circulantSize', 'length', 'target', 'seed', ...SEARCH_LIMIT_KEYS],
    ...['method', 'memory', 'exhaustive', 'powers', 'keepPowers', 'girth', 'moves', 'fieldSize', 'weights'],
  ]);
  const { fieldSize, weights = {}, seed } = options;
  checkOptions('weights', weights, WEIGHT_KEYS);
  if (fieldSize === undefined) {
    const [stray] = Object.entries(weights).find(([, value]) => value !== undefined) ?? [];
    if (stray) throw new RangeError(`${stray} belongs to the weight optimizer, which needs a field`);
    return designTopology(options);
  }
  checkFieldSize(fieldSize);
  const budget = new SearchBudget(options);
  const topology = await designTopology({ ...options, ...budget.share(TOPOLOGY_SHARE) });
  const periodColumns = options.kappa * topology.coupling.circulantSize;
  const kind = weights.kind ?? (checkTarget(options.target) === 'cycles6' ? 'general' : 'balanced');
  // With no limit of the caller's, the weight optimizer keeps its own.
  const limits = { ...budget.share(), ...(options.seconds === undefined && { seconds: undefined }) };
  try {
    const labelled = labelCode(topology.code, { fieldSize, periodColumns, seed });
    const { code, ...design } = await optimizeWeights(labelled, { ...weights, kind, seed, ...limits });
    return { ...topology, code, weights: design, complete: topology.complete && design.complete };
  } catch (error) {
    // The search so far is not to be lost.
    if (error instanceof Error) error.message += `; the graph is ${topology.recipe}`;
    throw error;
  }
}
