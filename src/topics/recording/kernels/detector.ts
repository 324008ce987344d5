/** The lab's receiver for a magnetic track: an equalizer, a BCJR detector and the de-interleaver. */
import { roundUp } from '../../../wasm/arena.ts';
import { LANES } from '../../../wasm/generated/lab-plan.ts';
import type { Lab } from '../../../wasm/lab.ts';
import type { FilterKernel, TrackLayout } from './track.ts';

/** The kernel takes eight states at a time. */
export const MIN_STATE_BITS = 3;

export interface DetectorKernels extends FilterKernel {
  interleave(byBit: number, order: number, count: number, byPlace: number): void;
  deinterleave(byPlace: number, order: number, count: number, byBit: number): void;
  detectBits(trellis: number): void;
}

export interface DetectorShape {
  readonly equalizerTaps: number;
  /** The equalizer's window for a place starts this many samples before it. */
  readonly equalizerLag: number;
  readonly stateBits: number;
  readonly predictorTaps: number;
}

/** On a branch, the current sample less the weighted earlier ones is Gaussian. */
export interface Branch {
  /** For the earlier samples, from the oldest. */
  readonly weights: readonly number[];
  readonly mean: number;
  readonly deviation: number;
}

export interface Receiver {
  /** From the oldest sample. */
  readonly equalizer: readonly number[];
  /** For each run of `stateBits` + 1 bits, with the newest as the highest. */
  readonly branches: readonly Branch[];
}

export class LabDetector {
  readonly #equalizer: Float32Array;
  readonly #branches: Float32Array;
  /**
   * From a track's samples, and the n bits' prior LLRs if there are any, to their extrinsic LLRs: 0 for a bit that
   * is not written. The result is a view that the next call overwrites.
   */
  readonly detect: (samples: Float32Array, priors?: Float32Array) => Float32Array;

  constructor(
    { kernels, arena }: Lab<DetectorKernels>,
    shape: DetectorShape,
    layout: TrackLayout,
    n: number,
  ) {
    const { equalizerTaps, equalizerLag, stateBits, predictorTaps } = shape;
    const { order, guardBits } = layout;
    const [states, steps, places] = [2 ** stateBits, order.length + stateBits, order.length + 2 * guardBits];
    const branchFloats = 2 * states * (predictorTaps + 3);
    const floats = (count: number) => arena.reserve(4 * roundUp(count, LANES));
    const orderTable = arena.table(order);
    const [input, equalizer, equalized] = [places, equalizerTaps, predictorTaps + steps].map(floats);
    const [branches, llrs, priors, extrinsics] = [branchFloats, steps, n, n].map(floats);
    // In the order of the kernel's class Trellis.
    const trellis = arena.table([
      ...[states, steps, predictorTaps, branches, equalized + 4 * predictorTaps, llrs],
      ...[3 * states * steps, steps, steps, 2 * states].map(floats),
    ]);
    const buffer = arena.commit(kernels.memory);
    const view = (address: number, count: number) => new Float32Array(buffer, address, count);
    this.#equalizer = view(equalizer, equalizerTaps);
    this.#branches = view(branches, branchFloats);

    const [inputView, llrView] = [view(input, places), view(llrs, steps)];
    const [priorView, extrinsicView] = [view(priors, n), view(extrinsics, n)];
    const firstWindow = input + 4 * (guardBits - predictorTaps - equalizerLag);
    this.detect = (samples, priorLlrs) => {
      inputView.set(samples);
      kernels.filter(firstWindow, 1, equalizer, equalizerTaps, equalized, predictorTaps + steps);
      llrView.fill(0);
      if (priorLlrs) {
        priorView.set(priorLlrs);
        kernels.interleave(priors, orderTable, order.length, llrs);
      }
      kernels.detectBits(trellis);
      kernels.deinterleave(llrs, orderTable, order.length, extrinsics);
      return extrinsicView;
    };
  }

  setReceiver({ equalizer, branches }: Receiver): void {
    this.#equalizer.set(equalizer);
    branches.forEach(({ weights, mean, deviation }, branch) => {
      const scaled = [mean, ...weights.map((weight) => -weight), 1].map(
        (x) => (x * Math.SQRT1_2) / deviation,
      );
      const fields = [Math.log(deviation), ...scaled];
      const first = (branch - (branch % LANES)) * fields.length + (branch % LANES);
      for (const [index, field] of fields.entries()) this.#branches[first + LANES * index] = field;
    });
  }
}
