/** What each thread of the pool runs. */
import { workerData } from 'piscina';
import type { SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import type { Task } from '../../../simulate/pool.ts';
import type { SliceResults } from '../../../simulate/slices.ts';
import { type PauliModel, type QuantumChannelOptions, resolveQuantumChannel } from '../channel.ts';
import { QuantumCode, type QuantumCodeOptions } from '../code/code.ts';
import { openProcedure, type Procedure } from '../decoders/decoder.ts';
import type { QuantumDecoderOptions } from '../decoders/settings.ts';
import { runQuantumFrames } from './frames.ts';

export interface QuantumWorkerSetup {
  readonly generators: SparseMatrix;
  readonly options: QuantumCodeOptions;
  readonly channel: QuantumChannelOptions;
  readonly decoder: QuantumDecoderOptions;
}

const { generators, options, channel, decoder } = workerData as QuantumWorkerSetup;
const code = QuantumCode.of(generators, options);
const { modelAt } = resolveQuantumChannel(channel, code.qubitsPerSymbol);
/** A decoder holds its priors, so each point has its own. */
let opened: { prior: number; procedure: Promise<Procedure> } | undefined;

export default async function runTask({ stream, slices }: Task<PauliModel>): Promise<SliceResults> {
  const prior = decoder.prior ?? stream.at;
  if (opened?.prior !== prior) opened = { prior, procedure: openProcedure(code, modelAt(prior), decoder) };
  return runQuantumFrames(code, await opened.procedure, stream, slices);
}
