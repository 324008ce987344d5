/** The partial-response channels of magnetic recording, as channels of the simulator. */
import type { RecordingChannel } from '../../channel/model.ts';
import type { Channel, ChannelName, ChannelOptions } from '../../simulate/channels/channel.ts';
import type { DecoderKind, DecoderOptions, DecoderSettings } from '../../simulate/decoders/settings.ts';
import { noiseAt } from './medium.ts';
import {
  DEFAULT_GLOBAL_ITERATIONS,
  DEFAULT_LOCAL_ITERATIONS,
  RECORDING_CHANNELS,
  RECORDING_KEYS,
  type RecordingOptions,
  type RecordingSettings,
  resolveRecording,
} from './settings.ts';

const AXIS_TITLES = { saturation: 'saturation SNR (dB)', signal: 'signal SNR (dB)', ebn0: 'Eb/N0 (dB)' };
/** The decoders that end with an LLR for every bit. */
const SOFT_DECODERS: readonly DecoderKind[] = [
  'min-sum',
  'sum-product',
  'fft-sum-product',
  'quantized-sum-product',
  'soft-xor',
  'hybrid',
];

export function isRecording(channel: ChannelName): channel is RecordingSettings['channel'] {
  return (RECORDING_CHANNELS as readonly string[]).includes(channel);
}

export function givesLlrs(decoder: DecoderKind): boolean {
  return SOFT_DECODERS.includes(decoder);
}

export function checkTurboDecoder(decoder: DecoderKind, { globalIterations = 1 }: RecordingOptions): void {
  if (globalIterations === 1 || givesLlrs(decoder)) return;
  throw new RangeError(
    `the decoder ${decoder} gives the detector no LLRs, so it needs 1 global iteration, got ${globalIterations}`,
  );
}

/** The default of `iterations`, where a channel changes it. The hybrid's own is lower still. */
export function localIterationsOf(channel: ChannelName, decoder: DecoderKind): number | undefined {
  return isRecording(channel) && givesLlrs(decoder) && decoder !== 'hybrid'
    ? DEFAULT_LOCAL_ITERATIONS
    : undefined;
}

/** On a recording channel, a soft decoder runs many short times and any other decoder once. */
export function withTurboDefaults<Options extends ChannelOptions & DecoderOptions>(
  options: Options,
  { decoder }: DecoderSettings,
): Options {
  if (!isRecording(options.channel)) return options;
  const { globalIterations = givesLlrs(decoder) ? DEFAULT_GLOBAL_ITERATIONS : 1 } = options;
  const iterations = options.iterations ?? localIterationsOf(options.channel, decoder);
  return { ...options, globalIterations, iterations };
}

/** The target, the passes, and whatever else is not the default. */
function describe(settings: RecordingSettings): string {
  const { channel, target, noisePrediction, globalIterations } = settings;
  const [own, usual]: RecordingOptions[] = [
    settings,
    {
      ...resolveRecording(channel, { target, noisePrediction }),
      noisePrediction: 'pattern',
      globalIterations,
    },
  ];
  const changes = RECORDING_KEYS.filter(
    (key) => own[key] !== undefined && `${own[key]}` !== `${usual[key]}`,
  ).map((key) => `${key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)} ${own[key]}`);
  const name = `${channel === 'pr' ? 'PR' : 'simplified PR'} [${target.join(' ')}]`;
  return [name, ...changes, `${globalIterations} global`].join(', ');
}

export function recordingChannel(
  channel: RecordingSettings['channel'],
  options: RecordingOptions,
  rate: number,
): Channel<RecordingChannel> {
  const settings = resolveRecording(channel, options);
  return {
    settings,
    description: describe(settings),
    axis: { title: AXIS_TITLES[settings.snr], scale: 'linear' },
    range: [40, -10],
    hasErasures: false,
    modelAt: (decibels) => ({ kind: 'recording', settings, noise: noiseAt(settings, decibels, rate) }),
  };
}
