/** What each thread of the pool runs. */
import { workerData } from 'piscina';
import type { Link } from '../channel/model.ts';
import type { DecoderSettings } from './decoders/settings.ts';
import { MonteCarlo } from './monte-carlo.ts';
import { fromPlainCode, type PlainCode } from './plain-code.ts';
import type { Task } from './pool.ts';
import type { SliceResults } from './slices.ts';

export interface WorkerSetup {
  readonly code: PlainCode;
  readonly decoder: DecoderSettings;
}

const { code, decoder } = workerData as WorkerSetup;
const loop = await MonteCarlo.create(fromPlainCode(code), decoder);

export default function runTask({ stream, slices }: Task<Link>): SliceResults {
  return loop.run(stream, slices);
}
