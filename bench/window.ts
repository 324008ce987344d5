/** The sliding window against the codec on the whole chain, on the same frames. */
import { getBit } from '../src/algebra/bits.ts';
import { Random } from '../src/algebra/random.ts';
import { codeFromRecipe } from '../src/construct/index.ts';
import { type Codec, createCodec } from '../src/index.ts';
import { createWindowDecoder, findCoupling, type WindowDecoder } from '../src/topics/coupled/window/index.ts';
import type { Settings } from './settings.ts';
import { frameErrors, megabits, speedRatio, startTable } from './table.ts';
import { inTurns, timed } from './timing.ts';

const RECIPE =
  'coupled:z=127,length=50,partition=012012012012012012_120120201201012012_201012120012201120_012201012120120201';
const WINDOWS = [6, 9, 12, 18];
const EB_N0_DECIBELS = [4, 3.1];
const FRAMES = 16;
const LLR_LEVEL = 12;

function gaussianFrames(codec: Codec, decibels: number): Int8Array[] {
  const random = new Random(1);
  const deviation = Math.sqrt(1 / (2 * codec.code.rate * 10 ** (decibels / 10)));
  return Array.from({ length: FRAMES }, () => {
    const word = codec.encode(random.bytes(codec.dataBytes));
    return new Int8Array(codec.code.n).map((_, bit) =>
      Math.round(LLR_LEVEL * (1 - 2 * getBit(word, bit) + deviation * random.gaussian())),
    );
  });
}

function decodesChain(decoder: WindowDecoder, llrs: Int8Array): boolean {
  let failures = 0;
  for (let bit = 0; bit < llrs.length; bit += decoder.replicaBits)
    if (decoder.push(llrs.subarray(bit, bit + decoder.replicaBits))?.ok === false) failures++;
  return decoder.finish().every(({ ok }) => ok) && failures === 0;
}

export async function benchWindow({ rounds, filter }: Settings): Promise<void> {
  const code = codeFromRecipe(RECIPE);
  const codec = await createCodec(code, { iterations: 200 });
  const windows = await Promise.all(
    WINDOWS.map((window) => createWindowDecoder(findCoupling(code), { window })),
  );
  const decoders = [
    {
      name: 'whole chain',
      bytes: codec.memoryBytes,
      decodes: (llrs: Int8Array) => codec.decodeSoft(llrs).ok,
    },
    ...windows.map((decoder) => ({
      name: `window of ${decoder.window}`,
      bytes: decoder.memoryBytes,
      decodes: (llrs: Int8Array) => decodesChain(decoder, llrs),
    })),
  ];
  const printRow = startTable(`Sliding window, ${code.n} bits`, ['work', 'Mb/s', 'not ok', 'KiB', 'ratio']);
  for (const decibels of EB_N0_DECIBELS.filter((value) => `window at ${value} dB`.includes(filter))) {
    const frames = gaussianFrames(codec, decibels);
    const contenders = decoders.map(({ decodes }) => {
      const pass = () => frames.filter((llrs) => !decodes(llrs)).length;
      return timed({ pass, bitsPerPass: FRAMES * code.k, outcome: { frames: FRAMES, frameErrors: pass() } });
    });
    const results = inTurns(contenders, rounds);
    for (const [index, { name, bytes }] of decoders.entries()) {
      const result = results[index];
      const cells = [
        megabits(result),
        frameErrors(result),
        `${bytes / 1024}`,
        speedRatio(result, results[0]),
      ];
      printRow([`${name} at ${decibels} dB`, ...cells]);
    }
  }
}
