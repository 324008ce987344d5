import type { ChannelModel } from '../../channel/model.ts';
import type { Density } from './density.ts';

/**
 * A check-node update for density evolution. It works on a form of its own: a linear transform of the density, so
 * that forms mix as densities do.
 */
export interface CheckRule {
  /** Where sums saturate. */
  readonly limit: number;
  /** No check node sends this much, and all inputs from here up have the same effect. */
  readonly ceiling: number;
  /** The form of no input at all. */
  readonly neutral: Float64Array;
  /** What the channel's LLRs are multiplied by before they are rounded. */
  gainFor(model: ChannelModel): number;
  /** Adds `share` times the form of `density` to `form`. */
  addForm(density: Density, share: number, form: Float64Array): void;
  /** Two inputs as one. `out` must be neither. */
  combine(first: Float64Array, second: Float64Array, out: Float64Array): void;
  /** The check-to-variable message, given all other inputs combined. */
  writeMessage(form: Float64Array, out: Density, negligible: number): void;
}
