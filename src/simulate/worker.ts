/** What each thread of the pool runs. */
import { workerData } from 'piscina';
import { Code } from '../code/code.ts';
import { MonteCarlo, type SliceResults } from './monte-carlo.ts';
import type { Task, WorkerSetup } from './pool.ts';

const { circulants, punctured, decoder } = workerData as WorkerSetup;
const loop = await MonteCarlo.create(Code.of(circulants, { punctured }), decoder);

export default function runTask({ stream, slices }: Task): SliceResults {
  return loop.run(stream, slices);
}
