/** Binary BCH codes, as raw NAND uses them: the entry `flash-ldpc/bch`. */

export { type Bch, type BchOptions, type BchResult, createBch } from './codec.ts';
