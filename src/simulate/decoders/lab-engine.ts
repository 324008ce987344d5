import type { Code } from '../../code/code.ts';
import type { Codec } from '../../codec/types.ts';
import * as plan from '../../wasm/generated/lab-plan.ts';
import { openLab } from '../../wasm/lab.ts';
import { LabLanes } from '../../wasm/lab-lanes.ts';
import type { Engine } from './engine.ts';
import { fixedPointOf } from './fixed-point.ts';
import { laneEngine } from './lane-engine.ts';
import type { CommonSettings } from './spec.ts';

export interface LabSettings extends CommonSettings {
  readonly scale?: number;
  readonly offset?: number;
  readonly ownWeight?: number;
  readonly threshold?: number;
  readonly integerBits?: number;
  readonly fractionBits?: number;
}

/**
 * A bit of weight d tells a check the opposite of its read once b of its other d - 1 checks do. Those sum
 * to 2b - (d - 1) against it at that point, so a read worth a half less is just outvoted. A b that is no
 * majority of the others becomes one.
 */
function gallagerWeights({ n, matrix }: Code, { decoder, threshold }: LabSettings): Float32Array {
  const weights = new Float32Array(n);
  for (const column of matrix.columns) weights[column]++;
  return weights.map((weight) => {
    const others = weight - 1;
    const needed =
      decoder === 'gallager-a' ? others : Math.min(threshold ?? Math.floor(weight / 2) + 1, others);
    return Math.max(2 * needed - others - 0.5, 0.5);
  });
}

function readWeightsFor(code: Code, rule: number, settings: LabSettings): Float32Array | undefined {
  if (rule === plan.RULE_GALLAGER) return gallagerWeights(code, settings);
  const isHard = rule === plan.RULE_MAJORITY || rule === plan.RULE_SIMPLE_FLIP;
  return isHard ? new Float32Array(code.n).fill(1) : undefined;
}

/** `rule` is one of the check-node rules of assembly/lab/plan.ts. */
export async function labEngine(codec: Codec, rule: number, settings: LabSettings): Promise<Engine> {
  const { code } = codec;
  const { decoder, schedule, scale, offset, ownWeight } = settings;
  const lanes = new LabLanes(await openLab(), code.matrix, {
    ...{ rule, isLayered: schedule === 'layered', scale, offset, ownWeight },
    readWeights: readWeightsFor(code, rule, settings),
    fixedPoint: fixedPointOf(settings),
  });
  return laneEngine(codec, settings.iterations, {
    start: (lane, received) => lanes.start(lane, received.floats()),
    iterate: () => lanes.iterate(),
    findDecoded: (among) => lanes.findDecoded(among),
    rescue: decoder === 'hybrid' ? (spent) => lanes.flipByMajority(spent) : undefined,
    decisions: (lane) => lanes.decisions(lane),
    copyLlrs: (lane, received) => lanes.posteriors(lane, received),
  });
}
