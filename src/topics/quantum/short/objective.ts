/** What the searches for short codes minimize: the geometric mean of an error rate over a grid of channels. */
import { checkInteger, checkList, checkNumber } from '../../../algebra/checks.ts';
import { meanOf } from '../../../algebra/sum.ts';
import { type QuantumChannelOptions, takesBias } from '../channel.ts';
import { qubitProbabilities } from './rates.ts';
import { type PauliProbabilities, Trellis } from './trellis.ts';
import { codeOfWords, type Word, wordsOfCode } from './words.ts';

export const DEFAULT_POINTS = [0.1, 0.01, 0.001, 0.0001];
export const DEFAULT_BIASES = [1, 10, 100, 1000];
const MAX_CHANNELS = 256;
const MIN_PROBABILITY = 1e-12;
const MAX_SEARCH_QUBITS = 20;
/** Beyond this, one code's rates would keep Ctrl-C waiting. */
const MAX_SEARCH_STATE_BITS = 22;

export interface ChannelGrid extends Pick<QuantumChannelOptions, 'channel'> {
  /** Error probabilities. Default 0.1, 0.01, 0.001 and 0.0001. */
  at?: readonly number[];
  /** For `xz` and `amplitude-damping`. Default 1, 10, 100 and 1000. */
  bias?: readonly number[];
}

export const CHANNEL_GRID_KEYS = ['channel', 'at', 'bias'] satisfies (keyof ChannelGrid)[];

export function channelsOf({ channel, at = DEFAULT_POINTS, bias }: ChannelGrid): PauliProbabilities[] {
  const biases = checkList('bias', bias ?? (takesBias(channel) ? DEFAULT_BIASES : [undefined]));
  checkInteger('the number of channels', checkList('at', at).length * biases.length, 1, MAX_CHANNELS);
  for (const point of at) checkNumber('the error probability', point, MIN_PROBABILITY, 1);
  return at.flatMap((point) => biases.map((each) => qubitProbabilities({ channel, bias: each }, point)));
}

export function checkSearchSize(n: number, k: number, needsRates: boolean): void {
  checkInteger('k', k, 1, checkInteger('n', n, 2, MAX_SEARCH_QUBITS) - 1);
  if (needsRates && n + k > MAX_SEARCH_STATE_BITS)
    throw new RangeError(`a search by error rate needs n + k <= ${MAX_SEARCH_STATE_BITS}, got [[${n},${k}]]`);
}

export function geometricMean(rates: readonly number[]): number {
  return Math.exp(meanOf(rates.map(Math.log)));
}

export function mapRates(
  n: number,
  checks: readonly Word[],
  channels: readonly PauliProbabilities[],
): number[] {
  const trellis = new Trellis(n, checks, wordsOfCode(codeOfWords(checks, n)).logicals);
  return channels.map((probabilities) => trellis.likeliestCoset(probabilities));
}
