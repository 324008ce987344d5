import type { ChannelModel } from '../../channel/model.ts';
import type { Density } from './density.ts';

/**
 * A check-node update for density evolution. It works on a linear transform of the density, its
 * `form`, so that the form of a mixture is the mixture of the forms.
 */
export interface CheckRule {
  /** Where sums saturate. */
  readonly limit: number;
  /** No check node sends this much, and all inputs from here up have the same effect. */
  readonly ceiling: number;
  /** The identity of `combine`. */
  readonly neutral: Float64Array;
  /** What the channel's LLRs are multiplied by before they are rounded. */
  gainFor(model: ChannelModel): number;
  /** Adds `share` times the form of `density` to `form`. */
  addForm(density: Density, share: number, form: Float64Array): void;
  /** The box-plus of two inputs. `out` must alias neither. */
  combine(first: Float64Array, second: Float64Array, out: Float64Array): void;
  /** The check-to-variable message, given all other inputs combined. */
  writeMessage(form: Float64Array, out: Density, negligible: number): void;
}
