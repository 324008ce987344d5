/** Golden vectors: what the core's min-sum takes, gives, and holds after each layer. */

import { checkInteger } from '../../algebra/checks.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { createCodec } from '../../codec/codec.ts';
import { resolveMinSum } from '../../codec/options.ts';
import { formatCount } from '../../render/html.ts';
import { openLab } from '../../wasm/lab.ts';
import { LabFrame } from '../../wasm/lab-frames.ts';
import type { ChannelOptions } from '../channels/index.ts';
import { codecOptionsOf } from '../decoders/settings.ts';
import type { FailedFrame } from '../failures.ts';
import { identifyPlugIns, type WithPlugIns } from '../plug-ins.ts';
import { resolveStimuli, type VectorOptions } from './stimuli.ts';
import { type DecodedFrame, openTracer } from './trace.ts';

/** About 100 MB of hex and as much JSON, which a JSON parser and a Verilog simulator can still load. */
const MAX_VALUES = 2 ** 25;

export interface VectorConstants {
  readonly messageBits: number;
  readonly scale256ths: number;
  readonly offset: number;
  readonly llrLevel: number;
  readonly iterationLimit: number;
  readonly earlyStop: boolean;
  /** Whether the stop test also runs within an iteration. */
  readonly stopsAfterAnyLayer: boolean;
  /** The circulant size: a layer is a block row, and so one row where H has no circulants. */
  readonly rowsPerLayer: number;
  readonly layersPerIteration: number;
}

export interface VectorFrame extends DecodedFrame, Omit<FailedFrame, 'llrs'> {
  readonly codeword: Uint8Array;
  /** The layers that ran, over all iterations. */
  readonly layers: number;
  /** Bit j after layer l is at l × n + j. */
  readonly posteriors: Int8Array;
}

export interface Vectors {
  readonly code: Code;
  readonly channel: ChannelOptions;
  readonly constants: VectorConstants;
  readonly frames: readonly VectorFrame[];
}

/** Counts H, the frames' inputs and outputs, and the posteriors. */
function checkSize({ n, k, m, edges }: Code, frameCount: number, layers: number): void {
  const values = m + 1 + edges + frameCount * (k + 3 * n) + layers * n;
  if (values <= MAX_VALUES) return;
  const [needed, limit] = [values, MAX_VALUES].map(formatCount);
  throw new RangeError(
    `the vectors would hold ${needed} values or more, and the limit is ${limit}; use fewer frames, fewer iterations or a smaller code`,
  );
}

/** Runs the core's layered min-sum on frames of a channel, or on saved failures, and records every layer. */
export async function createVectors(code: Code, options: WithPlugIns<VectorOptions>): Promise<Vectors> {
  checkInteger('the information bits of the code', checkCode(code).k, 1, code.n);
  const stimuli = await resolveStimuli(code, identifyPlugIns(options));
  const { channel, decoder, earlyStop, frameCount, frames } = stimuli;
  const codecOptions = { ...codecOptionsOf(decoder), earlyStop, lastResort: 0 };
  const settings = resolveMinSum(codecOptions);
  const { layersPerIteration, stopsAfterAnyLayer, trace } = await openTracer(code, settings);
  checkSize(code, frameCount, earlyStop ? 0 : frameCount * settings.iterationLimit * layersPerIteration);

  // With early stop the size depends on the frames, so all are decoded before any is traced.
  const codec = await createCodec(code, codecOptions);
  const quantizer = new LabFrame(await openLab(), code);
  let layersBegun = 0;
  const decodedFrames = [];
  for await (const sent of frames) {
    quantizer.receive(sent.llrs);
    const llrs = quantizer.bytes(settings.llrLevel).slice();
    const codeword = codec.encode(sent.data);
    const { ok, iterations } = codec.decodeSoft(llrs);
    layersBegun += iterations * layersPerIteration;
    checkSize(code, frameCount, layersBegun);
    decodedFrames.push({ ...sent, codeword, llrs, decoded: codec.decodedWord(), ok, iterations });
  }

  return {
    code,
    channel,
    constants: {
      messageBits: Math.log2(settings.messageLimit + 1) + 1,
      scale256ths: settings.scale,
      offset: settings.offset,
      llrLevel: settings.llrLevel,
      iterationLimit: settings.iterationLimit,
      earlyStop,
      stopsAfterAnyLayer,
      rowsPerLayer: code.circulantSize,
      layersPerIteration,
    },
    frames: decodedFrames.map((frame) => {
      const posteriors = trace(frame);
      return { ...frame, layers: posteriors.length / code.n, posteriors };
    }),
  };
}
