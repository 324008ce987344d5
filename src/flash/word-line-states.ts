/** Where the states of one word line of a chip lie: the model's, moved by reads and by variation. */

import { Random } from '../algebra/random.ts';
import type { Condition } from './condition.ts';
import type { Device } from './device.ts';
import { medianOf, type VoltageDistribution } from './distribution.ts';
import { modelVoltages } from './models/index.ts';
import { disturbShifts, roomAgeHours } from './stress.ts';

/** A model's states, and the voltages beyond which no rank of 32 bits reaches. */
interface Shapes {
  readonly states: readonly VoltageDistribution[];
  readonly medians: readonly number[];
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
}

/** A cell at voltage v in the model is at `offsets[state] + stretch * v` on this word line. */
export interface WordLineStates {
  readonly shapes: Shapes;
  readonly offsets: readonly number[];
  readonly stretch: number;
}

const UNREACHED_SHARE = 2 ** -35;
/** Wear and age are rounded on a logarithmic scale, by under 0.8% each. */
const ROUNDING_STEPS_PER_E = 64;
/** Below about this wear, the steps stay a few cycles wide. */
const WEAR_SCALE_CYCLES = 200;
const MAX_CACHED_CONDITIONS = 256;
/** Keys of the random streams. Cells' ranks use 0. */
const BLOCK_STREAM = 1;
const WORD_LINE_STREAM = 2;

function rounded(value: number, scale: number): number {
  const steps = Math.round(ROUNDING_STEPS_PER_E * Math.log1p(value / scale));
  return scale * Math.expm1(steps / ROUNDING_STEPS_PER_E);
}

/** A model can take milliseconds, and the word lines of a drive differ little in condition. */
function cachedShapes(device: Device): (condition: Condition) => Shapes {
  const byWear = new Map<number, Map<number, Shapes>>();
  let count = 0;
  return (condition) => {
    const wearCycles = rounded(condition.wearCycles, WEAR_SCALE_CYCLES);
    const ageHours = rounded(roomAgeHours(device, condition), 1);
    const cached = byWear.get(wearCycles)?.get(ageHours);
    if (cached) return cached;
    if (++count > MAX_CACHED_CONDITIONS) {
      byWear.clear();
      count = 1;
    }
    const { states } = modelVoltages(device.model, { wearCycles, ageHours });
    const shapes = {
      states,
      medians: states.map(medianOf),
      lowest: states.map((state) => state.lowerQuantile(UNREACHED_SHARE)),
      highest: states.map((state) => state.upperQuantile(UNREACHED_SHARE)),
    };
    byWear.set(wearCycles, (byWear.get(wearCycles) ?? new Map()).set(ageHours, shapes));
    return shapes;
  };
}

export function createStateLocator(
  device: Device,
  seed: number,
): (block: number, wordLine: number, condition: Condition) => WordLineStates {
  const shapesAt = cachedShapes(device);
  const { blockShiftSteps, wordLineShiftSteps, blockWidthShare, wordLineWidthShare } = device.variation;
  return (block, wordLine, condition) => {
    const shapes = shapesAt(condition);
    const ofBlock = new Random(seed, BLOCK_STREAM, block);
    const ofWordLine = new Random(seed, WORD_LINE_STREAM, block, wordLine);
    const steps = blockShiftSteps * ofBlock.gaussian() + wordLineShiftSteps * ofWordLine.gaussian();
    const stretch = Math.exp(
      blockWidthShare * ofBlock.gaussian() + wordLineWidthShare * ofWordLine.gaussian(),
    );
    const offsets = disturbShifts(device, shapes.medians, condition).map(
      (shift, state) => shift + steps * device.levelStep + (1 - stretch) * shapes.medians[state],
    );
    return { shapes, offsets, stretch };
  };
}

export function shareBelow(
  { shapes, offsets, stretch }: WordLineStates,
  state: number,
  voltage: number,
): number {
  const inModel = (voltage - offsets[state]) / stretch;
  if (inModel < shapes.lowest[state]) return 0;
  return inModel > shapes.highest[state] ? 1 : shapes.states[state].below(inModel);
}

export function voltageAt(
  { shapes, offsets, stretch }: WordLineStates,
  state: number,
  share: number,
): number {
  return offsets[state] + stretch * shapes.states[state].lowerQuantile(share);
}
