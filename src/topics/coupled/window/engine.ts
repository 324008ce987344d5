import { copyBits } from '../../../algebra/bits.ts';
import { integerOption } from '../../../algebra/options.ts';
import { LIMITS } from '../../../code/limits.ts';
import type { Codec } from '../../../codec/types.ts';
import type { Engine } from '../../../simulate/decoders/engine.ts';
import { describeMinSum, MIN_SUM_OPTIONS, settleMinSum } from '../../../simulate/decoders/min-sum-options.ts';
import { decoderSpec, type SettingsOf } from '../../../simulate/decoders/spec.ts';
import { memoryOf } from '../construct.ts';
import { checkWindow, findCoupling } from './chain.ts';
import { createWindowDecoder, defaultWindow } from './decoder.ts';
import type { DecidedReplica } from './types.ts';

const OPTIONS = {
  ...MIN_SUM_OPTIONS,
  window: integerOption('the replicas decoded together', [1, LIMITS.columns], undefined),
};

/** A frame is one terminated chain. Its iterations are the work done, in passes over the whole chain, rounded up. */
async function windowEngine(codec: Codec, settings: SettingsOf<typeof OPTIONS>): Promise<Engine> {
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
        copyBits(word, replica.index * replicaBits, replica.bits, 0, replicaBits);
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

/** `iterations` is the limit at each position of the window. */
export const SLIDING_WINDOW = decoderSpec({
  title: 'sliding-window min-sum',
  input: 'any',
  precisions: ['int8'],
  iterations: 30,
  options: OPTIONS,
  settle(settings, code) {
    const [chain, { window }] = [code && findCoupling(code), settings];
    return {
      ...settleMinSum(settings),
      window: chain ? checkWindow(chain, window ?? defaultWindow(memoryOf(chain.partition))) : window,
    };
  },
  describe: (settings) => [...describeMinSum(settings), settings.window && `window of ${settings.window}`],
  open: windowEngine,
});
