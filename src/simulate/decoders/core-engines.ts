import { CoreCodec } from '../../codec/codec.ts';
import { createLookupDecoder } from '../../codec/lookup-decoder.ts';
import type { Codec, DecodeResult } from '../../codec/types.ts';
import type { Reception } from '../../wasm/lab-frames.ts';
import type { Engine } from './engine.ts';
import type { CommonSettings } from './spec.ts';

const BATCH_BYTES = 2 ** 20;
const MIN_BATCH_FRAMES = 64;

/** The floats that were rounded to `bytes`, plus what the codec's last `decodeSoft` of those added to them. */
function posteriorLlrs(codec: Codec, bytes: Int8Array, received: Float32Array): Float32Array {
  const posteriors = CoreCodec.posteriorsOf(codec);
  let [llrSum, stepSum] = [0, 0];
  for (let bit = 0; bit < bytes.length; bit++) {
    llrSum += Math.abs(received[bit]);
    stepSum += Math.abs(bytes[bit]);
  }
  const llrPerStep = stepSum && llrSum / stepSum;
  return received.map((llr, bit) => llr + (posteriors[bit] - bytes[bit]) * llrPerStep);
}

function oneAtATime(
  codec: Codec,
  decode: (reception: Reception, out: DecodeResult) => void,
  copyLlrs?: (received: Float32Array) => Float32Array,
): Engine {
  const result = codec.decodeHard(new Uint8Array(codec.wordBytes));
  const copyWord = () => codec.decodedWord();
  return (count, receive, deliver) => {
    for (let frame = 0; frame < count; frame++) {
      decode(receive(frame), result);
      deliver(frame, result.ok, result.data, result.iterations, copyWord, copyLlrs);
    }
  };
}

function inBatches(codec: Codec, level: number): Engine {
  const { n } = codec.code;
  const capacity = Math.max(MIN_BATCH_FRAMES, Math.floor(BATCH_BYTES / n));
  const llrs = new Int8Array(capacity * n);
  return (count, receive, deliver) => {
    for (let first = 0; first < count; first += capacity) {
      const frames = Math.min(capacity, count - first);
      for (let i = 0; i < frames; i++) llrs.set(receive(first + i).bytes(level), i * n);
      const { ok, data, iterations } = codec.decodeSoftBatch(llrs.subarray(0, frames * n));
      for (let i = 0; i < frames; i++) {
        // A batch keeps no words, and a single frame decodes to the same bits.
        const decodeAgain = () => {
          const bytes = llrs.subarray(i * n, (i + 1) * n);
          codec.decodeSoft(bytes);
          return bytes;
        };
        deliver(
          first + i,
          ok[i] === 1,
          data.subarray(i * codec.dataBytes, (i + 1) * codec.dataBytes),
          iterations[i],
          () => {
            decodeAgain();
            return codec.decodedWord();
          },
          (received) => posteriorLlrs(codec, decodeAgain(), received),
        );
      }
    }
  };
}

function byLookup(codec: Codec): Engine {
  const lookup = createLookupDecoder(codec);
  return oneAtATime(codec, (reception, out) => {
    const { ok, corrected } = lookup.decode(reception.bits(), out.data);
    out.ok = ok;
    out.iterations = ok && corrected === 0 ? 0 : 1;
  });
}

/** `codec` must have been created for these settings. */
export function coreEngine(
  codec: Codec,
  { decoder, llrLevel = 0 }: CommonSettings & { llrLevel?: number },
): Engine {
  if (decoder === 'syndrome-lookup') return byLookup(codec);
  if (decoder === 'hard-read')
    return oneAtATime(codec, (reception, out) => codec.decodeHard(reception.bits(), out));
  if (decoder !== 'min-sum')
    return oneAtATime(codec, (reception, out) => codec.decodeBitFlip(reception.bits(), out));
  let bytes: Int8Array;
  const singly = oneAtATime(
    codec,
    (reception, out) => {
      bytes = reception.bytes(llrLevel);
      codec.decodeSoft(bytes, out);
    },
    (received) => posteriorLlrs(codec, bytes, received),
  );
  if (!codec.prefersBatches) return singly;
  const batched = inBatches(codec, llrLevel);
  return (count, receive, deliver) => (count === 1 ? singly : batched)(count, receive, deliver);
}
