import { checkInteger } from '../../../algebra/checks.ts';
import type { Code } from '../../../code/code.ts';
import { LIMITS } from '../../../code/limits.ts';
import { resolveMinSum } from '../../../codec/options.ts';
import type { Codec } from '../../../codec/types.ts';
import type { Engine } from '../../../simulate/decoders/engine.ts';
import { memoryOf } from '../construct.ts';
import { checkWindow, findCoupling } from './chain.ts';
import { createWindowDecoder, defaultWindow } from './decoder.ts';
import type { DecidedReplica, WindowOptions } from './types.ts';

type WindowConstants = Pick<WindowOptions, 'window' | 'scale' | 'offset' | 'messageBits' | 'llrLevel'>;

/** The window decoder's settings with their defaults. The window's own needs the code. */
export function windowConstants(options: WindowConstants, code: Code | undefined): WindowConstants {
  const { offset = 0, scale = offset ? 1 : 0.75, messageBits = 6 } = options;
  const { llrLevel } = resolveMinSum({ scale, offset, messageBits, llrLevel: options.llrLevel });
  const chain = code && findCoupling(code);
  const window = chain
    ? checkWindow(chain, options.window ?? defaultWindow(memoryOf(chain.partition)))
    : options.window;
  return {
    scale,
    offset,
    messageBits,
    llrLevel,
    ...(window !== undefined && { window: checkInteger('window', window, 1, LIMITS.columns) }),
  };
}

/** ORs packed bits into `word` from any bit on. */
function placeBits(word: Uint8Array, firstBit: number, bits: Uint8Array): void {
  const [start, shift] = [firstBit >>> 3, firstBit & 7];
  for (let byte = 0; byte < bits.length; byte++) {
    word[start + byte] |= bits[byte] >>> shift;
    if (start + byte + 1 < word.length) word[start + byte + 1] |= bits[byte] << (8 - shift);
  }
}

/** A frame is one terminated chain. Its iterations are the work done, in passes over the whole chain, rounded up. */
export async function windowEngine(
  codec: Codec,
  settings: WindowConstants & { iterations: number },
): Promise<Engine> {
  const { window, iterations, scale, offset, messageBits, llrLevel = 0 } = settings;
  const coupling = findCoupling(codec.code);
  const options = { window, iterations, scale, offset, messageBits, llrLevel, llrGain: 1 };
  const decoder = await createWindowDecoder(coupling, options);
  const { replicaBits } = decoder;
  const groups = coupling.length + memoryOf(coupling.partition);
  const word = new Uint8Array(codec.wordBytes);
  const data = new Uint8Array(codec.dataBytes);

  return (count, receive, deliver) => {
    for (let frame = 0; frame < count; frame++) {
      const llrs = receive(frame).bytes(llrLevel);
      const updatesBefore = decoder.groupUpdates;
      let ok = true;
      const place = (replica: DecidedReplica | undefined) => {
        if (!replica) return;
        placeBits(word, replica.index * replicaBits, replica.bits);
        ok &&= replica.ok;
      };
      word.fill(0);
      for (let bit = 0; bit < llrs.length; bit += replicaBits)
        place(decoder.push(llrs.subarray(bit, bit + replicaBits)));
      decoder.finish().forEach(place);
      const work = Math.ceil((decoder.groupUpdates - updatesBefore) / groups);
      deliver(frame, ok, codec.extractData(word, data), work, () => word.slice());
    }
  };
}
