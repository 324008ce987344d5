/** The partial-response channels of magnetic recording, as channels of the simulator. */

import { kebabCase } from '../../algebra/options.ts';
import type { ChannelFamily } from '../../simulate/channels/spec.ts';
import type { DecoderSpec } from '../../simulate/decoders/spec.ts';
import { noiseAt } from './medium.ts';
import { checkRecordable } from './recorder.ts';
import { openTrack } from './sender.ts';
import {
  DEFAULT_LOCAL_ITERATIONS,
  RECORDING_OPTIONS,
  type RecordingChannel,
  type RecordingSettings,
  resolveRecording,
} from './settings.ts';

const AXIS_TITLES = { saturation: 'saturation SNR (dB)', signal: 'signal SNR (dB)', ebn0: 'Eb/N0 (dB)' };

/** The target, the passes, and whatever else is not the default. */
function describe(settings: RecordingSettings): string {
  const { channel, target, noisePrediction, globalIterations } = settings;
  const usual: Record<string, unknown> = {
    ...resolveRecording(channel, { target, noisePrediction, globalIterations }),
    noisePrediction: 'pattern',
  };
  const own: Record<string, unknown> = settings;
  const changes = [...new Set(['density', 'pulseConstant', 'snr', ...Object.keys(own)])]
    .filter((key) => `${own[key]}` !== `${usual[key]}`)
    .map((key) => `${kebabCase(key).replaceAll('-', ' ')} ${own[key]}`);
  const name = `${channel === 'pr' ? 'PR' : 'simplified PR'} [${target.join(' ')}]`;
  return [name, ...changes, `${globalIterations} global`].join(', ');
}

function familyOf(settings: RecordingSettings, rate: number): ChannelFamily<RecordingChannel> {
  return {
    settings,
    description: describe(settings),
    axis: { title: AXIS_TITLES[settings.snr], scale: 'linear' },
    range: [40, -10],
    hasErasures: false,
    modelAt: (decibels) => ({ kind: 'opaque', settings, noise: noiseAt(settings, decibels, rate) }),
    checkSuits(code, decoder, { givesLlrs }) {
      checkRecordable(code, settings);
      if (settings.globalIterations === 1 || givesLlrs) return;
      throw new RangeError(
        `the decoder ${decoder} gives the detector no LLRs, so it needs 1 global iteration, got ${settings.globalIterations}`,
      );
    },
  };
}

function recordingSpec<Name extends keyof typeof RECORDING_OPTIONS>(channel: Name) {
  return {
    options: RECORDING_OPTIONS[channel],
    resolve: (values: object, rate: number) => familyOf(resolveRecording(channel, values), rate),
    openSender: openTrack,
    // A soft decoder runs many short times, and any other once.
    detectorDefaults: ({ givesLlrs, iterations }: DecoderSpec) =>
      givesLlrs ? { iterations: Math.min(iterations, DEFAULT_LOCAL_ITERATIONS) } : { globalIterations: 1 },
  };
}

export const RECORDING_CHANNELS = { pr: recordingSpec('pr'), 'pr-simple': recordingSpec('pr-simple') };
