import { Command, Option } from 'commander';
import { DEFAULT_DETECT_SECONDS } from '../../src/nand/detect/detect.ts';
import { CONTROLLER_NAMES } from '../../src/nand/dump/controllers.ts';
import { DEFAULT_BLOCK_PAGES } from '../../src/nand/dump/decode.ts';
import { detectDump } from '../nand/detect-dump.ts';
import type { DumpFlags } from '../nand/dump-flags.ts';
import { readDump } from '../nand/read-dump.ts';
import { writeDump } from '../nand/write-dump.ts';
import { addCommonOptions, decimalNumber, pageGeometry, wholeNumber } from '../options.ts';

const READING = ['block', 'skipBad', 'list', 'plot'];

function dump(from: string, flags: DumpFlags): Promise<void> {
  if (flags.seconds !== undefined && !flags.detect) throw new Error('--seconds needs --detect');
  if (flags.keepErased && !flags.reverse) throw new Error('--keep-erased needs --reverse');
  return (flags.detect ? detectDump : flags.reverse ? writeDump : readDump)(from, flags);
}

export function dumpCommand(): Command {
  return addCommonOptions(
    new Command('dump')
      .description('turn a raw NAND dump into its data or back, or find its layout')
      .argument('<in>', 'the dump, or - for standard input')
      .option('--out <file>', 'the data, the raw image or the layout file; - for standard output')
      .optionsGroup('Layout:')
      .option('--page <bytes>', 'data and spare bytes, such as 2048+64', pageGeometry)
      .option('--layout <name>', `${CONTROLLER_NAMES.join(', ')}, ldpc, or a layout file`)
      .option(
        '--strength <bits>',
        'the errors that a chunk corrects (default: 4, or the most that fits)',
        wholeNumber,
      )
      .option('--step <bytes>', 'the payload of a chunk (default: 512)', wholeNumber)
      .option('--code <code>', 'for ldpc (default: flash-4k)')
      .option('--with-metadata', "each page's payload is followed by its metadata")
      .optionsGroup('Reading:')
      .option('--block <pages>', `pages in an erase block (default: ${DEFAULT_BLOCK_PAGES})`, wholeNumber)
      .option('--skip-bad', 'leave out the blocks that are marked bad')
      .option('--list <file>', 'write every uncorrectable chunk as CSV')
      .option('--plot <file>', 'draw the bit flips by block, as SVG')
      .optionsGroup('Programming:')
      .addOption(new Option('--reverse', 'build a raw image from data').conflicts(READING))
      .option('--keep-erased', 'give no parity to pages of all 0xFF, as UBI and JFFS2 need')
      .optionsGroup('Detection:')
      .addOption(
        new Option('--detect', 'find the BCH code and the layout').conflicts([
          ...READING,
          'reverse',
          'layout',
          'strength',
          'step',
          'code',
          'withMetadata',
        ]),
      )
      .option('--seconds <limit>', `(default: ${DEFAULT_DETECT_SECONDS})`, decimalNumber),
  ).action(dump);
}
