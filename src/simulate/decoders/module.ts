/** A user's decoder, from a module. */

import { plainOption } from '../../algebra/options.ts';
import { checkedDecoder } from '../../codec/user-decoder.ts';
import { checkModuleIdentity, type ModuleIdentity, openModule } from '../../files/module.ts';
import { decoderSpec, MAX_ITERATIONS } from './spec.ts';

export const MODULE_DECODER = decoderSpec({
  input: 'any',
  precisions: ['float'],
  iterations: MAX_ITERATIONS,
  options: { decoderModule: plainOption<ModuleIdentity>('what results record of the module') },
  settle({ decoderModule, iterations }) {
    if (iterations < MAX_ITERATIONS)
      throw new RangeError('a decoder of your own takes no iterations; set them in its module');
    return { decoderModule: checkModuleIdentity('a decoder', decoderModule) };
  },
  async open({ code }, settings) {
    const module = settings.decoderModule as ModuleIdentity;
    const decode = checkedDecoder(
      `the decoder ${module.name}`,
      await openModule('decoder', module, code),
      code,
    );
    return (count, receive, deliver) => {
      for (let frame = 0; frame < count; frame++) {
        const { ok, data, iterations, word } = decode(receive(frame).floats());
        deliver(frame, ok, data, iterations, () => word);
      }
    };
  },
});
