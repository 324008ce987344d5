import { createHash } from 'node:crypto';
import { checkOptions } from '../../../algebra/checks.ts';
import { pick } from '../../../algebra/options.ts';
import { openPool } from '../../../simulate/pool.ts';
import type { QuantumExperiment, Results } from '../../../simulate/results/results.ts';
import { planRuns, RUN_KEYS, type RunOptions, type RunPlan, runPlan } from '../../../simulate/run-plan.ts';
import {
  checkErrorProbability,
  hashingBound,
  QUANTUM_CHANNEL_KEYS,
  type QuantumChannel,
  type QuantumChannelOptions,
  resolveQuantumChannel,
} from '../channel.ts';
import { checkQuantumCode, type QuantumCode } from '../code/code.ts';
import { openProcedure } from '../decoders/decoder.ts';
import {
  describeQuantumDecoder,
  QUANTUM_DECODER_KEYS,
  type QuantumDecoderOptions,
  resolveQuantumDecoder,
} from '../decoders/settings.ts';
import type { QuantumWorkerSetup } from './worker.ts';

export type QuantumSimulateOptions = QuantumChannelOptions & QuantumDecoderOptions & RunOptions;

interface QuantumPlan extends RunPlan<QuantumExperiment> {
  readonly channel: QuantumChannel;
}

/** The hash also covers what the construction said of the code, since decoders use that. */
function identify({
  name,
  n,
  k,
  generators,
  options,
  qubitsPerSymbol,
}: QuantumCode): QuantumExperiment['code'] {
  const { distance, bitPairQubits = 0 } = options;
  const hash = createHash('sha256');
  const sizes = Uint32Array.of(n, qubitsPerSymbol, distance ?? 0, bitPairQubits);
  for (const words of [sizes, generators.rowStart, generators.columns]) hash.update(words);
  const identity = { name: name ?? `[[${n},${k}]] code`, sha256: hash.digest('hex'), n, k, sentBits: n };
  return { ...identity, ...(distance !== undefined && { distance }) };
}

export async function planQuantumSimulation(
  code: QuantumCode,
  options: QuantumSimulateOptions,
): Promise<QuantumPlan> {
  checkOptions('options', options, [...QUANTUM_CHANNEL_KEYS, ...QUANTUM_DECODER_KEYS, ...RUN_KEYS]);
  if (checkQuantumCode(code).k === 0)
    throw new RangeError('the code must have a logical qubit to lose, got k = 0');
  const channel = resolveQuantumChannel(pick(options, QUANTUM_CHANNEL_KEYS), code.qubitsPerSymbol);
  const decoder = resolveQuantumDecoder(
    pick(options, QUANTUM_DECODER_KEYS as (keyof QuantumDecoderOptions)[]),
  );
  const runs = planRuns(options, checkErrorProbability, (at) => at === 0);
  // Only opening shows whether the stages suit the code and each other, and no file should be made before that.
  await openProcedure(code, channel.modelAt(decoder.prior ?? runs.at[0]), decoder);
  const experiment: QuantumExperiment = {
    kind: 'quantum',
    code: identify(code),
    channel: { ...channel.settings },
    decoder,
    description: `${describeQuantumDecoder(decoder)}, ${channel.description}`,
    hashingBound: hashingBound(channel, code.k / code.n),
  };
  return { experiment, channel, ...runs };
}

/** As `simulate`, and with the same results: `undetected` counts the logical errors among the frame errors. */
export async function simulateQuantum(
  code: QuantumCode,
  options: QuantumSimulateOptions,
): Promise<Results<QuantumExperiment>> {
  const plan = await planQuantumSimulation(code, options);
  const { channel, decoder } = plan.experiment;
  const setup: QuantumWorkerSetup = { generators: code.generators, options: code.options, channel, decoder };
  return runPlan(plan, options, plan.channel.modelAt, () => openPool('#quantum-worker', setup, plan.workers));
}
