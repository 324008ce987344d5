import { checkChoice, checkNumber, checkOptions } from '../../../algebra/checks.ts';
import {
  QUANTUM_CHANNEL_KEYS,
  QUANTUM_CHANNELS,
  type QuantumChannelOptions,
  resolveQuantumChannel,
} from '../channel.ts';
import { checkQuantumCode, type QuantumCode } from '../code/code.ts';
import { MAX_STATE_BITS, type PauliProbabilities, Trellis } from './trellis.ts';
import {
  type DecoderRates,
  MAX_LISTED_CHECKS,
  MAX_LISTED_LOGICAL_QUBITS,
  type Truncation,
  truncatedRates,
} from './truncated.ts';
import { wordsOfCode } from './words.ts';

export const QUBIT_CHANNELS = QUANTUM_CHANNELS.filter((channel) => channel !== 'qudit');
export const DEFAULT_TOLERANCE = 0.01;

export interface QuantumRateOptions extends QuantumChannelOptions {
  /** The probability that a qubit has an error. */
  at: number;
  /** Truncates, until the rates are within this share. Default: exact if n + k is at most 24, and 0.01 otherwise. */
  tolerance?: number;
}

export interface QuantumRates extends DecoderRates {
  /** Absent if the rates are exact. Its bounds exceed the tolerance if too many errors would be needed. */
  readonly truncation?: Truncation;
}

export function qubitProbabilities({ channel, bias }: QuantumChannelOptions, at: number): PauliProbabilities {
  if (channel !== undefined) checkChoice('the channel', channel, QUBIT_CHANNELS);
  return resolveQuantumChannel({ channel, bias }).modelAt(at).probabilities;
}

/** The frame error rates of three ideal decoders, calculated and not sampled. */
export function quantumErrorRates(code: QuantumCode, options: QuantumRateOptions): QuantumRates {
  const { n, k } = checkQuantumCode(code);
  checkOptions('options', options, [...QUANTUM_CHANNEL_KEYS, 'at', 'tolerance']);
  const probabilities = qubitProbabilities(options, options.at);
  if (options.tolerance === undefined && n + k <= MAX_STATE_BITS) {
    const { checks, logicals } = wordsOfCode(code);
    const { map, se } = new Trellis(n, checks, logicals).cosetLosses(probabilities);
    return { map, se, seo: new Trellis(n, checks).singleErrorOnly(probabilities) };
  }
  const tolerance = checkNumber('the tolerance', options.tolerance ?? DEFAULT_TOLERANCE, 0, 1);
  if (n - k > MAX_LISTED_CHECKS || k > MAX_LISTED_LOGICAL_QUBITS) {
    throw new RangeError(
      `exact rates need n + k <= ${MAX_STATE_BITS}, and truncated ones n - k <= ${MAX_LISTED_CHECKS} and k <= ${MAX_LISTED_LOGICAL_QUBITS}, got [[${n},${k}]]; simulate it instead`,
    );
  }
  return truncatedRates(n, wordsOfCode(code), probabilities, tolerance);
}
