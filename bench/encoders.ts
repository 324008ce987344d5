/** The general encoder on a long random code, against every way that the codec has to decode it. */
import { Random } from '../src/algebra/random.ts';
import { planSparseSolver } from '../src/algebra/sparse-elimination.ts';
import { codeFromRecipe } from '../src/construct/index.ts';
import { reorderMatrix } from '../src/construct/triangular-form.ts';
import { Code, createCodec } from '../src/index.ts';
import type { Settings } from './settings.ts';
import { frameErrors, iterations, megabits, speedRatio, startTable } from './table.ts';
import { inTurns, timed } from './timing.ts';
import { batchDecoding, encoding, hardDecoding, softDecoding } from './workloads.ts';

const RECIPE = 'random:n=100000,lambda=3,rho=6';
/** From a channel that a code of rate 1/2 is wasted on to near the most that min-sum corrects. */
const ERROR_RATES = [0.01, 0.04, 0.07];

function shuffledColumns({ matrix, n }: Code): Code {
  return Code.of(reorderMatrix(matrix, new Random(1).shuffle(Array.from({ length: n }, (_, i) => i))));
}

const CODES: [name: string, build: () => Code][] = [
  ['recipe', () => codeFromRecipe(RECIPE)],
  ['shuffled columns', () => shuffledColumns(codeFromRecipe(RECIPE))],
];

export async function benchEncoders({ rounds, filter }: Settings): Promise<void> {
  const printRow = startTable(`Encoding ${RECIPE}`, [
    'matrix and BSC error rate',
    'gap',
    'ready, s',
    'encode Mb/s',
    'decodeHard',
    'decodeSoft',
    'decodeSoftBatch',
    'frame errors',
    'iterations',
    'against the fastest',
  ]);
  for (const [name, build] of CODES.filter(([name]) => name.includes(filter))) {
    const startMs = performance.now();
    const code = build();
    const codec = await createCodec(code);
    const readySeconds = (performance.now() - startMs) / 1000;
    const gap = planSparseSolver(code.matrix, code.elimination.pivotColumns).triangulation.gapColumns.length;
    const encoder = timed(encoding(codec));
    for (const errorRate of ERROR_RATES) {
      const workloads = [
        hardDecoding(errorRate, 4),
        softDecoding(errorRate, 4),
        batchDecoding(errorRate, 256),
      ];
      const [encode, ...decodes] = inTurns([encoder, ...workloads.map((make) => timed(make(codec)))], rounds);
      const fastest = decodes.reduce((a, b) => (b.secondsPerBit < a.secondsPerBit ? b : a));
      printRow([
        `${name} at ${errorRate}`,
        String(gap),
        readySeconds.toFixed(1),
        ...[encode, ...decodes].map(megabits),
        frameErrors(fastest),
        iterations(fastest),
        speedRatio(encode, fastest),
      ]);
    }
  }
}
