/** Stands in for bch-modules.ts under the `workerd` condition: that runtime compiles only at upload. */
import simdBuild from 'flash-ldpc/bch.wasm';

/** workerd always has SIMD, and the two builds give the same bits. */
export const compileSimdBch = async (): Promise<WebAssembly.Module> => simdBuild;
export const compileScalarBch = compileSimdBch;
