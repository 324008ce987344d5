/** The two builds of the BCH kernels, compiled from bytes that the JavaScript carries. */

import { hex as simdBuild } from './generated/bch.ts';
import { hex as scalarBuild } from './generated/bch-scalar.ts';
import { compileOnce } from './load.ts';

export const compileSimdBch = compileOnce(() => simdBuild);
export const compileScalarBch = compileOnce(() => scalarBuild);
