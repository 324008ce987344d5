/** Stands in for bch-modules.ts under the `workerd` condition: that runtime compiles only at upload. */
import simdBuild from 'flash-ldpc/bch.wasm';
import scalarBuild from 'flash-ldpc/bch-scalar.wasm';

export const compileSimdBch = async (): Promise<WebAssembly.Module> => simdBuild;
export const compileScalarBch = async (): Promise<WebAssembly.Module> => scalarBuild;
