/** Requests for the firmware, each with the reply that the codec in Node gives. */
import assert from 'node:assert/strict';
import { Random } from '../../src/algebra/random.ts';

const DECODERS = ['syndrome', 'bit-flip', 'min-sum', 'last-resort'];
const METHODS = { f: 'decodeBitFlip', h: 'decodeHard', s: 'decodeSoft' };

const numbers = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
const request = (letter, input) => Buffer.concat([Buffer.from(letter), new Uint8Array(input.buffer)]);

function hardRead(word, errorRate, random) {
  const noise = () => [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte) => 2 * byte + (random.uniform() < errorRate), 0);
  return word.map((byte) => byte ^ noise());
}

function softRead(word, sigma, random) {
  return Int8Array.from({ length: 8 * word.length }, (_, position) => {
    const bit = (word[position >> 3] >> (~position & 7)) & 1;
    return Math.max(-128, Math.min(127, Math.round(40 * (1 - 2 * bit + sigma * random.gaussian()))));
  });
}

/** Each is meant to end in one decoder. Their order makes every decoder follow another's leftovers. */
const FRAMES = [
  { name: 'clean read', letter: 'h', noise: 0, decoder: 'syndrome', ok: true },
  { name: 'hard min-sum', letter: 'h', noise: 0.006, decoder: 'min-sum', ok: true },
  { name: 'bit flipping', letter: 'h', noise: 0.002, decoder: 'bit-flip', ok: true },
  { name: 'soft min-sum', letter: 's', noise: 0.46, decoder: 'min-sum', ok: true },
  { name: 'bit flipping alone, too noisy', letter: 'f', noise: 0.01, decoder: 'bit-flip', ok: false },
  { name: 'uncorrectable hard read', letter: 'h', noise: 0.02, decoder: 'last-resort', ok: false },
  { name: 'bit flipping alone', letter: 'f', noise: 0.001, decoder: 'bit-flip', ok: true },
  { name: 'uncorrectable soft read', letter: 's', noise: 0.6, decoder: 'last-resort', ok: false },
  { name: 'last resort', letter: 'h', noise: 0.0096, decoder: 'last-resort', ok: true },
];

export function flashExchanges(codec) {
  const random = new Random(1);
  return FRAMES.flatMap(({ name, letter, noise, ...intended }) => {
    const data = random.bytes(codec.dataBytes).slice();
    const word = codec.encode(data);
    const read = (letter === 's' ? softRead : hardRead)(word, noise, random);
    const { ok, iterations, decoder, corrected, data: decoded } = codec[METHODS[letter]](read);
    assert.deepEqual({ decoder, ok }, intended, name);
    assert.equal(Buffer.from(decoded).equals(data), ok, name);
    const outcome = numbers(Number(ok), iterations, DECODERS.indexOf(decoder), corrected);
    const decoding = {
      name,
      request: request(letter, read),
      reply: Buffer.concat([outcome, codec.decodedWord(), decoded]),
      summary: `${ok ? `${corrected} bits corrected` : 'given up'}, iterations: ${iterations}`,
    };
    const checked = letter === 's' ? word : read;
    return [
      { name: `${name}: encoding`, request: request('e', data), reply: word },
      {
        name: `${name}: syndrome`,
        request: request('w', checked),
        reply: numbers(codec.syndromeWeight(checked)),
      },
      decoding,
    ];
  });
}
