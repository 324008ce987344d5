/** Reads a block I/O trace as a stream, recognising its format from the first request. */

import { checkHeader, describeFormat, parseRequest, TRACE_FORMATS, type TraceFormat } from './formats.ts';
import { MAX_LINE_CHARACTERS } from './limits.ts';
import { contentOf, lineBatches, SEPARATORS, type Separator, splitFields } from './lines.ts';
import { isNumeric } from './numbers.ts';
import type { HostRequest } from './request.ts';
import { decodeText } from './text.ts';
import { quote, TraceFormatError } from './trace-error.ts';

interface Line {
  readonly number: number;
  readonly content: string;
}

interface Layout {
  readonly format: TraceFormat;
  readonly separator: Separator;
}

/** A request has at least four numbers, so one with a damaged field is not taken for a heading. */
const MAX_HEADING_NUMBERS = 2;

function isHeading(content: string): boolean {
  const words = content.match(/[^\s,;|"']+/g) ?? [];
  return !isNumeric(words[0] ?? '') && words.filter(isNumeric).length <= MAX_HEADING_NUMBERS;
}

function layoutOf(content: string, formats: readonly TraceFormat[]): Layout | undefined {
  for (const separator of SEPARATORS) {
    const fieldCount = splitFields(content, separator).length;
    const format = formats.find(({ columns }) => columns.length === fieldCount);
    if (format) return { format, separator };
  }
  return undefined;
}

function rejectLine({ number, content }: Line, formats: readonly TraceFormat[]): never {
  throw new TraceFormatError(
    number,
    `expected ${formats.map(describeFormat).join(' or ')}, got ${quote(content)}`,
  );
}

class TraceParser {
  #lineNumber = 0;
  /** The last heading before the first request. */
  #header: Line | undefined;
  #layout: Layout | undefined;

  /** The request on the next line, if it has one. */
  parse(text: string): HostRequest | undefined {
    const number = ++this.#lineNumber;
    if (text.length > MAX_LINE_CHARACTERS) {
      throw new TraceFormatError(
        number,
        `expected a line of at most ${MAX_LINE_CHARACTERS} characters, got more`,
      );
    }
    const line = { number, content: contentOf(text) };
    // Files that were joined repeat their header.
    if (line.content === '' || line.content === this.#header?.content) return undefined;
    if (!this.#layout && isHeading(line.content)) {
      this.#header = line;
      return undefined;
    }
    this.#layout ??= this.#recognise(line);
    const { format, separator } = this.#layout;
    let fields = splitFields(line.content, separator);
    if (fields.length !== format.columns.length) {
      const edited = layoutOf(line.content, [format]) ?? rejectLine(line, [format]);
      fields = splitFields(line.content, edited.separator);
    }
    return parseRequest(number, fields, format);
  }

  finish(): void {
    if (this.#layout) return;
    const got = this.#header ? `only text such as ${quote(this.#header.content)}` : 'an empty trace';
    throw new TraceFormatError(this.#header?.number ?? 1, `expected at least 1 request, got ${got}`);
  }

  #recognise(firstRequest: Line): Layout {
    const layout = layoutOf(firstRequest.content, TRACE_FORMATS) ?? rejectLine(firstRequest, TRACE_FORMATS);
    if (this.#header) {
      const headings = splitFields(this.#header.content, layout.separator);
      if (headings.length === layout.format.columns.length) {
        checkHeader(this.#header.number, headings, layout.format);
      }
    }
    return layout;
  }
}

/**
 * The requests of a trace in the format of MQSim or of MSR Cambridge, in the order of the file.
 * Throws `TraceFormatError` on reaching a fault, after the requests before it.
 */
export async function* readTrace(chunks: AsyncIterable<Uint8Array>): AsyncIterable<HostRequest> {
  const parser = new TraceParser();
  for await (const lines of lineBatches(decodeText(chunks))) {
    for (const line of lines) {
      const request = parser.parse(line);
      if (request) yield request;
    }
  }
  parser.finish();
}
