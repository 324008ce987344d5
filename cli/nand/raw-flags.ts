/** The flags of `encode --raw` and `decode --raw`. */
import { type Command, Option } from 'commander';
import { kebabCase, pick } from '../../src/algebra/options.ts';
import { BIT_ORDERS } from '../../src/nand/bit-order.ts';
import { type CaptureFormat, FORMAT_KEYS, LLR_FORMATS } from '../../src/nand/capture/format.ts';
import type { FrameFormat } from '../../src/nand/capture/frames.ts';
import { type CommonOptions, pageGeometry, wholeNumber } from '../options.ts';

export interface RawFlags extends CommonOptions, FrameFormat {
  code: string;
  raw?: boolean;
  read?: string[];
  list?: string;
}

export function addRawOptions(command: Command): Command {
  return command
    .optionsGroup('Bare codewords:')
    .option('--raw', 'codewords back to back, with no metadata, scrambler or CRC')
    .addOption(new Option('--bit-order <first>', 'within each byte (default: msb)').choices(BIT_ORDERS))
    .option('--invert', "the codewords' bits are inverted, or their LLRs positive for a 1")
    .option(
      '--page <bytes>',
      'such as 16384+2208: the bytes after the codewords of a page are spare',
      pageGeometry,
    )
    .option('--frames-per-page <count>', '(default: as many as fit)', wholeNumber)
    .option('--bitstream', 'frames follow one another bit by bit, and are not padded to bytes')
    .option('--with-punctured', 'frames have all n bits, also those that are not sent');
}

export function addCaptureOptions(command: Command): Command {
  return addRawOptions(command)
    .addOption(
      new Option('--llrs <format>', 'the input has an LLR for each bit')
        .choices(LLR_FORMATS)
        .conflicts('read'),
    )
    .option(
      '--read <file>',
      'another read of the same pages at shifted levels; may be repeated',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option('--list <file>', "write each frame's outcome as CSV");
}

export function isRaw(flags: RawFlags): boolean {
  const stray = [...FORMAT_KEYS, 'llrs', 'read', 'list'].find((key) => key in flags);
  if (stray && !flags.raw) throw new Error(`--${kebabCase(stray)} needs --raw`);
  return Boolean(flags.raw);
}

export function formatOf(flags: RawFlags): CaptureFormat {
  return pick(flags, FORMAT_KEYS);
}
