import { kebabCase } from '../../src/algebra/options.ts';
import { createCodec } from '../../src/codec/codec.ts';
import type { Codec } from '../../src/codec/types.ts';
import { hasMagic } from '../../src/image/sector.ts';
import { type CaptureReport, decodeCapture } from '../../src/nand/capture/decode.ts';
import type { FrameFormat, FrameOutcome } from '../../src/nand/capture/frames.ts';
import { findCaptureFormat, headBytesFor } from '../../src/nand/capture/hints.ts';
import { Head } from '../../src/nand/records.ts';
import { formatRate } from '../../src/render/html.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { chunksWithProgress, openInput } from '../io/input.ts';
import { Listing } from '../io/listing.ts';
import { Output } from '../io/output.ts';
import { formatCount, printResult, type Row } from '../io/print.ts';
import { note } from '../io/status-line.ts';
import { resolveCode } from '../resolve-code.ts';
import { formatOf, type RawFlags } from './raw-flags.ts';

/** A failed frame is slow, so the hint does not wait for the end. */
const FAILURES_BEFORE_HINT = 8;
const CAVEAT = 'without a CRC, ok means a codeword, not proof that it is the one that was written';

const ALL_ONES = '; all ones is a codeword of this code, so inverted input and erased pages pass too';
const HARD_BITS = 'give a hard bit as +1 for a 0 and -1 for a 1';

type Frame = FrameOutcome & { frame: number };

function describeChange([key, value]: [string, unknown], format: FrameFormat): string {
  const flag = `--${kebabCase(key)}`;
  const cause = { invert: format.llrs ? ' (the sign of the LLRs)' : ' (inverted bits)' }[key] ?? '';
  return `${value ? `with ${flag}${value === true ? '' : ` ${value}`}` : `without ${flag}`}${cause}`;
}

async function hintFor(
  codec: Codec,
  heads: Uint8Array[],
  format: FrameFormat,
  failed: Frame,
  ok: number,
): Promise<string> {
  const change = await findCaptureFormat(codec, heads, format);
  if (change)
    return `the first frames decode ${Object.entries(change)
      .map((each) => describeChange(each, { ...format, ...change }))
      .join(' and ')}`;
  if (failed.rber === 0) return `too many LLRs are 0, which means unknown: ${HARD_BITS}`;
  if (failed.rber !== null)
    return `the code fits, but an RBER of about ${failed.rber.toPrecision(2)} is too high${format.llrs ? '' : '; more reads at shifted levels (--read) may help'}`;
  if (ok > 0) return 'frames fall out of step: if pages have spare bytes, check --page and --frames-per-page';
  return 'the frames look random to this code: check --code and --page, and whether the data was scrambled after encoding';
}

function frameRow({ frame, outcome, corrected, iterations, rber }: Frame): Row {
  const details = {
    ok: `${corrected} bits corrected in ${iterations} iterations`,
    erased: `${corrected} bits flipped`,
    failed: rber === null ? 'RBER unknown' : `RBER about ${rber.toPrecision(2)}`,
  };
  return [`frame ${frame}`, `${outcome}, ${details[outcome]}`];
}

function verdict({ failed, leftOver, ok }: CaptureReport): string {
  if (failed > 0) return 'DATA LOST: failed frames are written uncorrected';
  return leftOver > 0 ? 'the end is cut off' : ok > 0 ? 'every frame is a codeword, or erased' : 'erased';
}

export async function decodeRaw(from: string, to: string, flags: RawFlags): Promise<void> {
  const names = [from, ...(flags.read ?? [])];
  if (names.filter((name) => name === '-').length > 1) throw new Error('only one read can be standard input');
  const inputs = names.map(openInput);
  const codec = await createCodec(await resolveCode(flags.code, flags));
  const output = new Output(to);
  const listing = new Listing<Frame>(['frame', 'outcome', 'corrected', 'iterations', 'rber'], flags.list);
  const format = { ...formatOf(flags), llrs: flags.llrs };
  const heads = inputs.map(() => new Head(headBytesFor(codec)));
  const failures: Frame[] = [];
  let hint: string | undefined;
  let hasOnes = false;
  const write = (bytes: Uint8Array) => {
    hasOnes ||= bytes.some(Boolean);
    output.write(bytes);
  };
  const giveHint = async ({ ok, failed, corrected }: CaptureReport) => {
    const isBlank = flags.llrs && !hasOnes && corrected + failed === 0;
    if (hint || (!isBlank && (failed === 0 || failed < ok))) return;
    hint = isBlank
      ? `no LLR is negative: check --llrs, and ${HARD_BITS}`
      : await hintFor(
          codec,
          heads.map(({ bytes }) => bytes),
          format,
          failures[0],
          ok,
        );
    note(`hint: ${hint}`);
  };

  const reads = inputs.map((input, index) =>
    heads[index].watch(index === 0 ? chunksWithProgress(input) : input.chunks),
  );
  const report = await decodeCapture(codec, reads, write, {
    ...format,
    onFrame(outcome, sofar) {
      const frame = { frame: sofar.frames - 1, ...outcome };
      listing.add(frame);
      if (outcome.outcome !== 'failed') return;
      process.exitCode = EXIT_DATA_LOST;
      if (failures.length < Listing.PRINTED) failures.push(frame);
      return sofar.failed >= FAILURES_BEFORE_HINT && giveHint(sofar);
    },
  });
  const { frames, ok, erased, failed, corrected, rber, leftOver } = report;
  const rest = `${formatCount(leftOver)} ${flags.llrs ? 'LLRs' : 'bits'}`;
  const cut = `${rest} make no whole ${flags.page ? 'page' : 'frame'}: the capture is cut off, or --code${flags.llrs ? ', --llrs' : ''} or --page is wrong`;
  const name = from === '-' ? 'standard input' : from;
  if (frames === 0) throw new Error(leftOver > 0 ? `${name}: its ${cut}` : `${name} is empty`);
  await giveHint(report);
  if (leftOver > 0) note(`the last ${cut}`);
  if (!flags.llrs && hasMagic(heads[0].bytes, 0, 0))
    note(`${name} starts like an image; without --raw, decode gives its file`);
  const takesOnes = codec.syndromeWeight(new Uint8Array(codec.wordBytes).fill(0xff)) === 0;
  const caveat = CAVEAT + (takesOnes ? ALL_ONES : '');
  const isLost = failed > 0 || leftOver > 0;
  const out = output.finish({ failed: isLost });
  const shown = frames <= Listing.PRINTED ? listing.first : failures;
  printResult(
    flags.json,
    { ...report, outcomes: listing.first, hint, caveat, out, list: listing.finish() },
    [
      ...shown.map(frameRow),
      [
        '',
        shown === failures &&
          failed > shown.length &&
          `and ${formatCount(failed - shown.length)} more failed; --list FILE has every frame`,
      ],
      [
        'frames',
        `${formatCount(frames)}: ${formatCount(ok)} ok, ${formatCount(erased)} erased, ${formatCount(failed)} failed`,
      ],
      ['bits corrected', formatCount(corrected)],
      ['RBER', rber !== null && `${formatRate(rber)} in the frames that are ok`],
      ['written to', out],
      ['result', verdict(report)],
      ['note', ok > 0 && caveat],
    ],
    output,
  );
  if (isLost) process.exitCode = EXIT_DATA_LOST;
}
