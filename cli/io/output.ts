import * as fs from 'node:fs';
import { resolve } from 'node:path';
import { moveIntoPlace, temporaryBeside } from '../../src/files/replace.ts';
import { claimOutput, identityOf } from './claims.ts';
import { describeFileError } from './errors.ts';
import { report } from './status-line.ts';

const BUFFER_BYTES = 2 ** 18;
/** A few codewords can claim any place in a file of terabytes, and a pipe would have to take all the zeros before it. */
const MAX_PIPED_ZEROS = 2 ** 30;
const STANDARD_OUTPUT = 1;
/** The files being built. Of two with one path, the later would replace the earlier. */
const unfinished = new Set<string>();

/** A new name beside `path`, or `path` itself if nothing is there. */
function unusedName(path: string): string {
  for (let attempt = 0; ; attempt++) {
    const name = attempt === 0 ? path : `${path}.partial${attempt === 1 ? '' : attempt}`;
    if (!fs.lstatSync(name, { throwIfNoEntry: false })) return name;
  }
}

/**
 * Where a command writes. A regular file is built under another name and takes its place only on `finish`,
 * so a failure leaves what was there. Pipes and devices are written as the bytes come.
 */
export class Output {
  readonly isStandardOutput: boolean;
  readonly #name: string;
  readonly #descriptor: number;
  readonly #file: { path: string; temporary: string } | undefined;
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  #buffered = 0;
  /** The offset in the output of the buffer's first byte. */
  #position = 0;

  /** `-` is standard output. A file that the command reads is refused. */
  constructor(name: string) {
    this.#name = name === '-' ? 'standard output' : name;
    const standard = fs.fstatSync(STANDARD_OUTPUT, { bigint: true });
    const existing =
      name === '-'
        ? standard
        : this.#attempt(() => fs.statSync(name, { bigint: true, throwIfNoEntry: false }));
    if (existing) claimOutput(this.#name, existing);
    const isStandard = existing !== undefined && identityOf(existing) === identityOf(standard);
    this.isStandardOutput = name === '-' || (isStandard && !standard.isCharacterDevice());
    if (this.isStandardOutput && process.argv.includes('--json')) report({ hasJsonOnStderr: true });
    if (this.isStandardOutput) this.#descriptor = STANDARD_OUTPUT;
    else if (existing && !existing.isFile()) this.#descriptor = this.#attempt(() => fs.openSync(name, 'w'));
    else {
      if (name === '' || name.endsWith('/'))
        throw new Error(`cannot write "${name}": it is not the name of a file`);
      if (existing) this.#attempt(() => fs.accessSync(name, fs.constants.W_OK));
      const path = existing ? fs.realpathSync(name) : name;
      if (unfinished.has(resolve(path))) throw new Error(`cannot write ${name}: it is also another output`);
      unfinished.add(resolve(path));
      const temporary = temporaryBeside(path);
      report({ temporary });
      this.#descriptor = this.#attempt(() => fs.openSync(temporary, 'wx', existing && Number(existing.mode)));
      this.#file = { path, temporary };
    }
  }

  get canSeek(): boolean {
    return this.#file !== undefined;
  }

  /** Appends, or writes at `offset`. Bytes skipped are zeros; only an output that can seek can go back. */
  write(bytes: Uint8Array, offset = this.#position + this.#buffered): void {
    if (offset !== this.#position + this.#buffered) this.#moveTo(offset);
    for (let taken = 0; taken < bytes.length;) {
      const piece = bytes.subarray(taken, taken + BUFFER_BYTES - this.#buffered);
      this.#buffer.set(piece, this.#buffered);
      this.#buffered += piece.length;
      taken += piece.length;
      if (this.#buffered === BUFFER_BYTES) this.#flush();
    }
  }

  /**
   * Puts the output in place, padded with zeros to `byteCount`, and returns its name. The output of a failed
   * command never replaces a file: it goes beside it, with `.partial` appended.
   */
  finish({ failed = false, byteCount }: { failed?: boolean; byteCount?: number } = {}): string {
    this.#flush();
    // What has gone down a pipe is right as it is, so a huge lost end is better left off than refused.
    if (byteCount !== undefined && byteCount - this.#position <= MAX_PIPED_ZEROS) this.#moveTo(byteCount);
    if (!this.#file) return this.#name;
    const { path, temporary } = this.#file;
    unfinished.delete(resolve(path));
    const destination = failed ? unusedName(path) : path;
    this.#attempt(() => {
      if (byteCount !== undefined) fs.ftruncateSync(this.#descriptor, byteCount);
      fs.fsyncSync(this.#descriptor);
      fs.closeSync(this.#descriptor);
      moveIntoPlace(temporary, destination);
    });
    return failed ? destination : this.#name;
  }

  /** Writes the whole content, and finishes. */
  save(content: Uint8Array | string): string {
    this.write(typeof content === 'string' ? new TextEncoder().encode(content) : content);
    return this.finish();
  }

  #moveTo(offset: number): void {
    this.#flush();
    if (this.canSeek) this.#position = offset;
    if (offset - this.#position > MAX_PIPED_ZEROS) {
      throw new Error(
        `bytes ${this.#position} to ${offset} are lost, too many zeros for ${this.#name}; write to a file`,
      );
    }
    while (this.#position < offset) {
      this.#buffered = Math.min(offset - this.#position, BUFFER_BYTES);
      this.#buffer.fill(0, 0, this.#buffered);
      this.#flush();
    }
  }

  #flush(): void {
    for (let written = 0; written < this.#buffered;) written += this.#attempt(() => this.#writeFrom(written));
    this.#position += this.#buffered;
    this.#buffered = 0;
  }

  #writeFrom(start: number): number {
    try {
      const position = this.canSeek ? this.#position + start : null;
      return fs.writeSync(this.#descriptor, this.#buffer, start, this.#buffered - start, position);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      // A full pipe that someone made non-blocking: wait a millisecond for its reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      return 0;
    }
  }

  #attempt<Result>(operation: () => Result): Result {
    return describeFileError('write', this.#name, operation);
  }
}
