import { describeValue } from '../algebra/checks.ts';
import type { Codec } from './types.ts';

export function checkCodec(codec: Codec): void {
  if (typeof codec?.decodeHard !== 'function') {
    throw new TypeError(`codec must be the awaited result of createCodec, got ${describeValue(codec)}`);
  }
}
