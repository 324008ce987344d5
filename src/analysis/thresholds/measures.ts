/** One-parameter families of message densities. The `strength`, σ² or -ln ε, adds at a variable node. */

import { normalCdf, normalDensity } from '../../algebra/normal.ts';
import type { ChannelModel, DiscreteChannel, GaussianChannel } from '../../channel/model.ts';

/** The mutual information I and the equivocation, or loss, 1 - I. Both are computed, as either may be tiny. */
export interface Measure {
  strengthOf(model: ChannelModel): number;
  information(strength: number): number;
  loss(strength: number): number;
  fromInformation(information: number): number;
  fromLoss(loss: number): number;
  errorRate(strength: number): number;
}

/** A known bit. It is finite, so that an extrinsic message can be a total less one input. */
export const MAX_STRENGTH = 600;

const erasureStrength = (loss: number) => Math.min(MAX_STRENGTH, -Math.log(Math.min(loss, 1)));

/** The strength is -ln(erasure probability), and evolution is exact. */
export const ERASURES: Measure = {
  strengthOf: (model) => erasureStrength((model as DiscreteChannel).given0[1]),
  information: (strength) => -Math.expm1(-strength),
  loss: (strength) => Math.exp(-strength),
  fromInformation: (information) => Math.min(MAX_STRENGTH, -Math.log1p(-Math.min(information, 1))),
  fromLoss: erasureStrength,
  errorRate: (strength) => Math.exp(-strength),
};

const LOG_MIN_VARIANCE = Math.log(1e-5);
const TABLE_STEPS = 2048;
const LOG_STEP = (Math.log(MAX_STRENGTH) - LOG_MIN_VARIANCE) / TABLE_STEPS;
const NOISE_STEP_DEVIATIONS = 1 / 32;
const NOISE_RANGE_DEVIATIONS = 8;

/** 1 - J(σ), accurate also where it is tiny: most of it then comes from LLRs near 0, far out in the tail. */
function integrateLoss(variance: number): number {
  const deviation = Math.sqrt(variance);
  let nats = 0;
  for (
    let z = -deviation / 2 - NOISE_RANGE_DEVIATIONS;
    z < NOISE_RANGE_DEVIATIONS;
    z += NOISE_STEP_DEVIATIONS
  )
    nats += normalDensity(z) * Math.log1p(Math.exp(-variance / 2 - deviation * z));
  return (nats * NOISE_STEP_DEVIATIONS) / Math.LN2;
}

let logOddsTable: Float64Array | undefined;

/** ln(J / (1 - J)) at even steps of ln σ². Towards 0 it becomes a straight line, which is extended. */
function logOdds(): Float64Array {
  logOddsTable ??= Float64Array.from({ length: TABLE_STEPS + 1 }, (_, step) =>
    Math.log(1 / integrateLoss(Math.exp(LOG_MIN_VARIANCE + step * LOG_STEP)) - 1),
  );
  return logOddsTable;
}

function logOddsOf(variance: number): number {
  const table = logOdds();
  const position = Math.min(TABLE_STEPS, (Math.log(variance) - LOG_MIN_VARIANCE) / LOG_STEP);
  const step = Math.max(0, Math.min(TABLE_STEPS - 1, Math.floor(position)));
  return table[step] + (position - step) * (table[step + 1] - table[step]);
}

function varianceOf(odds: number): number {
  const table = logOdds();
  const target = Math.log(Math.max(odds, 0));
  let step = 0;
  for (let stride = TABLE_STEPS / 2; stride >= 1; stride >>= 1)
    if (table[step + stride] <= target) step += stride;
  const position = step + (target - table[step]) / (table[step + 1] - table[step]);
  return Math.min(MAX_STRENGTH, Math.exp(LOG_MIN_VARIANCE + position * LOG_STEP));
}

/** The strength is the variance σ² of a Gaussian LLR of mean σ²/2, whose information is J(σ): EXIT analysis. */
export const GAUSSIANS: Measure = {
  strengthOf: (model) => Math.min(MAX_STRENGTH, 4 / (model as GaussianChannel).deviation ** 2),
  information: (variance) => 1 / (1 + Math.exp(-logOddsOf(variance))),
  loss: (variance) => 1 / (1 + Math.exp(logOddsOf(variance))),
  fromInformation: (information) => varianceOf(information / Math.max(0, 1 - information)),
  fromLoss: (loss) => varianceOf((1 - loss) / loss),
  errorRate: (variance) => normalCdf(-Math.sqrt(variance) / 2),
};
