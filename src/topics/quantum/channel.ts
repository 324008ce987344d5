/** Pauli channels. `at` is always the probability that a qubit, or a qudit, has an error. */
import { bisect } from '../../algebra/bisect.ts';
import { checkChoice, checkNumber, checkOptions } from '../../algebra/checks.ts';
import type { Random } from '../../algebra/random.ts';
import { MAX_QUBITS_PER_QUDIT } from './code/code.ts';

export const QUANTUM_CHANNELS = ['depolarizing', 'xz', 'amplitude-damping', 'bit-flip', 'qudit'] as const;

export interface QuantumChannelOptions {
  /** Default `depolarizing`. `xz` flips bits and phases independently. `qudit` depolarizes whole symbols. */
  channel?: (typeof QUANTUM_CHANNELS)[number];
  /** For `xz` and `amplitude-damping`: P(Z) / P(X). Default 1. */
  bias?: number;
}

export const QUANTUM_CHANNEL_KEYS = ['channel', 'bias'] satisfies (keyof QuantumChannelOptions)[];

/** The same noise on each site, which is a run of qubits. */
export interface PauliModel {
  readonly qubitsPerSite: number;
  /** Of each error of a site, which has two bits for each qubit, the first lowest: I, X, Z and Y for one. */
  readonly probabilities: readonly number[];
}

export interface QuantumChannel {
  /** With every default filled in. */
  readonly settings: QuantumChannelOptions;
  readonly description: string;
  modelAt(at: number): PauliModel;
}

const MAX_BIAS = 1e9;

/** Rigby, Olivier and Jarvis, "Optimizing Short Stabilizer Codes for Asymmetric Channels", II-C: P(Y) = P(X) P(Z) / P(I). */
function independentFlips(at: number, bias: number): number[] {
  // The root of bias x² / (1 - at) + (1 + bias) x = at, in a form that keeps its digits for small `at`.
  const x = (2 * at) / (1 + bias + Math.sqrt((1 + bias) ** 2 + (4 * bias * at) / (1 - at)));
  return [1 - at, x, bias * x, at === 1 ? 1 : (bias * x * x) / (1 - at)];
}

function uniformErrors(at: number, qubits: number): number[] {
  return Array.from({ length: 4 ** qubits }, (_, error) => (error === 0 ? 1 - at : at / (4 ** qubits - 1)));
}

export const takesBias = (channel?: string) => channel === 'xz' || channel === 'amplitude-damping';

/** `qubitsPerSymbol` is the code's, for the channel `qudit`. */
export function resolveQuantumChannel(options: QuantumChannelOptions, qubitsPerSymbol = 1): QuantumChannel {
  checkOptions('the channel options', options, QUANTUM_CHANNEL_KEYS);
  const channel = checkChoice('the channel', options.channel ?? 'depolarizing', QUANTUM_CHANNELS);
  const isBiased = takesBias(channel);
  if (!isBiased && options.bias !== undefined) throw new RangeError(`the channel ${channel} takes no bias`);
  const bias = checkNumber('the bias', options.bias ?? 1, 1 / MAX_BIAS, MAX_BIAS);
  const qubitsPerSite = channel === 'qudit' ? qubitsPerSymbol : 1;
  if (channel === 'qudit' && !(qubitsPerSite > 1 && qubitsPerSite <= MAX_QUBITS_PER_QUDIT)) {
    throw new RangeError(
      `the channel qudit needs a code with symbols of 2 to ${MAX_QUBITS_PER_QUDIT} qubits, got ${qubitsPerSite}`,
    );
  }
  const probabilitiesAt = (at: number) => {
    if (channel === 'xz') return independentFlips(at, bias);
    if (channel === 'amplitude-damping')
      return [1 - at, ...[1, bias, 1].map((share) => (at * share) / (bias + 2))];
    return channel === 'bit-flip' ? [1 - at, at, 0, 0] : uniformErrors(at, qubitsPerSite);
  };
  return {
    settings: { channel, ...(isBiased && { bias }) },
    description: bias === 1 ? channel : `${channel} with bias ${bias}`,
    modelAt: (at) => ({ qubitsPerSite, probabilities: probabilitiesAt(checkErrorProbability(at)) }),
  };
}

export function checkErrorProbability(at: unknown): number {
  // Adding 0 turns -0, which would seed other noise, into 0.
  return checkNumber('the error probability', at, 0, 1) + 0;
}

/** Where the errors' entropy for each qubit first reaches 1 - rate. */
export function hashingBound({ modelAt }: QuantumChannel, rate: number): number {
  const entropyAt = (at: number) => {
    const { probabilities, qubitsPerSite } = modelAt(at);
    return probabilities.reduce((sum, share) => sum - (share && share * Math.log2(share)), 0) / qubitsPerSite;
  };
  // At one half, every channel here has a bit of entropy or more.
  return bisect(0, 0.5, (at) => entropyAt(at) < 1 - rate);
}

/** Fills `error`. The gaps between errors are geometric draws, so the cost follows the number of errors. */
export function drawError(
  { qubitsPerSite, probabilities }: PauliModel,
  random: Random,
  error: Uint8Array,
): Uint8Array {
  const at = 1 - probabilities[0];
  error.fill(0);
  if (at === 0) return error;
  const distancePerLog = 1 / Math.log1p(-at);
  const gap = () => qubitsPerSite * Math.floor(Math.log(random.uniform()) * distancePerLog);
  for (let first = gap(); first < error.length; first += qubitsPerSite + gap()) {
    let value = 1;
    for (
      let left = at * random.uniform();
      value < probabilities.length - 1 && left >= probabilities[value];
      value++
    )
      left -= probabilities[value];
    for (let qubit = first; value > 0; qubit++, value >>= 2) error[qubit] = value & 3;
  }
  return error;
}
