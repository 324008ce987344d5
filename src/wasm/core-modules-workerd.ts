/** Stands in for core-modules.ts under the `workerd` condition: that runtime compiles only at upload. */
import simdCore from 'flash-ldpc/core.wasm';
import scalarCore from 'flash-ldpc/core-scalar.wasm';

export const compileSimdCore = async (): Promise<WebAssembly.Module> => simdCore;
export const compileScalarCore = async (): Promise<WebAssembly.Module> => scalarCore;
