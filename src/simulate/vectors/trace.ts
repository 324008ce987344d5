/** The core's own posteriors, layer by layer, up to where its decoder stopped. */
import { getBit } from '../../algebra/bits.ts';
import type { Code } from '../../code/code.ts';
import { resolveBitFlip } from '../../codec/options.ts';
import { Core, compileScalarCore, compileSimdCore } from '../../wasm/core.ts';
import type { MinSumSettings } from '../../wasm/core-spec.ts';
import { PLAN_FIELDS } from '../../wasm/generated/plan.ts';
import { supportsSimd } from '../../wasm/load.ts';

export interface DecodedFrame {
  /** The decoder's input, which it takes with a gain of 1. */
  readonly llrs: Int8Array;
  /** The n decisions, packed. */
  readonly decoded: Uint8Array;
  readonly ok: boolean;
  readonly iterations: number;
}

export class Tracer {
  readonly layersPerIteration: number;
  /** Whether a frame can stop within an iteration. */
  readonly stopsAfterAnyLayer: boolean;
  readonly #core: Core;

  private constructor(core: Core, layersPerIteration: number, earlyStop: boolean) {
    const field = (name: (typeof PLAN_FIELDS)[number]) => core.plan[PLAN_FIELDS.indexOf(name)];
    this.#core = core;
    this.layersPerIteration = layersPerIteration;
    this.stopsAfterAnyLayer = earlyStop && field('stepsPerStopTest') < field('stepCount');
  }

  static async create(code: Code, settings: MinSumSettings): Promise<Tracer> {
    const module = await (supportsSimd() ? compileSimdCore() : compileScalarCore());
    const core = new Core(module, code, settings, resolveBitFlip());
    return new Tracer(core, code.m / code.circulantSize, settings.earlyStop);
  }

  /** The n posteriors after each layer that ran, one layer after another. */
  trace({ llrs, decoded, ok, iterations }: DecodedFrame): Int8Array {
    const n = llrs.length;
    const layersBegun = iterations * this.layersPerIteration;
    const posteriors = new Int8Array(layersBegun * n);
    this.#core.llrs.set(llrs);
    const snapshots = this.#core.traceMinSum(this.layersPerIteration);
    snapshots.next();
    for (let layer = 0; layer < layersBegun; layer++) {
      const snapshot: Int8Array = snapshots.next().value;
      posteriors.set(snapshot, layer * n);
      // The core reports iterations, not layers. It stopped when the decisions first were its codeword.
      const mayStop = ok && this.stopsAfterAnyLayer;
      if (mayStop && snapshot.every((posterior, bit) => Number(posterior < 0) === getBit(decoded, bit)))
        return posteriors.subarray(0, (layer + 1) * n);
    }
    return posteriors;
  }
}
