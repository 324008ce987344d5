export { boundedDistanceRate } from './analysis/bounded-distance.ts';
export { certifyDistance, classifyOperator, type DistanceCertificate } from './analysis/certify.ts';
export { type QuantumDistance, quantumDistance } from './analysis/distance/index.ts';
export {
  findProductTrappingSets,
  type ProductSetOptions,
  type ProductSets,
} from './analysis/trapping/product-sets.ts';
export type { QuantumChannelOptions } from './channel.ts';
export { QuantumCode, type QuantumCodeOptions } from './code/code.ts';
export type { LogicalPair } from './code/logicals.ts';
export { formatPauli, formatSparsePauli, parsePauli, parseSparsePauli } from './code/pauli.ts';
export { formatPauliCode, type PauliFileOptions, parsePauliCode } from './code/pauli-file.ts';
export { camelCode } from './construct/camel.ts';
export { hypergraphProduct, liftedProduct } from './construct/products.ts';
export { extendToQudits, type QuditOptions, quditCode } from './construct/qudits.ts';
export { createScalarDecoder, type ScalarDecoder, type ScalarDecoding } from './decoders/classical.ts';
export { createQuantumDecoder, type QuantumDecoder, type QuantumDecoding } from './decoders/decoder.ts';
export type { QuantumDecoderOptions } from './decoders/settings.ts';
export { type BiasSearch, type BiasSearchOptions, searchBiases } from './design/biases.ts';
export {
  type BicycleSearch,
  type BicycleSearchOptions,
  type FoundBicycle,
  searchBicycleCodes,
} from './design/bicycle.ts';
export { type LiftSearch, type LiftSearchOptions, searchLift } from './design/lift.ts';
export { searchTwoBranch, type TwoBranchSearch, type TwoBranchSearchOptions } from './design/two-branch.ts';
export { loadQuantumCode } from './load.ts';
export { listQuantumRecipes, quantumCodeFromRecipe } from './recipes/index.ts';
export { type ClimbOptions, type ClimbResult, climbStabilizerCode } from './short/climb.ts';
export { type CyclicSearchOptions, type CyclicSearchResult, findCyclicCodes } from './short/cyclic-search.ts';
export { type QuantumRateOptions, type QuantumRates, quantumErrorRates } from './short/rates.ts';
export { type QuantumSimulateOptions, simulateQuantum } from './simulate/simulate.ts';
export { fitThreshold, type ThresholdFit, type ThresholdPoint } from './simulate/threshold.ts';
