import { parseNumber } from '../../../src/algebra/options.ts';
import { type Flag, points } from '../../simulation/flags.ts';

export function channelFlag(channels: readonly string[]): Flag {
  return { usage: '--channel <name>', help: `${channels.join(', ')} (default: depolarizing)` };
}

/** One channel, at some error probabilities. */
export function sweepFlags(channels: readonly string[]): Flag[] {
  return [
    { usage: '--at <points>', help: 'error probabilities, as values and START:STEP:END', parse: points },
    channelFlag(channels),
    { usage: '--bias <ratio>', help: 'xz, amplitude-damping: P(Z) / P(X) (default: 1)', parse: parseNumber },
  ];
}
