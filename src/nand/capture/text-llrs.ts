/** LLRs as decimal text, turned into the bytes of float32 as they come. */
import { quoteAscii } from '../../algebra/line-error.ts';
import { DECIMAL } from '../../algebra/options.ts';
import { utf16EncodingOf, whyNotText } from '../../algebra/text.ts';
import { type ByteSource, recordsOf } from '../records.ts';

const PIECE_BYTES = 2 ** 16;
const SAMPLE_BYTES = 512;
const MAX_TOKEN_CHARACTERS = 400;
/** A line break, a spreadsheet's error, the start of a comment, a separator that counts, or anything between those. */
const TOKEN = /\r\n?|#(?:N\/A|DIV\/0!|NUM!|REF!|VALUE!|NAME\?)|[\n#%,;]|[^\s#%,;[\]"]+/g;
const UNFINISHED = /(?:\r|#?[^\s#%,;[\]"]*)$/;

class LlrScanner {
  #line = 1;
  #isComment = false;
  #hasNumber = false;
  /** Commas and semicolons since the line's last number, or its start. */
  #separators = 0;
  /** How the numbers of this line are parted so far. */
  #parting: string | undefined;
  #separator = ' ';

  *numbersIn(text: string): Generator<number> {
    for (const [token] of text.matchAll(TOKEN)) {
      if (token[0] === '\r' || token === '\n') this.#endLine();
      else if (this.#isComment || token === '#' || token === '%') this.#isComment = true;
      else if (token === ',' || token === ';')
        [this.#separators, this.#separator] = [this.#separators + 1, token];
      else yield this.#number(token);
    }
  }

  fail(expected: string, got: string): never {
    throw new RangeError(`line ${this.#line}: expected ${expected}, got ${got}`);
  }

  #endLine(): void {
    this.#line++;
    [this.#isComment, this.#hasNumber, this.#separators, this.#parting] = [false, false, 0, undefined];
  }

  #number(token: string): number {
    const parting = this.#separators > 0 ? this.#separator : ' ';
    if (this.#separators > Number(this.#hasNumber))
      this.fail('an LLR', 'an empty cell; write 0 for an unknown bit');
    if (this.#hasNumber) this.#parting ??= parting;
    if (this.#hasNumber && this.#parting !== parting && [parting, this.#parting].includes(','))
      this.fail('one kind of separator', 'commas and another; write decimals with a point');
    [this.#hasNumber, this.#separators] = [true, 0];
    const text = token.replace('\u2212', '-');
    if (DECIMAL.test(text)) return Number(text);
    if (/^[+-]?nan$/i.test(text)) return 0;
    if (/^[+-]?inf(inity)?$/i.test(text)) return (text[0] === '-' ? -1 : 1) * Number.POSITIVE_INFINITY;
    return this.fail('an LLR', `${quoteAscii(token, 40)}; a line of names must start with #`);
  }
}

export async function* float32sOfText(source: ByteSource): AsyncGenerator<Uint8Array> {
  const scanner = new LlrScanner();
  const floatsIn = (text: string) => new Uint8Array(Float32Array.from(scanner.numbersIn(text)).buffer);
  let decoder: TextDecoder | undefined;
  let rest = '';
  for await (const piece of recordsOf(source, PIECE_BYTES)) {
    const cause = !decoder && whyNotText(piece.subarray(0, SAMPLE_BYTES));
    if (cause) throw new RangeError(cause);
    decoder ??= new TextDecoder(utf16EncodingOf(piece.subarray(0, SAMPLE_BYTES)));
    const text = rest + decoder.decode(piece, { stream: true });
    rest = UNFINISHED.exec(text.slice(-MAX_TOKEN_CHARACTERS))?.[0] ?? '';
    yield floatsIn(text.slice(0, text.length - rest.length));
    if (rest.length === MAX_TOKEN_CHARACTERS) scanner.fail('an LLR', quoteAscii(rest, 40));
  }
  yield floatsIn(rest);
}
