import { Command } from 'commander';
import { ImageReader, type ImageReport } from '../../src/image/reader.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { chunksWithProgress, openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { formatCount, lostRows, printResult } from '../io/print.ts';
import { note } from '../io/status-line.ts';
import { decodeRaw } from '../nand/decode-raw.ts';
import { addCaptureOptions, isRaw, type RawFlags } from '../nand/raw-flags.ts';
import { addCodeOptions } from '../options.ts';
import { copiesRow, resolveStorageCodec } from '../resolve-code.ts';

function verdict({ intact, codewords, lost }: ImageReport, code: string): string {
  if (intact) return 'intact';
  if (codewords === 0)
    return `nothing recovered: the image is ruined, or was not written with --code ${code}`;
  return lost.length > 0 ? 'DATA LOST' : 'the image is damaged, but every byte of the file was recovered';
}

async function decode(from: string, to: string, options: RawFlags): Promise<void> {
  if (isRaw(options)) return decodeRaw(from, to, options);
  const input = openInput(from);
  const { codec, copies } = await resolveStorageCodec(options);
  const output = new Output(to);
  const reader = new ImageReader(codec, !output.canSeek);
  const name = from === '-' ? 'standard input' : from;
  let hasWarned = false;
  try {
    for await (const chunk of chunksWithProgress(input)) {
      if (!hasWarned && reader.hasOnlyFailed) {
        const cause = reader.report.isImage
          ? `was it written with --code ${options.code}?`
          : 'is it an image?';
        note(`${name}: no codeword is readable so far; ${cause} Searching the rest is slow.`);
        hasWarned = true;
      }
      for (const { bytes, offset } of reader.write(chunk)) output.write(bytes, offset);
    }
    for (const { bytes, offset } of reader.end()) output.write(bytes, offset);
  } finally {
    // In case the output's reader leaves early, with zeros in place of lost bytes.
    if (reader.report.lost.length > 1) process.exitCode = EXIT_DATA_LOST;
  }

  const { report } = reader;
  const { isImage, fileBytes, ...result } = report;
  if (!isImage) throw new Error(`${name} is not a flash-ldpc image; for bare codewords, add --raw`);
  const out =
    report.codewords > 0
      ? output.finish({ failed: !report.intact, byteCount: fileBytes ?? undefined })
      : null;
  const codewords = (count: number, what: string) => count > 0 && `${formatCount(count)} ${what}`;
  const damage = [
    codewords(report.unreadable, 'unreadable'),
    codewords(report.misplaced, 'out of order or repeated'),
    codewords(report.foreign, 'from another image'),
    report.isCut && 'the last one cut off',
  ];
  printResult(
    options.json,
    { ...result, copies, bytes: fileBytes, out },
    [
      ['codewords', [`${formatCount(report.codewords)} read`, ...damage].filter(Boolean).join(', ')],
      copiesRow(copies),
      ['bits corrected', formatCount(report.corrected)],
      ...lostRows(report.lost),
      ['written to', out ?? undefined],
      ['result', verdict(report, options.code)],
    ],
    output,
  );
  if (!report.intact) process.exitCode = EXIT_DATA_LOST;
}

export function decodeCommand(): Command {
  return addCaptureOptions(
    addCodeOptions(
      new Command('decode')
        .description('correct an image and recover its file')
        .argument('<in>', 'the image, or - for standard input')
        .argument('<out>', 'the file, or - for standard output'),
    ),
  ).action(decode);
}
