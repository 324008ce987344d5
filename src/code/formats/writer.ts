import { LIMITS } from '../limits.ts';
import { DIGIT_ZERO } from './numbers.ts';

/** Collects ASCII text in a buffer of the final size. Without a buffer it only measures. */
class Writer {
  length = 0;
  readonly #bytes: Uint8Array | undefined;

  constructor(bytes?: Uint8Array) {
    this.#bytes = bytes;
  }

  text(text: string): void {
    const bytes = this.#bytes;
    if (bytes) for (let i = 0; i < text.length; i++) bytes[this.length + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  /** A whole number from 0, and the separator after it. */
  number(value: number, separator: string): void {
    const start = this.length++;
    for (let bound = 10; bound <= value; bound *= 10) this.length++;
    const bytes = this.#bytes;
    for (let at = this.length - 1, rest = value; bytes && at >= start; at--, rest = (rest / 10) | 0) {
      bytes[at] = DIGIT_ZERO + (rest % 10);
    }
    this.text(separator);
  }

  /** One line of `count` numbers. */
  line(count: number, valueAt: (index: number) => number): void {
    for (let i = 0; i < count; i++) this.number(valueAt(i), i < count - 1 ? ' ' : '\n');
  }
}

/**
 * Runs `write` once to measure the file and once to fill it. A number takes two bytes or more, so
 * `numberCount` turns away a hopeless size without even measuring.
 */
export function writeText(numberCount: number, advice: string, write: (writer: Writer) => void): string {
  const checkSize = (bytes: number) => {
    if (bytes <= LIMITS.fileBytes) return;
    throw new RangeError(
      `a file may have ${LIMITS.fileBytes} bytes, and this needs ${bytes} or more${advice}`,
    );
  };
  checkSize(2 * numberCount);
  const measure = new Writer();
  write(measure);
  checkSize(measure.length);
  const bytes = new Uint8Array(measure.length);
  write(new Writer(bytes));
  return new TextDecoder().decode(bytes);
}
