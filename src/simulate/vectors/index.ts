export { createVectors, type VectorConstants, type VectorFrame, type Vectors } from './create.ts';
export type { VectorOptions } from './stimuli.ts';
export { writeVectors } from './write.ts';
