/** JSON as people write it, with comments and trailing commas. */
import { quote, unexpected } from '../../code/formats/error.ts';
import { countLineBreaks, type TextInput, textOf } from './text.ts';

/** A device profile nests seven deep at most. */
const MAX_DEPTH = 16;
const COMMENT_OR_SPACE = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const TOKEN = /[{}[\]:,]|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|"[^\n]*|[^\s{}[\]:,"/]+|\//y;

/** `JSON.parse` reads only the single values: it names no line for an error, and lets a repeated field pass. */
class JsonReader {
  readonly #text: string;
  #end = 0;
  /** Empty at the end of the text. */
  #token = '';

  constructor(text: string) {
    this.#text = text;
    this.#advance();
  }

  readAll(kind: string): unknown {
    if (this.#token !== '{') throw this.#unexpected(`a JSON ${kind}, which starts with {`);
    const value = this.#readValue(0);
    if (this.#token) throw this.#unexpected('the end of the file');
    return value;
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#end;
    const found = pattern.exec(this.#text)?.[0] ?? '';
    this.#end += found.length;
    return found;
  }

  #advance(): void {
    while (this.#match(COMMENT_OR_SPACE));
    this.#token = this.#match(TOKEN);
  }

  #accept(token: string): boolean {
    if (this.#token !== token) return false;
    this.#advance();
    return true;
  }

  #unexpected(expected: string): Error {
    const line = 1 + countLineBreaks(this.#text.slice(0, this.#end));
    return unexpected(line, expected, this.#token ? quote(this.#token) : 'the end of the file');
  }

  #readItems(closer: string, readItem: () => void): void {
    while (!this.#accept(closer)) {
      readItem();
      if (!this.#accept(',') && this.#token !== closer) throw this.#unexpected(`a comma or ${closer}`);
    }
  }

  #readValue(depth: number): unknown {
    if (depth > MAX_DEPTH) throw this.#unexpected(`at most ${MAX_DEPTH} levels of nesting`);
    if (this.#accept('[')) {
      const items: unknown[] = [];
      this.#readItems(']', () => items.push(this.#readValue(depth + 1)));
      return items;
    }
    if (this.#accept('{')) {
      const fields = new Map<unknown, unknown>();
      this.#readItems('}', () => {
        if (!this.#token.startsWith('"')) throw this.#unexpected('the name of a field in double quotes');
        const name = this.#parseToken();
        if (fields.has(name)) throw this.#unexpected('each field once');
        this.#advance();
        if (!this.#accept(':')) throw this.#unexpected('a colon');
        fields.set(name, this.#readValue(depth + 1));
      });
      return Object.fromEntries(fields);
    }
    const value = this.#parseToken();
    this.#advance();
    return value;
  }

  #parseToken(): unknown {
    try {
      return JSON.parse(this.#token);
    } catch {
      const isText = this.#token.startsWith('"');
      throw this.#unexpected(
        isText ? 'text in double quotes on one line, with each \\ doubled' : 'a JSON value',
      );
    }
  }
}

/** `kind` names the file in an error. */
export function parseJsonObject(input: TextInput, kind: string): unknown {
  return new JsonReader(textOf(input)).readAll(kind);
}
