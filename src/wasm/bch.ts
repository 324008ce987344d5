/** An instance of the BCH kernels, planned for one code. Callers fill its views and call its kernels. */
import { Arena } from './arena.ts';
import { compileScalarBch, compileSimdBch } from './bch-modules.ts';
import { PLAN_FIELDS } from './generated/bch-plan.ts';
import { type BuildOptions, chooseBuild, instantiate } from './load.ts';
import { type BchShape, planBch } from './plan-bch.ts';

interface BchExports {
  readonly memory: WebAssembly.Memory;
  readonly FREE_MEMORY: WebAssembly.Global;
  readonly HAS_SIMD: WebAssembly.Global;
  encodeBch(plan: number, messageBits: number): void;
  decodeBch(plan: number, messageBits: number): number;
}

export const chooseBch = (options: BuildOptions) => chooseBuild(options, compileSimdBch, compileScalarBch);

export class BchKernels {
  readonly simd: boolean;
  readonly memoryBytes: number;
  /** Room for the longest message. */
  readonly message: Uint8Array;
  /** The input of `decode`. */
  readonly parity: Uint8Array;
  /** The output of `encode`. */
  readonly remainder: Uint8Array;
  readonly #kernels: BchExports;
  readonly #plan: number;

  constructor(module: WebAssembly.Module, shape: BchShape) {
    const kernels = instantiate<BchExports>(module);
    if (!kernels.decodeBch) throw new TypeError('the wasm module is not the BCH module of flash-ldpc');
    const arena = new Arena(kernels.FREE_MEMORY.value);
    const fields = planBch(arena, shape);
    this.#plan = arena.table(PLAN_FIELDS.map((name) => fields[name]));
    const buffer = arena.commit(kernels.memory);
    this.#kernels = kernels;
    this.simd = Boolean(kernels.HAS_SIMD.value);
    this.memoryBytes = buffer.byteLength;
    this.message = new Uint8Array(buffer, fields.message, shape.field.size / 8);
    this.parity = new Uint8Array(buffer, fields.parity, shape.parityBytes);
    this.remainder = new Uint8Array(buffer, fields.remainder, shape.parityBytes);
  }

  encode(messageBits: number): void {
    this.#kernels.encodeBch(this.#plan, messageBits);
  }

  /** Corrects `message`, and returns the errors in it and in `parity`; or -1 if there are too many. */
  decode(messageBits: number): number {
    return this.#kernels.decodeBch(this.#plan, messageBits);
  }
}
