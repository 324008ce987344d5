import { isLineBreak, wideBlankBytes } from './encoding.ts';
import { CodeFormatError, quote, unexpected } from './error.ts';
import { DIGIT_ZERO, isBit, isDigit, parseWholeNumber } from './numbers.ts';

/** What a byte means. 0 is part of a token. */
const BLANK = 1;
const TAB = 2;
const LINE_BREAK = 3;
const DELIMITER = 4;
const COMMENT = 5;
const OPENING = 6;
const CLOSING = 7;
const CLOSING_PARENTHESIS = 8;
const AMPERSAND = 9;

const COMMON_SYNTAX = ['', ' \v\f"', '\t', '\n\r', ',;|', '#%'];
const EXTRA_SYNTAX = {
  plain: {},
  shifts: { '&': AMPERSAND },
  table: { '[{': OPENING, ']}': CLOSING, ')': CLOSING_PARENTHESIS, '(=': BLANK },
};
export type Syntax = keyof typeof EXTRA_SYNTAX;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const PERCENT = 0x25;
const COMMA = 0x2c;
const SLASH = 0x2f;
const SEMICOLON = 0x3b;
const FIRST_NON_ASCII = 0x80;

/** Comments that carry data. */
const NOTE = /^(?:matrixmarket|(punctured)[\s,;"]+columns[\s,;"]*:|(orientation|labels|polynomial)\s*:)/i;
const NOTE_INITIALS = 'lmpoLMPO';
const PREVIEW_BYTES = 200;
/** `#N/A,1,0` is a row with a broken cell, in any language; as a comment it would vanish. */
const SPREADSHEET_ERROR = /^#[A-Z][A-Z/0]+[!?]?(?="?[,;\t]"?[01])/;

type NoteName = 'banner' | 'punctured' | 'orientation' | 'labels' | 'polynomial';

export interface Note {
  readonly line: number;
  /** What follows the keyword. */
  readonly text: string;
}

/**
 * A cursor over the tokens of a matrix file, which steps over blanks, delimiters and comments. Its fields
 * describe the current token and the gap before it, so reading allocates nothing.
 */
export class Scanner {
  readonly bytes: Uint8Array;
  /** There is no current token; `line` stays that of the last one. */
  done = false;
  start = 0;
  end = 0;
  /** NaN unless the token is a whole number. */
  value = NaN;
  line = 1;
  startsLine = true;
  /** Cell boundaries in the gap, on this line: commas, semicolons and bars, or failing those, tabs. */
  delimiters = 0;
  followsSemicolon = false;
  followsAmpersand = false;
  followsClosingBracket = false;
  bracketDepth = 0;
  /** The notes passed so far. */
  readonly notes: Partial<Record<NoteName, Note>> = {};

  readonly #kinds = new Uint8Array(256);
  readonly #isTable: boolean;
  #lineStart = 0;
  #lastPuncturingLine = 0;

  constructor(bytes: Uint8Array, syntax: Syntax = 'plain') {
    this.bytes = bytes;
    this.#isTable = syntax === 'table';
    const common = COMMON_SYNTAX.map((characters, kind) => [characters, kind] as const);
    for (const [characters, kind] of [...common, ...Object.entries<number>(EXTRA_SYNTAX[syntax])]) {
      for (const character of characters) this.#kinds[character.charCodeAt(0)] = kind;
    }
    this.next();
    this.startsLine = true;
  }

  /** Moves to the next token, and tells whether there is one. */
  next(): boolean {
    const { bytes } = this;
    const start = this.#skipGap();
    let end = start;
    let value = 0;
    for (; end < bytes.length && isDigit(bytes[end]); end++) value = value * 10 + (bytes[end] - DIGIT_ZERO);
    this.start = start;
    const digitsEnd = end;
    if (end < bytes.length && bytes[end] !== SPACE) {
      const mayBeDecimal = this.#isTable && bytes[end] === COMMA;
      end = mayBeDecimal ? this.#decimalEnd(end) : this.#tokenEnd(end);
    }
    this.end = end;
    this.value = this.done ? NaN : end === digitsEnd ? value : parseWholeNumber(bytes, start, end);
    return !this.done;
  }

  /** Takes the current token as a whole number in a range. `what` and `index` name it in an error. */
  take(min: number, max: number, what: string, index?: number): number {
    const { value } = this;
    if (!(value >= min && value <= max)) {
      throw this.unexpected(`${what}${index === undefined ? '' : ` ${index}`} (${min} to ${max})`);
    }
    this.next();
    return value;
  }

  /** Whether the token is all 0s and 1s, such as `0110`. */
  isBitString(): boolean {
    for (let at = this.start; at < this.end; at++) if (!isBit(this.bytes[at] - DIGIT_ZERO)) return false;
    return !this.done;
  }

  unexpected(expected: string, advice = ''): CodeFormatError {
    const actual = this.done ? 'the end of the file' : quote(this.text());
    return unexpected(this.line, expected, `${actual}${advice}`);
  }

  /** Fails unless the line that began at `line` has ended, after exactly the expected number of tokens. */
  endLine(line: number, count: number, expectedCount: number, what: string): void {
    let actual = count;
    for (; !this.startsLine; this.next()) actual++;
    if (actual !== expectedCount) throw unexpected(line, `${expectedCount} ${what}`, actual);
  }

  /** Lets a caller allocate for `count` numbers only if the rest of the file can hold them. */
  checkRoom(count: number, what: string): void {
    const bytesLeft = this.bytes.length - this.start;
    if (2 * count - 1 <= bytesLeft) return;
    throw unexpected(this.line, `${count} ${what}`, `only ${bytesLeft} more bytes; the file may be cut off`);
  }

  checkDone(): void {
    if (!this.done) throw this.unexpected('the end of the file');
  }

  /** Returns the number of tokens passed. */
  skipLine(): number {
    if (this.done) return 0;
    let count = 1;
    while (this.next() && !this.startsLine) count++;
    return count;
  }

  /** The token, or the opening of a very long one. */
  text(): string {
    return this.#decode(this.start, Math.min(this.end, this.start + PREVIEW_BYTES));
  }

  /** The current line from its first byte up to any comment. */
  lineText(maxBytes: number): string {
    const end = Math.min(this.#lineEnd(this.start), this.#lineStart + maxBytes);
    return this.#decode(this.#lineStart, end).split(/[#%]|\/\//, 1)[0];
  }

  #decode(start: number, end: number): string {
    return new TextDecoder().decode(this.bytes.subarray(start, end));
  }

  #kindAt(at: number): number {
    const byte = this.bytes[at];
    if (byte >= FIRST_NON_ASCII) return wideBlankBytes(this.bytes, at) ? BLANK : 0;
    return byte === SLASH && this.bytes[at + 1] === SLASH ? COMMENT : this.#kinds[byte];
  }

  #tokenEnd(from: number): number {
    let at = from;
    while (at < this.bytes.length && this.#kindAt(at) === 0) at++;
    return at;
  }

  #lineEnd(from: number): number {
    let at = from;
    while (at < this.bytes.length && !isLineBreak(this.bytes[at])) at++;
    return at;
  }

  /** A comma is a decimal mark where something else sets the numbers apart: `1,0;0,0` or `"1,0","0,0"`. */
  #decimalEnd(comma: number): number {
    const { bytes, start } = this;
    if (bytes[start - 1] === COMMA || this.bracketDepth > 0 || !isDigit(bytes[comma + 1])) return comma;
    const end = this.#tokenEnd(comma + 1);
    if (bytes[end] === COMMA || this.#kindAt(end) === CLOSING_PARENTHESIS) return comma;
    const followsNumber = !this.startsLine && !Number.isNaN(this.value);
    let next = end;
    while (next < bytes.length && this.#isCellGap(next)) next += wideBlankBytes(bytes, next) || 1;
    return followsNumber || isDigit(bytes[next]) || bytes[start - 1] === QUOTE ? end : comma;
  }

  #isCellGap(at: number): boolean {
    const kind = this.#kindAt(at);
    return kind === BLANK || kind === TAB || kind === DELIMITER;
  }

  #skipGap(): number {
    const { bytes } = this;
    let { line, end: at } = this;
    let delimiters = 0;
    let tabs = 0;
    this.followsSemicolon = this.followsAmpersand = this.followsClosingBracket = false;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === SPACE) continue;
      const kind = this.#kindAt(at);
      if (kind === 0) break;
      if (kind === LINE_BREAK) {
        if (byte === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED) at++;
        line++;
        this.#lineStart = at + 1;
        delimiters = tabs = 0;
      } else if (kind === DELIMITER) {
        delimiters++;
        this.followsSemicolon ||= byte === SEMICOLON;
      } else if (kind === TAB) tabs++;
      else if (kind === BLANK) at += (wideBlankBytes(bytes, at) || 1) - 1;
      else if (kind === COMMENT) at = this.#skipComment(at, line) - 1;
      else if (kind === AMPERSAND) this.followsAmpersand = true;
      else if (kind === OPENING) this.bracketDepth++;
      else {
        this.followsClosingBracket = true;
        if (kind === CLOSING) this.bracketDepth--;
      }
    }
    this.delimiters = delimiters || tabs;
    this.done = at >= bytes.length;
    this.startsLine = this.done || line > this.line;
    if (!this.done) this.line = line;
    return at;
  }

  #skipComment(start: number, line: number): number {
    const { bytes } = this;
    const end = this.#lineEnd(start);
    const brokenCell =
      this.#isTable && SPREADSHEET_ERROR.exec(this.#decode(start, Math.min(end, start + PREVIEW_BYTES)));
    if (brokenCell) throw unexpected(line, '0 or 1', quote(brokenCell[0]));
    let at = start;
    while (at < end && (bytes[at] === SLASH || this.#kindAt(at) !== 0)) at += wideBlankBytes(bytes, at) || 1;
    if (at >= end || !NOTE_INITIALS.includes(String.fromCharCode(bytes[at]))) return end;
    const text = this.#decode(at, end).replaceAll('\ufffd', ' ');
    const match = NOTE.exec(text);
    if (!match) return end;
    const note = { line, text: text.slice(match[0].length).split(/[#%]|\/\//, 1)[0] };
    if (match[1]) {
      const first = this.notes.punctured;
      // Matrix Market limits a line's length, so there a list may go on in the next.
      if (first && !(this.notes.banner && line === this.#lastPuncturingLine + 1))
        throw new CodeFormatError(line, `punctured columns were already listed on line ${first.line}`);
      this.notes.punctured = first ? { line: first.line, text: `${first.text} ${note.text}` } : note;
      this.#lastPuncturingLine = line;
    } else if (match[2]) this.notes[match[2].toLowerCase() as NoteName] ??= note;
    else if (bytes[start] === PERCENT && this.#kinds[bytes[at - 1]] === COMMENT) this.notes.banner ??= note;
    return end;
  }
}
