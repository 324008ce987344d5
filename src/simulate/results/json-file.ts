/** The JSON files that the simulator writes: versioned, checksummed, and replaced in one step. */

import { createHash } from 'node:crypto';
import { realpathSync, type Stats, statSync } from 'node:fs';
import { describeValue } from '../../algebra/checks.ts';
import { utf16EncodingOf } from '../../algebra/text.ts';
import { causeOf, readRegularFile } from '../../files/read.ts';
import { replaceFiles } from '../../files/replace.ts';
import { retryWhileBusy } from '../../files/retry.ts';

const MAX_FILE_BYTES = 2 ** 28;
/** The brace and the start of the first key, which no label can reach. */
const ASCII_OPENING_BYTES = 8;

export interface FileKind {
  readonly format: string;
  readonly version: number;
  /** What an error calls such a file. */
  readonly noun: string;
}

/** JSON with sorted keys, so that a file survives tools that reorder or reindent it. */
export function checksumOf(content: object): string {
  const sorted = (_: string, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return createHash('sha256').update(JSON.stringify(content, sorted)).digest('hex');
}

/** Strict, since the checksum would not notice a garbled label. */
function decodeText(bytes: Uint8Array): string {
  // Windows PowerShell writes UTF-16 whenever a file passes through it.
  const encoding = utf16EncodingOf(bytes.subarray(0, ASCII_OPENING_BYTES)) ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error('it is not text in UTF-8 or UTF-16');
  }
}

export function statIfPresent(path: string): Stats | undefined {
  return retryWhileBusy(() => statSync(path, { throwIfNoEntry: false }));
}

/** The label is outside the checksum, so that users may edit it. */
export function writeJsonFile(
  path: string,
  { format, version }: FileKind,
  content: object,
  label?: string,
): void {
  const fields = Object.entries({ format, version, label, ...content, checksum: checksumOf(content) });
  const lines = fields
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  const existing = statIfPresent(path);
  if (existing && !existing.isFile()) throw new RangeError(`cannot write ${path}: it is not a regular file`);
  try {
    const target = existing ? retryWhileBusy(() => realpathSync(path)) : path;
    replaceFiles([{ path: target, text: [`{\n${lines.join(',\n')}\n}\n`], mode: existing?.mode }]);
  } catch (error) {
    throw new Error(`cannot write ${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** `parse` gets content whose checksum is right, and throws if its shape is not. */
export function readJsonFile<Content, Parsed>(
  path: string,
  kind: FileKind,
  parse: (content: Content, label?: string) => Parsed,
): Parsed {
  const bytes = readRegularFile(path, MAX_FILE_BYTES);
  try {
    const text = decodeText(bytes);
    const isOurs = text.includes(`"${kind.format}"`);
    if (!isOurs) throw new Error(text.trim() ? `it has no "format": "${kind.format}"` : 'it is empty');
    const { format: _, version, label, checksum, ...content } = parseJson(text);
    if (version !== kind.version)
      throw new Error(
        `it has version ${describeValue(version)}, and this release reads version ${kind.version}`,
      );
    if (checksum !== checksumOf(content))
      throw new Error('its checksum does not match, so it was changed or damaged');
    return parse(content as Content, typeof label === 'string' ? label : undefined);
  } catch (error) {
    throw new RangeError(`${path} is not a usable ${kind.noun}: ${(error as Error).message}`, {
      cause: error,
    });
  }
}

function parseJson(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error('it is cut off or damaged, and no longer valid JSON');
  }
}
