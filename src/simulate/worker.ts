/** What each thread of the pool runs. */

import { workerData } from 'piscina';
import type { Link } from '../channel/model.ts';
import { identifyModule } from '../files/module.ts';
import type { DecoderSettings } from './decoders/settings.ts';
import { type FrameStream, MonteCarlo } from './monte-carlo.ts';
import { fromPlainCode, type PlainCode } from './plain-code.ts';
import type { Task } from './pool.ts';
import type { SliceResults } from './slices.ts';

export interface WorkerSetup {
  readonly code: PlainCode;
  readonly decoder: DecoderSettings;
  readonly modulePaths: readonly string[];
}

const { code, decoder, modulePaths } = workerData as WorkerSetup;
let loop: Promise<MonteCarlo> | undefined;
/** A channel is set up once for each point. */
let opened: { at: number; stream: Promise<FrameStream> } | undefined;

async function openLoop(): Promise<MonteCarlo> {
  modulePaths.forEach(identifyModule);
  return MonteCarlo.create(fromPlainCode(code), decoder);
}

export default async function runTask({ stream, slices }: Task<Link>): Promise<SliceResults> {
  loop ??= openLoop();
  const ready = await loop;
  if (opened?.at !== stream.at) opened = { at: stream.at, stream: ready.openStream(stream) };
  return ready.run(await opened.stream, slices);
}
