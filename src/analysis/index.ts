export {
  countSeparableSets,
  type SeparableSetOptions,
  type SeparableSets,
} from '../error-floor/separable/count-sets.ts';
export { type CycleConsistency, cycleConsistency } from '../error-floor/separable/cycle-consistency.ts';
export type { CandidateGraph } from '../error-floor/separable/cycle-system.ts';
export { canonicalForm } from '../error-floor/structures/canonical-form.ts';
export {
  type Ontology,
  type OntologyOptions,
  type Structure,
  type StructureLink,
  trappingOntology,
} from '../error-floor/structures/ontology.ts';
export { type PlanStep, searchPlan } from '../error-floor/structures/search-plan.ts';
export { type NormalGraph, normalGraph } from '../error-floor/structures/subgraph.ts';
export {
  type Census,
  type CensusOptions,
  type CountedStructure,
  trappingCensus,
} from '../error-floor/trapping-sets/census.ts';
export {
  findTrappingSets,
  type SetKind,
  type SetOrbit,
  setsOfOrbit,
  type TrappingSetOptions,
  type TrappingSets,
} from '../error-floor/trapping-sets/find-sets.ts';
export type { SetRange } from '../error-floor/trapping-sets/searcher.ts';
export { type CycleTarget, countCoupledCycles } from '../topics/coupled/analysis/counts.ts';
export { type RelocationFractions, relocationFractions } from '../topics/coupled/relocation/fractions.ts';
export {
  relocationSurvival,
  type Survival,
  type SurvivalOptions,
} from '../topics/coupled/relocation/survival.ts';
export {
  balancedPairs,
  classifyErrorBits,
  classifySet,
  isFirstOrder,
  type SetClass,
} from '../topics/nonbinary/absorbing/classify.ts';
export {
  type AbsorbingSetOptions,
  type AbsorbingSets,
  findAbsorbingSets,
  type LabelledObject,
} from '../topics/nonbinary/absorbing/find.ts';
export { absorbingValues, inspectSet, type SetInspection } from '../topics/nonbinary/absorbing/inspect.ts';
export type { ObjectKind } from '../topics/nonbinary/absorbing/rules.ts';
export type { RandomPageEnsemble, Weighting } from '../topics/page-assignment/analysis/evolution.ts';
export { type LabelSetOptions, labelSetProfile } from '../topics/page-assignment/analysis/label-sets.ts';
export {
  type PageEnsemble,
  type PageProfile,
  pageProfile,
} from '../topics/page-assignment/analysis/profile.ts';
export {
  evolvePageErrorRates,
  grayPamChannel,
  type PageChannel,
  type PageEvolutionOptions,
  type PageThreshold,
  pageThreshold,
} from '../topics/page-assignment/analysis/threshold.ts';
export { type BchCode, bchErrorRates, bestBch } from './bch.ts';
export { type CycleOptions, countCycles } from './cycles.ts';
export { type Distance, type DistanceOptions, minimumDistance } from './distance/minimum-distance.ts';
export { girth } from './girth.ts';
export { matrixSvg } from './picture/matrix-svg.ts';
export type { ThresholdMethod, ThresholdOptions } from './thresholds/analysis.ts';
export type { ThresholdChannel } from './thresholds/channels.ts';
export { type EncodingGaps, encodingGaps } from './thresholds/encoding-gaps.ts';
export { exitChartSvg } from './thresholds/exit-chart.ts';
export type { Ensemble, Protograph, ThresholdSubject } from './thresholds/subject.ts';
export { decodingThreshold, evolveErrorRates, type Threshold } from './thresholds/threshold.ts';
export { type WeightProfile, weightProfiles } from './weights.ts';
