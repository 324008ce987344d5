/** The core's own posteriors, layer by layer, up to where its decoder stopped. */
import { getBit } from '../../algebra/bits.ts';
import type { Code } from '../../code/code.ts';
import { resolveBitFlip } from '../../codec/options.ts';
import { Core, chooseCore } from '../../wasm/core.ts';
import type { MinSumSettings } from '../../wasm/core-spec.ts';
import { PLAN_FIELDS } from '../../wasm/generated/plan.ts';

export interface DecodedFrame {
  /** The decoder's input, which it takes with a gain of 1. */
  readonly llrs: Int8Array;
  /** The n decisions, packed. */
  readonly decoded: Uint8Array;
  readonly ok: boolean;
  readonly iterations: number;
}

export async function openTracer(code: Code, settings: MinSumSettings) {
  const module = await chooseCore({});
  const core = new Core(module, code, settings, resolveBitFlip());
  const field = (name: (typeof PLAN_FIELDS)[number]) => core.plan[PLAN_FIELDS.indexOf(name)];
  const layersPerIteration = code.m / code.circulantSize;
  const stopsAfterAnyLayer = settings.earlyStop && field('stepsPerStopTest') < field('stepCount');

  /** The n posteriors after each layer that ran, one layer after another. */
  function trace({ llrs, decoded, ok, iterations }: DecodedFrame): Int8Array {
    const n = llrs.length;
    const layersBegun = iterations * layersPerIteration;
    const posteriors = new Int8Array(layersBegun * n);
    core.llrs.set(llrs);
    const snapshots = core.traceMinSum(layersPerIteration);
    snapshots.next();
    for (let layer = 0; layer < layersBegun; layer++) {
      const snapshot: Int8Array = snapshots.next().value;
      posteriors.set(snapshot, layer * n);
      // The core reports iterations, not layers. It stopped when the decisions first were its codeword.
      const mayStop = ok && stopsAfterAnyLayer;
      if (mayStop && snapshot.every((posterior, bit) => Number(posterior < 0) === getBit(decoded, bit)))
        return posteriors.subarray(0, (layer + 1) * n);
    }
    return posteriors;
  }
  return { layersPerIteration, stopsAfterAnyLayer, trace };
}
