/** Parity-check matrices in the forms that people publish: the entry `flash-ldpc/formats`. */
export type { ReadOptions } from './options.ts';
export { readCode } from './read.ts';
