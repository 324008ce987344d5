import type { DecoderSettings } from './settings.ts';

/**
 * Goes up whenever a decoder gives other counts on the same frames, so that they are not pooled with older ones.
 * Undefined stands for 1, which is what the files of release 0.1 have.
 */
export function revisionOf(
  { decoder, precision }: DecoderSettings,
  hasErasures: boolean,
): number | undefined {
  // Bit flipping has guards.
  if (decoder === 'hard-read' || decoder === 'bit-flip') return 2;
  // An undetermined word is not ok, so it is no undetected error.
  return precision === 'int8' && hasErasures ? 2 : undefined;
}
