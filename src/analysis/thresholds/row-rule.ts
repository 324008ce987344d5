import type { ChannelModel } from '../../channel/model.ts';
import type { Density } from './density.ts';

/**
 * A decoder's arithmetic, for density evolution. Rows work on a form of their own: a vector that is linear in the
 * density, so that forms mix as densities do.
 */
export interface RowRule {
  /** Where sums saturate. */
  readonly limit: number;
  /** No row sends this much, and rows treat all inputs from here up alike. */
  readonly ceiling: number;
  /** The form of no input at all. */
  readonly neutral: Float64Array;
  /** What the channel's LLRs are multiplied by before they are rounded. */
  gainFor(model: ChannelModel): number;
  /** Adds `share` times the form of `density` to `form`. */
  addForm(density: Density, share: number, form: Float64Array): void;
  /** Two inputs as one. `out` must be neither. */
  combine(first: Float64Array, second: Float64Array, out: Float64Array): void;
  /** What a row sends, given all its other inputs combined. */
  writeMessage(form: Float64Array, out: Density, negligible: number): void;
}
