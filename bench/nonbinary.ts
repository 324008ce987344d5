/** FFT sum-product against the core's min-sum, on frames so noisy that every iteration runs. */
import { Random } from '../src/algebra/random.ts';
import { Code } from '../src/index.ts';
import { openDecoder } from '../src/simulate/decoders/decoder.ts';
import { type DecoderOptions, resolveDecoder } from '../src/simulate/decoders/settings.ts';
import { labelCode } from '../src/topics/nonbinary/labels.ts';
import type { Settings } from './settings.ts';
import { megabits, startTable } from './table.ts';
import { type Contender, inTurns, timed } from './timing.ts';

const ITERATIONS = 30;
/** Enough to fill the lanes of any engine. */
const FRAMES = 32;
/** Far past what a code of this rate corrects. */
const DEVIATION = 0.65;

/** Rate 8/9. The binary code's circulants are whole steps of min-sum's 32 rows. */
const SECTOR = { blockRows: 3, blockColumns: 27, bits: 27 * 128 };
const HEAVIER = { blockRows: 4, blockColumns: 36, bits: 36 * 128 };
const LONG = { ...HEAVIER, bits: 36 * 1024 };
type Shape = typeof SECTOR;

const RACES: { shape: Shape; fieldSize: number; options?: DecoderOptions }[] = [
  { shape: SECTOR, fieldSize: 4 },
  { shape: HEAVIER, fieldSize: 4 },
  { shape: LONG, fieldSize: 4 },
  { shape: SECTOR, fieldSize: 4, options: { schedule: 'flooding' } },
  { shape: SECTOR, fieldSize: 4, options: { precision: 'fixed' } },
  { shape: SECTOR, fieldSize: 16 },
  { shape: SECTOR, fieldSize: 256 },
];

function randomCirculants({ blockRows, blockColumns, bits }: Shape, bitsPerSymbol = 1): Code {
  const size = bits / blockColumns / bitsPerSymbol;
  const random = new Random(1);
  const shifts = Array.from({ length: blockRows }, () =>
    Array.from({ length: blockColumns }, () => random.below(size)),
  );
  return Code.fromShifts(size, shifts);
}

/** Its speed is in code bits times iterations. The frames are converted before the clock starts. */
async function contenderFor(code: Code, options: DecoderOptions): Promise<Contender> {
  const settings = resolveDecoder({ ...options, iterations: ITERATIONS }, code);
  const { codec, engine, frame } = await openDecoder(code, settings);
  const frames = Array.from({ length: FRAMES }, (_, index) => {
    codec.encode(frame.drawData(0, 0, index), frame.word);
    frame.sendGaussian(DEVIATION);
    const [floats, bytes, bits] = [
      frame.floats().slice(),
      frame.bytes(settings.llrLevel ?? 1).slice(),
      frame.bits().slice(),
    ];
    return { floats: () => floats, bytes: () => bytes, bits: () => bits };
  });
  const pass = () =>
    engine(
      FRAMES,
      (index) => frames[index],
      (index, _ok, _data, iterations) => {
        if (iterations !== ITERATIONS)
          throw new Error(`frame ${index} stopped after ${iterations} iterations`);
      },
    );
  return timed({ pass, bitsPerPass: FRAMES * code.n * ITERATIONS });
}

export async function benchNonBinary({ rounds, filter }: Settings): Promise<void> {
  const printRow = startTable('FFT sum-product against int8 min-sum, in code bits times iterations', [
    'decoder, bits, column weight',
    'Mb/s',
    'min-sum Mb/s',
    'share',
  ]);
  for (const { shape, fieldSize, options = {} } of RACES) {
    const name = `${[`GF(${fieldSize})`, ...Object.values(options)].join(' ')}, ${shape.bits}, ${shape.blockRows}`;
    if (!name.includes(filter)) continue;
    const code = labelCode(randomCirculants(shape, Math.log2(fieldSize)), { fieldSize });
    const [ours, binary] = inTurns(
      [await contenderFor(code, options), await contenderFor(randomCirculants(shape), {})],
      rounds,
    );
    printRow([
      name,
      megabits(ours),
      megabits(binary),
      `1/${(ours.secondsPerBit / binary.secondsPerBit).toFixed(1)}`,
    ]);
  }
}
