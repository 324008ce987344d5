/** A recording channel from end to end, for the words of one code. */
import { bytesForBits } from '../../algebra/bits.ts';
import { checkInteger } from '../../algebra/checks.ts';
import { Random } from '../../algebra/random.ts';
import type { Code } from '../../code/code.ts';
import type { LabMaker } from '../../wasm/lab.ts';
import { writingOrder } from './interleaver.ts';
import { type DetectorKernels, LabDetector } from './kernels/detector.ts';
import { LabTrack, type TrackKernels, type TrackNoise } from './kernels/track.ts';
import { headOf } from './medium.ts';
import { detectorShape, guardBitsOf, trainReceiver } from './receiver.ts';
import type { RecordingSettings } from './settings.ts';

/** The detector keeps 12 bytes for each. */
const MAX_TRELLIS_NODES = 2 ** 25;

export function checkRecordable(code: Code, settings: RecordingSettings): void {
  const states = 2 ** detectorShape(settings).stateBits;
  checkInteger(
    `the code's length, for a detector of ${states} states,`,
    code.n,
    1,
    MAX_TRELLIS_NODES / states,
  );
}

export class Recorder {
  readonly read: LabTrack['read'];
  readonly detect: LabDetector['detect'];
  /** Trains the receiver. The result depends on the settings and the noise alone. */
  readonly trainFor: (noise: TrackNoise) => void;

  constructor(code: Code, settings: RecordingSettings, makeLab: LabMaker) {
    checkRecordable(code, settings);
    const [head, shape] = [headOf(settings), detectorShape(settings)];
    const guardBits = guardBitsOf(shape);
    const layout = { order: writingOrder(code, settings), wordBytes: bytesForBits(code.n), guardBits };
    const detector = new LabDetector(makeLab<DetectorKernels>(), shape, layout, code.n);
    this.read = new LabTrack(makeLab<TrackKernels>(), head, layout).read;
    this.detect = detector.detect;

    const random = new Random(settings.receiverSeed);
    const key = [random.uint32(), random.uint32()];
    const known = random.bytes(bytesForBits(settings.trainingBits));
    const order = new Uint32Array(settings.trainingBits).map((_, bit) => bit);
    const training = new LabTrack(makeLab<TrackKernels>(), head, {
      order,
      wordBytes: known.length,
      guardBits,
    });
    this.trainFor = (noise) =>
      detector.setReceiver(trainReceiver(settings, training.read(known, noise, key, 0)));
  }
}
