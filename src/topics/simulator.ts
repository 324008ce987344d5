/** The table of topics, as far as the simulator goes. Each entry has the form of a built-in one or a user's. */

import { SLIDING_WINDOW } from './coupled/window/engine.ts';
import { NonBinaryCode } from './nonbinary/code.ts';
import { FFT_SUM_PRODUCT } from './nonbinary/decoder/engine.ts';
import { RECORDING_CHANNELS } from './recording/channel.ts';
import { RECORDING_FLOOR } from './recording/floor/spec.ts';

export const TOPIC_DECODERS = { 'fft-sum-product': FFT_SUM_PRODUCT, window: SLIDING_WINDOW };

export const TOPIC_CHANNELS = RECORDING_CHANNELS;

/** By channel: importance sampling for channels with memory. */
export const TOPIC_FLOORS = { 'pr-simple': RECORDING_FLOOR };

/** Makes a code of symbols again in a worker thread. */
export const symbolCodeOf = NonBinaryCode.fromGraph;
