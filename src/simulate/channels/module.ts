/** A user's channel, from a module. */

import { plainOption, withoutUnset } from '../../algebra/options.ts';
import { Random } from '../../algebra/random.ts';
import type { OpaqueChannel } from '../../channel/model.ts';
import type { Code } from '../../code/code.ts';
import { blame, checkMethod, refusePromise } from '../../codec/user-decoder.ts';
import { checkModuleIdentity, type ModuleIdentity, openModule } from '../../files/module.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import { channelSpec, type Sender } from './spec.ts';

/** A channel at one point. */
export interface Channel {
  /**
   * Fills `llrs` with ln(P(0) / P(1)) for each of the n bits of `word`, which is packed, most significant bit first.
   * `random` is uniform on [0, 1). It is seeded for this frame, and must be the only source of noise.
   */
  send(word: Uint8Array, llrs: Float32Array, random: () => number): void;
}

/** The default export of a channel's module. Each thread calls it once for each point. */
export type ChannelModule = (code: Code, at: number) => Channel | Promise<Channel>;

interface ModuleModel extends OpaqueChannel {
  readonly module: ModuleIdentity;
  readonly at: number;
}

async function openSender({ module, at }: ModuleModel, code: Code, frame: LabFrame): Promise<Sender> {
  const name = `the channel ${module.name}`;
  const channel = checkMethod(name, await openModule<Channel>('channel', module, code, at), 'send');
  const llrs = new Float32Array(code.n);
  return (keyHigh, keyLow) => ({
    send(frameNumber) {
      const random = new Random(keyHigh, keyLow, frameNumber);
      try {
        refusePromise(
          'send',
          channel.send(frame.word.slice(), llrs.fill(Number.NaN), () => random.uniform()),
        );
        for (const bit of code.punctured) llrs[bit] = 0;
        for (let bit = 0; bit < llrs.length; bit++)
          if (Number.isNaN(llrs[bit]))
            throw new RangeError(`send must fill llrs, and left llrs[${bit}] unset or NaN`);
      } catch (error) {
        throw blame(name, error);
      }
      frame.receive(llrs);
      return frame;
    },
  });
}

export const MODULE_CHANNEL = channelSpec({
  options: {
    axisTitle: plainOption<string>('what its points are, for tables and plots', 'text'),
    channelModule: plainOption<ModuleIdentity>('what results record of the module'),
  },
  resolve({ axisTitle, channelModule }) {
    const module = checkModuleIdentity('a channel', channelModule);
    const settings = withoutUnset({ channel: 'module', channelModule, axisTitle });
    return {
      settings,
      description: module.name,
      axis: { title: String(axisTitle ?? 'channel parameter'), scale: 'linear' },
      range: [-Number.MAX_VALUE, Number.MAX_VALUE],
      hasErasures: false,
      modelAt: (at): ModuleModel => ({ kind: 'opaque', settings, module, at }),
    };
  },
  openSender,
});
