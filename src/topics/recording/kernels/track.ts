/** A magnetic track in the lab's memory: a word is written on it, and read back as one sample for each bit. */
import { roundUp } from '../../../wasm/arena.ts';
import type { Lab } from '../../../wasm/lab.ts';
import { RANDOM_STATE_BYTES } from '../../../wasm/lab-frames.ts';

export interface FilterKernel {
  filter(input: number, stride: number, taps: number, tapCount: number, output: number, count: number): void;
}

export interface TrackKernels extends FilterKernel {
  writeLevels(word: number, order: number, count: number, levels: number): void;
  drawGaussians(state: number, deviation: number, target: number, count: number): void;
  addPatternNoise(levels: number, count: number, deviations: number, noise: number, samples: number): void;
  addTransitions(
    levels: number,
    bitCount: number,
    oversampling: number,
    shifts: number,
    edges: number,
    edgeSamples: number,
    lastRow: number,
    waveform: number,
  ): void;
}

/** How levels become samples. */
export interface Head {
  /** Over an odd number of bits, on the waveform if there is one, else on the levels. */
  readonly taps: Float32Array;
  readonly waveform?: {
    readonly oversampling: number;
    /** Rows of `edgeSamples`: a transition's response less a step, as it moves from earliest to latest. */
    readonly edges: Float32Array;
    readonly edgeSamples: number;
    readonly rowsPerBit: number;
  };
}

/** Deviations. A head with a waveform takes the first two, and one without the last. */
export interface TrackNoise {
  /** Of a transition's position, in bits. */
  readonly jitter: number;
  /** Within the band up to half the bit rate. */
  readonly electronic: number;
  /** At twice the previous bit plus the current one. */
  readonly byPattern: readonly number[];
}

export interface TrackLayout {
  /** The bit of a word that is written at each place. */
  readonly order: Uint32Array;
  readonly wordBytes: number;
  /** Zeros that are written, and read, before the word and after it. */
  readonly guardBits: number;
}

/** Each view has an entry for each place, guards included, and is overwritten by the next read. */
export interface Readback {
  /** +1 for a 0, and -1 for a 1. */
  readonly levels: Float32Array;
  readonly samples: Float32Array;
  /** What was added to each sample, by a head without a waveform. */
  readonly noise: Float32Array;
}

export class LabTrack {
  /** The noise depends on the two keys and the frame alone. */
  readonly read: (word: Uint8Array, noise: TrackNoise, key: readonly number[], frame: number) => Readback;

  constructor({ kernels, arena }: Lab<TrackKernels>, { taps, waveform }: Head, layout: TrackLayout) {
    const { order, wordBytes, guardBits } = layout;
    const { oversampling = 1, edgeSamples = 0 } = waveform ?? {};
    const tapReach = (taps.length / oversampling - 1) / 2;
    const marginBits = 1 + Math.max(tapReach, Math.ceil(edgeSamples / oversampling));
    const places = order.length + 2 * guardBits;
    const bits = places + 2 * marginBits;
    const floats = (count: number) => arena.reserve(4 * roundUp(count, 8));
    const [orderTable, tapTable] = [arena.table(order), arena.table(taps)];
    const edgeTable = waveform ? arena.table(waveform.edges) : 0;
    const [state, word] = [arena.reserve(RANDOM_STATE_BYTES), arena.reserve(wordBytes)];
    const [deviations, levels, draws, samples] = [4, bits, bits, places].map(floats);
    const signal = waveform ? floats((bits + 4) * oversampling) : levels;
    const buffer = arena.commit(kernels.memory);

    const wordView = new Uint8Array(buffer, word, wordBytes);
    const deviationView = new Float32Array(buffer, deviations, 4);
    const readback = {
      levels: new Float32Array(buffer, levels, bits).fill(1).subarray(marginBits, marginBits + places),
      samples: new Float32Array(buffer, samples, places),
      noise: new Float32Array(buffer, draws, places),
    };
    const firstLevel = readback.levels.byteOffset;
    const firstWindow = signal + 4 * (marginBits - tapReach) * oversampling;
    const sample = () => kernels.filter(firstWindow, oversampling, tapTable, taps.length, samples, places);

    this.read = (written, noise, [keyHigh, keyLow], frame) => {
      wordView.set(written);
      kernels.writeLevels(word, orderTable, order.length, firstLevel + 4 * guardBits);
      kernels.seedFrame(state, keyHigh, keyLow, frame);
      if (waveform) {
        const lastRow = waveform.edges.length / edgeSamples - 1;
        kernels.drawGaussians(state, noise.electronic * Math.sqrt(oversampling), signal, bits * oversampling);
        kernels.drawGaussians(state, noise.jitter * waveform.rowsPerBit, draws, bits);
        kernels.addTransitions(levels, bits, oversampling, draws, edgeTable, edgeSamples, lastRow, signal);
        sample();
      } else {
        sample();
        deviationView.set(noise.byPattern);
        kernels.drawGaussians(state, 1, draws, places);
        kernels.addPatternNoise(firstLevel, places, deviations, draws, samples);
      }
      return readback;
    };
  }
}
