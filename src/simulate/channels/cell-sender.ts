/** Stores the sent bits of a word in whole cells, and reads them back as bit LLRs and as symbol likelihoods. */

import { complement } from '../../algebra/sparse-matrix.ts';
import { pageChannels } from '../../channel/cells.ts';
import { outputLlrs } from '../../channel/discrete.ts';
import type { CellChannel } from '../../channel/model.ts';
import type { Code } from '../../code/code.ts';
import { removePunctured } from '../../code/sent-bits.ts';
import type { LabMaker } from '../../wasm/lab.ts';
import { type CellNoiseKernels, LabCellNoise } from '../../wasm/lab-cell-noise.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import type { Received } from '../decoders/engine.ts';
import type { Route } from './spec.ts';
import { createSymbolReader } from './symbol-likelihoods.ts';

export class CellSender {
  readonly #code: Code;
  readonly #frame: LabFrame;
  readonly #noise: LabCellNoise;
  /** Each bit's place among those stored, or -1. */
  readonly #places: Int32Array;
  readonly #llrs: Float32Array;

  constructor(code: Code, frame: LabFrame, makeLab: LabMaker) {
    this.#code = code;
    this.#frame = frame;
    this.#noise = new LabCellNoise(makeLab<CellNoiseKernels>(), code.sentBits);
    this.#places = new Int32Array(code.n).fill(-1);
    for (const [place, bit] of complement(code.n, code.punctured).entries()) this.#places[bit] = place;
    this.#llrs = new Float32Array(code.n);
  }

  open(cells: CellChannel, keyHigh: number, keyLow: number): Route {
    const [frame, noise] = [this.#frame, this.#noise];
    noise.setChannel(cells.given, pageChannels(cells).map(outputLlrs));
    const readers: ReturnType<typeof createSymbolReader>[] = [];
    const received: Received = {
      floats: () => frame.floats(),
      bytes: (level) => frame.bytes(level),
      bits: () => frame.bits(),
      likelihoods: (bitsPerSymbol) => {
        readers[bitsPerSymbol] ??= createSymbolReader(cells, this.#places, bitsPerSymbol);
        return readers[bitsPerSymbol](noise.outputs);
      },
    };
    const send = (frameNumber: number) => {
      // Another key, so that the noise does not repeat the draws of the data.
      noise.send(removePunctured(this.#code, frame.word), ~keyHigh, keyLow, frameNumber);
      frame.receive(this.#withPunctured(noise.llrs));
      return received;
    };
    return { send };
  }

  #withPunctured(sent: Float32Array): Float32Array {
    const [llrs, places] = [this.#llrs, this.#places];
    if (sent.length === llrs.length) return sent;
    for (let bit = 0; bit < llrs.length; bit++) if (places[bit] >= 0) llrs[bit] = sent[places[bit]];
    return llrs;
  }
}
