export { TRIANGULATIONS, type TriangulationName } from '../../algebra/greedy-triangulations.ts';
export {
  type TriangularForm,
  type TriangularFormOptions,
  triangularForm,
} from '../../construct/triangular-form.ts';
export { generatorPolynomial } from './cyclic.ts';
export {
  createEncoder,
  ENCODER_METHODS,
  type Encoder,
  type EncoderMethod,
  type EncoderOptions,
} from './encoder.ts';
