/** The figures that are not races: sizes, start-up, allocation and scaling. */
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { quasiCyclicCode } from '../src/construct/index.ts';
import { type Code, createCodec, presetCode } from '../src/index.ts';
import { makeFrames } from './frames.ts';
import { BENCH_CODE, type Settings } from './settings.ts';
import { speedRatio, startTable } from './table.ts';
import { inTurns, timed } from './timing.ts';
import { encoding, hardDecoding, softDecoding, syndromeWeighing, type Workload } from './workloads.ts';

const COLD_STARTS = 15;
const FIXED_ITERATIONS = 10;

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

function kibibytes(bytes: number): string {
  return `${(bytes / 1024).toFixed(1)} KiB`;
}

/** In a new process each time, from before the import to a corrected frame. */
function coldStartMs(read: Uint8Array): number {
  const args = [
    fileURLToPath(new URL('cold-start.js', import.meta.url)),
    Buffer.from(read).toString('base64'),
  ];
  return median(Array.from({ length: COLD_STARTS }, () => Number(execFileSync(process.execPath, args))));
}

/** The median over passes, since a collection during one makes the heap shrink. */
function heapBytesPerFrame({ pass, bitsPerPass }: Workload, code: Code): number {
  const growth = (run: () => void) =>
    median(
      Array.from({ length: 21 }, () => {
        const before = process.memoryUsage().heapUsed;
        run();
        return process.memoryUsage().heapUsed - before;
      }),
    );
  return (growth(pass) - growth(() => undefined)) / (bitsPerPass / code.k);
}

/** From a chain of dependent multiplications, which take 3 cycles each on current x86 and most Arm cores. */
function estimateHertz(): number {
  const steps = 2e7;
  const rates = Array.from({ length: 7 }, () => {
    let product = 3;
    const startMs = performance.now();
    for (let step = 0; step < steps; step += 2) {
      product = Math.imul(product, product);
      product = Math.imul(product, product);
    }
    return product === 0 ? 0 : (3000 * steps) / (performance.now() - startMs);
  });
  return Math.max(...rates);
}

async function secondsPerEdge(codes: Code[], rounds: number): Promise<number[]> {
  const codecs = await Promise.all(
    codes.map((code) => createCodec(code, { iterations: FIXED_ITERATIONS, earlyStop: false })),
  );
  const measured = inTurns(
    codecs.map((codec) => timed(softDecoding(0.007, 8)(codec))),
    rounds,
  );
  return measured.map(
    ({ secondsPerBit }, i) => (secondsPerBit * codes[i].k) / (FIXED_ITERATIONS * codes[i].edges),
  );
}

export async function benchBudgets({ rounds }: Settings): Promise<void> {
  const printRow = startTable('Budgets', ['figure', 'measured   ']);
  const code = presetCode('flash-4k');
  const codec = await createCodec(code);
  printRow(['core.wasm', kibibytes(statSync(new URL('../dist/wasm/core.wasm', import.meta.url)).size)]);
  printRow(['memory of a flash-4k codec', kibibytes(codec.memoryBytes)]);
  printRow([
    'import to first decoded frame, at 0.003',
    `${coldStartMs(makeFrames(codec, 0.003, 1)[0].read).toFixed(1)} ms`,
  ]);

  const [encode, syndrome] = inTurns([timed(encoding(codec)), timed(syndromeWeighing(codec))], rounds);
  printRow(['encode against syndromeWeight, flash-4k', speedRatio(encode, syndrome)]);
  for (const [name, workload] of Object.entries({
    encode: encoding,
    decodeHard: hardDecoding(0.004, 256),
    decodeSoft: softDecoding(0.004, 256),
  })) {
    printRow([`heap per frame, ${name}`, `${heapBytesPerFrame(workload(codec), code).toFixed(1)} bytes`]);
  }

  const longCode = quasiCyclicCode({ circulantSize: 2560, blockRows: 16, blockColumns: 145 });
  const [short, long] = await secondsPerEdge([BENCH_CODE, longCode], rounds);
  const hertz = estimateHertz();
  printRow(['min-sum per edge and iteration', `${(short * 1e9).toFixed(3)} ns`]);
  printRow([`in cycles, at an estimated ${(hertz / 1e9).toFixed(2)} GHz`, (short * hertz).toFixed(3)]);
  printRow(['time per edge at ten times the length', `${(long / short).toFixed(2)}x`]);
}
