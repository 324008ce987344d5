/** The kernels for quantum codes. Their arguments are described in assembly/lab/quantum. */
import { Arena } from '../../../wasm/arena.ts';
import type { LabExports } from '../../../wasm/lab.ts';
import { compileOnce, instantiate, supportsSimd } from '../../../wasm/load.ts';

export const VECTOR_BYTES = 16;

interface Kernels extends Pick<LabExports, 'memory' | 'FREE_MEMORY'> {
  fillLane(vectors: number, lane: number, words: number, count: number): void;
  readLane(vectors: number, lane: number, words: number, count: number): void;
  setSyndrome(plan: number, lane: number, bytes: number): void;
  readDecisions(plan: number, lane: number, bytes: number): void;
  runBeliefs(plan: number, busy: number, fresh: number): number;
  runFlipping(plan: number, limit: number): number;
  solveOrdered(plan: number, iterations: number): number;
  sumUnlikelyErrors(steps: number, stepCount: number, channels: number, tables: number, rates: number): void;
}

const compileKernels = compileOnce(async () => (await import('../../../wasm/generated/quantum.ts')).hex);

/** An instance, and an arena for its memory. */
export async function openQuantumLab(): Promise<{ kernels: Kernels; arena: Arena }> {
  if (!supportsSimd()) throw new Error('quantum decoders need WebAssembly SIMD, which this runtime lacks');
  const kernels = instantiate<Kernels>(await compileKernels());
  return { kernels, arena: new Arena(kernels.FREE_MEMORY.value) };
}
