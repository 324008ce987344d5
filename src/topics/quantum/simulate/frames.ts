/** A quantum code's frames: draw an error, measure its syndrome, decode, and see what is left. */
import { Random } from '../../../algebra/random.ts';
import { MAX_KEPT_FAILURES } from '../../../simulate/results/tally.ts';
import { countSlices, keyOf, type Slice, type SliceResults, type Stream } from '../../../simulate/slices.ts';
import { drawError, type PauliModel } from '../channel.ts';
import type { QuantumCode } from '../code/code.ts';
import { runFrames } from '../decoders/attempts.ts';
import type { Procedure } from '../decoders/decoder.ts';

const NOISE_STREAM = 0;
const DECODER_STREAM = 1;

/** A frame succeeds if error times estimate is a stabilizer. One that fails counts as k wrong qubits. */
export function runQuantumFrames(
  code: QuantumCode,
  procedure: Procedure,
  stream: Stream<PauliModel>,
  slices: readonly Slice[],
): SliceResults {
  const [keyHigh, keyLow] = keyOf(stream);
  const syndrome = new Uint8Array(code.m);
  const errors = new Map<number, Uint8Array>();
  return countSlices(slices, MAX_KEPT_FAILURES, (frames, record) =>
    runFrames(
      frames.length,
      (index) => {
        const randomFor = (use: number) => new Random(keyHigh, keyLow, frames[index], use);
        const error = drawError(stream.model, randomFor(NOISE_STREAM), new Uint8Array(code.n));
        errors.set(index, error);
        return procedure(code.syndrome(error), { error, random: () => randomFor(DECODER_STREAM) });
      },
      (index, estimate, iterations) => {
        const residual = errors.get(index) as Uint8Array;
        errors.delete(index);
        for (let qubit = 0; qubit < residual.length; qubit++) residual[qubit] ^= estimate[qubit];
        const isMatched = !code.syndrome(residual, syndrome).includes(1);
        record(index, isMatched, isMatched && code.isStabilizer(residual) ? 0 : code.k, iterations);
      },
    ),
  );
}
