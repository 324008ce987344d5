import { resolveQuantumChannel } from '../../src/topics/quantum/channel.ts';
import { openProcedure } from '../../src/topics/quantum/decoders/decoder.ts';
import { resolveQuantumDecoder } from '../../src/topics/quantum/decoders/settings.ts';
import { createQuantumDecoder, QuantumCode } from '../../src/topics/quantum/index.ts';
import { runQuantumFrames } from '../../src/topics/quantum/simulate/frames.ts';
import { productOf } from '../reference/quantum.ts';

export const FIVE_QUBIT = QuantumCode.fromPaulis(['XZZXI', 'IXZZX', 'XIXZZ', 'ZXIXZ']);

/** The simulator's counts for so many frames, in this thread. */
export async function countFrames(code, { at, frames, seed = 1, channel, bias, ...options }) {
  const { modelAt } = resolveQuantumChannel({ channel, bias }, code.qubitsPerSymbol);
  const procedure = await openProcedure(code, modelAt(options.prior ?? at), resolveQuantumDecoder(options));
  const stream = { seed, at, model: modelAt(at) };
  return runQuantumFrames(code, procedure, stream, [{ firstFrame: 0, frames }]).tallies[0];
}

/** Those of the errors that a decoder does not correct. */
export async function uncorrected(code, options, errors) {
  const all = [...errors];
  const results = (await createQuantumDecoder(code, options)).decodeAll(
    all.map((error) => code.syndrome(error)),
  );
  return all.filter((error, index) => !code.isStabilizer(productOf(error, results[index].estimate)));
}
