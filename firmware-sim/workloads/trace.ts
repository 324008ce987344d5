/** Reads a block I/O trace as a stream, recognising its format from its first lines. */

import { blkparseReader, isBlkparse } from './blkparse.ts';
import { fioReader, isFioLog } from './fio.ts';
import { headerOf } from './headings.ts';
import { layoutOf, type Preamble, separatorOf } from './layout.ts';
import { MAX_LINE_CHARACTERS, SAMPLE_LINES } from './limits.ts';
import { cellsOf, type Line, lineBatches, lineOf, splitFields } from './lines.ts';
import { isNumeric } from './numbers.ts';
import { type LineReader, Reading, type TraceOptions } from './reading.ts';
import type { HostRequest } from './request.ts';
import { tableReader } from './table.ts';
import { decodeText } from './text.ts';
import { quote, TraceFormatError, unexpected } from './trace-error.ts';

/** A request has at least four numbers, so one with a damaged field is not taken for a heading. */
const MAX_HEADING_NUMBERS = 2;

/** Named in a refusal, if the first lines match. */
const OTHER_FORMS: readonly (readonly [RegExp, string])[] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file that it stands for'],
  [/^\s*<[!?a-z]/i, 'HTML or XML'],
  [/^\s*(\{|\[\s*[{[])/, 'JSON'],
  [/block_(rq|bio)_[a-z]+:|^# tracer:/m, 'the text of ftrace or perf'],
  [/^\[.+\]$.*^\w+=/ms, 'a fio job file; its write_iolog option makes a log'],
  [/^fio version \d+ iolog/, 'a fio log, of which versions 2 and 3 are read'],
  [/^\S+ add\n\S+ open$/m, 'a fio log without its first line, such as "fio version 2 iolog"'],
  [/^\d+, \d+, [012], \d+(, \w+){0,2}$/m, 'a latency or bandwidth log of fio, not its write_iolog'],
  [/^\s*\d+,\d+\s.*\s\d+ \+ \d+/m, "blkparse's text, which is read in its default layout"],
  [/^\d+ \d+ \S+ \d+ \d+ [RW] \d+ \d+ \w+$/m, 'an FIU trace: time,-,-,address,size,type'],
  [/^\d{10},\d+,\d+,[01],\d{2,}$/m, 'a Tencent trace: time,address,size,type,device, where type 0 is a read'],
];
const OPENING_LINES = 20;

function isHeading(content: string): boolean {
  const words = content.match(/[^\s,;|"']+/g) ?? [];
  return !isNumeric(words[0] ?? '') && words.filter(isNumeric).length <= MAX_HEADING_NUMBERS;
}

class TraceParser {
  readonly #reading: Reading;
  readonly #opening: string[] = [];
  readonly #preamble: Preamble = {};
  /** Joined files repeat their header, and its row of units. */
  #headerLines: string[] = [];
  /** Lines that wait until the format is settled. */
  #sample: Line[] = [];
  #reader: LineReader | undefined;
  #lineNumber = 0;
  #hasRequest = false;

  constructor(options: TraceOptions) {
    this.#reading = new Reading(options);
  }

  *parse(texts: readonly string[]): Generator<HostRequest> {
    for (const text of texts) {
      const number = ++this.#lineNumber;
      if (number <= OPENING_LINES) this.#opening.push(text.slice(0, MAX_LINE_CHARACTERS));
      if (text.length > MAX_LINE_CHARACTERS) {
        yield* this.#readSample();
        throw unexpected(number, `a line of at most ${MAX_LINE_CHARACTERS} characters`, 'more');
      }
      const line = lineOf(number, text);
      if (!this.#reader && this.#sample.length === 0 && this.#takeAsPreamble(line)) continue;
      if (line.content === '' || this.#headerLines.includes(line.content)) continue;
      if (this.#reader) {
        const request = this.#read(this.#reader, line);
        if (request) yield request;
      } else if (this.#sample.push(line) === SAMPLE_LINES) yield* this.#readSample();
    }
  }

  *finish(): Generator<HostRequest> {
    yield* this.#readSample();
    this.#reading.noteSkipped();
    if (this.#hasRequest) return;
    if (this.#reader) throw unexpected(1, 'at least 1 read or write', 'only other events');
    const { last } = this.#preamble;
    const got = last ? `only text such as ${quote(last.content)}` : 'an empty trace';
    throw unexpected(last?.number ?? 1, 'at least 1 request', got);
  }

  /** Adds the form that the file seems to have to an error that came before any request. */
  explain(error: unknown): unknown {
    const opening = this.#opening.join('\n');
    const form = !this.#hasRequest && OTHER_FORMS.find(([pattern]) => pattern.test(opening))?.[1];
    if (form && error instanceof TraceFormatError) error.message += `; this looks like ${form}`;
    return error;
  }

  #takeAsPreamble(line: Line): boolean {
    const { text, bare, content } = line;
    const preamble = this.#preamble;
    const { header } = preamble;
    if (content === '') {
      preamble.header ??= headerOf(text.replace(/^\s*(#+|%|\/\/) */, ''));
      return true;
    }
    // A row with few numbers is known by the columns that they are in.
    const { columns } = this.#reading.options;
    const isRow = columns
      ? separatorOf(bare, columns, splitFields)
      : header && separatorOf(bare, header.columns, cellsOf);
    if (isRow || isFioLog(line) || !isHeading(content)) return false;
    preamble.last = line;
    const named = headerOf(bare);
    this.#headerLines = [...(header && !named ? this.#headerLines.slice(0, 1) : []), content];
    if (named) preamble.header = named;
    else if (header) {
      const units = cellsOf(bare, header.separator);
      const headings = header.headings.map((heading, at) =>
        /^\W*(byte|sector|ki?b)s?\W*$/i.test(units[at] ?? '')
          ? `${heading.slice(0, 80)} (${units[at]})`
          : heading,
      );
      preamble.header = { ...header, headings };
    }
    return true;
  }

  #chooseReader(sample: readonly Line[]): LineReader {
    const reading = this.#reading;
    const { columns, event } = reading.options;
    if (!columns && isBlkparse(sample[0])) return blkparseReader(sample, reading);
    if (event) {
      const [{ number, content }] = sample;
      throw unexpected(number, "blkparse's text, which alone has events to choose from", quote(content));
    }
    if (isFioLog(sample[0])) return fioReader(reading);
    return tableReader(layoutOf(this.#preamble, sample, reading), reading);
  }

  #read(reader: LineReader, line: Line): HostRequest | undefined {
    const request = reader(line);
    this.#hasRequest ||= request !== undefined;
    return request;
  }

  *#readSample(): Generator<HostRequest> {
    const sample = this.#sample;
    if (sample.length === 0) return;
    this.#sample = [];
    this.#reader = this.#chooseReader(sample);
    for (const line of sample) {
      const request = this.#read(this.#reader, line);
      if (request) yield request;
    }
  }
}

/**
 * The reads and writes of a trace, in the order of the file: MQSim, MSR Cambridge, SPC, Alibaba, blkparse, fio, or a
 * table with named columns. Throws `TraceFormatError` on reaching a fault, after the requests before it.
 */
export async function* readTrace(
  chunks: AsyncIterable<Uint8Array>,
  options: TraceOptions = {},
): AsyncIterable<HostRequest> {
  const parser = new TraceParser(options);
  try {
    for await (const lines of lineBatches(decodeText(chunks))) {
      for (const request of parser.parse(lines)) yield request;
    }
    yield* parser.finish();
  } catch (error) {
    throw parser.explain(error);
  }
}
