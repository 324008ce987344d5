import { resolveQuantumChannel } from '../../src/topics/quantum/channel.ts';
import { runFrames } from '../../src/topics/quantum/decoders/attempts.ts';
import { KINDS, resolveQuantumDecoder } from '../../src/topics/quantum/decoders/settings.ts';

/** What a retry is opened on. */
export async function openSetting(code, { at, channel, bias, ...options }) {
  const model = resolveQuantumChannel({ channel, bias }, code.qubitsPerSymbol).modelAt(at);
  const settings = resolveQuantumDecoder(options);
  const parts = await KINDS.decoder[settings.decoder].open({ code, model }, settings);
  return { code, model, decoder: settings.decoder, parts };
}

/** Of the last of more equal frames than lanes, so it starts in a lane that has been used. */
export function outcomeOf(part, syndrome, changes) {
  const outcomes = [];
  function* attempt() {
    return yield part.attempt(syndrome, changes);
  }
  runFrames(5, attempt, (_, outcome) => outcomes.push(outcome));
  return outcomes.at(-1);
}

/** Every error on one qudit. */
export function* quditErrors({ n, qubitsPerSymbol }) {
  for (let first = 0; first < n; first += qubitsPerSymbol) {
    for (let value = 1; value < 4 ** qubitsPerSymbol; value++) {
      const error = new Uint8Array(n);
      for (let qubit = 0; qubit < qubitsPerSymbol; qubit++) error[first + qubit] = (value >> (2 * qubit)) & 3;
      yield error;
    }
  }
}
