/** The kernels for quantum codes. */
import { Arena } from '../../../wasm/arena.ts';
import type { LabExports } from '../../../wasm/lab.ts';
import { compileOnce, instantiate, supportsSimd } from '../../../wasm/load.ts';

type Exports = Pick<LabExports, 'memory' | 'FREE_MEMORY'>;

/** An instance, and an arena for its memory. Each binding declares the `Kernels` that it calls. */
export interface QuantumLab<Kernels> {
  readonly kernels: Exports & Kernels;
  readonly arena: Arena;
}

const compileKernels = compileOnce(async () => (await import('../../../wasm/generated/quantum.ts')).hex);

export async function openQuantumLab<Kernels>(): Promise<QuantumLab<Kernels>> {
  if (!supportsSimd()) throw new Error('quantum decoders need WebAssembly SIMD, which this runtime lacks');
  const kernels = instantiate<Exports & Kernels>(await compileKernels());
  return { kernels, arena: new Arena(kernels.FREE_MEMORY.value) };
}
