/** BCH at the two sizes that raw NAND uses most. docs/reference/bch.md has the protocol of a peer. */
import { execFileSync } from 'node:child_process';
import { flipBit } from '../src/algebra/bits.ts';
import { Random } from '../src/algebra/random.ts';
import { type Bch, createBch } from '../src/bch/index.ts';
import type { Settings } from './settings.ts';
import { megabits, speedRatio, startTable } from './table.ts';
import { type Contender, inTurns, timed } from './timing.ts';

/** Enough that a branch predictor cannot learn the error patterns. */
const FRAMES = 1024;
const PEER_SECONDS = 0.5;
const CODES = [
  { m: 13, t: 8, dataBytes: 512 },
  { m: 14, t: 40, dataBytes: 1024 },
];

interface Job {
  readonly bch: Bch;
  readonly operation: 'encode' | 'decode';
  readonly dataBytes: number;
  /** Data, then parity. */
  readonly words: readonly Uint8Array[];
  /** All frames' parity or corrected data. */
  readonly expected: Buffer;
}

function jobOf(bch: Bch, dataBytes: number, errorCount: number | undefined): Job {
  const random = new Random(1);
  const messages = Array.from({ length: FRAMES }, () => random.bytes(dataBytes));
  const parities = messages.map((message) => bch.encode(message));
  const words = messages.map((message, frame) => {
    const word = Uint8Array.from([...message, ...parities[frame]]);
    const errors = new Set<number>();
    while (errors.size < (errorCount ?? 0)) errors.add(random.below(8 * dataBytes + bch.parityBits));
    for (const bit of errors) flipBit(word, bit);
    return word;
  });
  const operation = errorCount === undefined ? 'encode' : 'decode';
  return {
    bch,
    operation,
    dataBytes,
    words,
    expected: Buffer.concat(operation === 'encode' ? parities : messages),
  };
}

function ours({ bch, operation, dataBytes, words, expected }: Job, reusesOutput: boolean): Contender {
  const frames = words.map((word) => [word.subarray(0, dataBytes), word.subarray(dataBytes)]);
  if (
    operation === 'decode' &&
    !expected.equals(Buffer.concat(frames.map(([data, parity]) => bch.decode(data, parity).data)))
  )
    throw new Error('the BCH decoder gave wrong data');
  const [parityOut, resultOut] = reusesOutput
    ? [bch.encode(frames[0][0]), bch.decode(frames[0][0], frames[0][1])]
    : [];
  const pass = () => {
    for (const [data, parity] of frames) {
      if (operation === 'encode') bch.encode(data, parityOut);
      else bch.decode(data, parity, resultOut);
    }
  };
  return timed({ pass, bitsPerPass: 8 * dataBytes * FRAMES });
}

function peer(executable: string, { bch, operation, dataBytes, words, expected }: Job): Contender {
  const args = [operation, bch.m, bch.t, bch.polynomial, 0, dataBytes, PEER_SECONDS].map(String);
  return () => {
    const output = execFileSync(executable, args, { input: Buffer.concat(words), maxBuffer: 2 ** 24 });
    const lineEnd = output.indexOf('\n');
    const seconds = Number(output.subarray(0, lineEnd).toString());
    if (!(seconds > 0 && output.subarray(lineEnd + 1).equals(expected)))
      throw new Error(`${executable} must print its seconds for a frame, and then the bytes that we get`);
    return { secondsPerBit: seconds / (8 * dataBytes) };
  };
}

export async function benchBch(settings: Settings): Promise<void> {
  const printRow = startTable('BCH', ['work', 'Mb/s', 'new output', 'no SIMD', 'peer', 'ratio']);
  for (const { m, t, dataBytes } of CODES) {
    const [bch, scalar] = [await createBch({ m, t }), await createBch({ m, t, simd: false })];
    for (const errorCount of [undefined, 0, 1, t]) {
      const name = `${dataBytes} bytes, t = ${t}: ${errorCount === undefined ? 'encode' : `${errorCount} wrong`}`;
      if (!name.includes(settings.filter)) continue;
      const job = jobOf(bch, dataBytes, errorCount);
      const contenders = [ours(job, true), ours(job, false), ours({ ...job, bch: scalar }, true)];
      if (settings.bch) contenders.push(peer(settings.bch, job));
      const speeds = inTurns(contenders, settings.rounds);
      printRow([
        name,
        ...speeds.map(megabits),
        ...(settings.bch ? [speedRatio(speeds[0], speeds[3])] : ['', '']),
      ]);
    }
  }
}
