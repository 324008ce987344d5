import { diagnoseDump, pagesDividing } from '../../src/nand/detect/controllers.ts';
import {
  type BlockReport,
  DEFAULT_BLOCK_PAGES,
  type DumpReport,
  decodeDump,
  type LostChunk,
} from '../../src/nand/dump/decode.ts';
import { plotFlips, sketchFlips } from '../../src/nand/dump/flips-plot.ts';
import { checkPage, describePage, type NandLayout } from '../../src/nand/dump/layout.ts';
import { Head } from '../../src/nand/records.ts';
import { formatRate } from '../../src/render/html.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { chunksWithProgress, openInput } from '../io/input.ts';
import { Listing } from '../io/listing.ts';
import { Output } from '../io/output.ts';
import { describeList, formatCount, printResult, type Row } from '../io/print.ts';
import { note } from '../io/status-line.ts';
import { type DumpFlags, describeEcc, flagsFor, resolveLayout } from './dump-flags.ts';

const HEAD_BYTES = 2 ** 22;
const SKETCH_COLUMNS = 64;

/** Makers allow about 2% of a chip's blocks to be bad. */
const MOST_BAD_SHARE = 0.05;

/** A wrong layout also makes good blocks look bad, so their chunks count here, unless the chip may be blank. */
const isMostlyLost = ({ uncorrectable, undecodedInBadBlocks, decoded, erased }: DumpReport) =>
  uncorrectable >= Math.max(decoded, 1) || undecodedInBadBlocks > decoded + MOST_BAD_SHARE * erased;

/** Random bits that decode are nearly always t errors from a codeword. */
const decodedByChance = ({ decoded, corrected }: DumpReport, { ecc }: NandLayout) =>
  't' in ecc ? corrected >= (ecc.t - 0.5) * decoded : decoded === 0;

/** Why the dump as a whole does not fit, and whether another layout is known to. */
async function explain(report: DumpReport, layout: NandLayout, head: Uint8Array) {
  const { pages, leftOverBytes } = report;
  const isSuspect = isMostlyLost(report) || report.undecodedInBadBlocks > report.decoded || pages === 0;
  const other = isSuspect ? await diagnoseDump(head, layout) : undefined;
  const isSamePage = other && describePage(other.layout.page) === describePage(layout.page);
  if (other?.controller && JSON.stringify(other.layout) !== JSON.stringify(layout)) {
    const flags = flagsFor(other.layout.page, other.controller);
    return {
      cause: `the ${isSamePage ? 'layout' : 'page size'} is wrong: the start of the dump decodes with ${flags}`,
      isMisread: true,
    };
  }
  const byteCount = pages * checkPage(layout.page) + leftOverBytes;
  if (leftOverBytes > 0 && isSuspect && byteCount % (DEFAULT_BLOCK_PAGES * layout.page.dataBytes) === 0)
    return {
      cause: `its length is whole blocks of ${layout.page.dataBytes}-byte pages: it may have been read without the spare bytes`,
      isMisread: true,
    };
  const sizes = pagesDividing(byteCount).map(describePage);
  const rest = `${formatCount(leftOverBytes)} bytes at the end make no whole page of ${describePage(layout.page)}`;
  const orElse = `, or the page size is wrong${sizes.length > 0 ? ` (${sizes.join(' or ')} would fit)` : ''}`;
  if (leftOverBytes > 0)
    return {
      cause: `${rest}: the dump is cut off${report.decoded > 4 * layout.chunks.length && !isMostlyLost(report) ? '' : orElse}`,
      isMisread: pages === 0,
    };
  if (pages === 0) return { cause: 'it is empty', isMisread: true };
  return {
    cause: isMostlyLost(report)
      ? 'most chunks do not decode: the page size or the layout may be wrong; try --detect'
      : undefined,
  };
}

const lostRow = ({ page, chunk, offset, start, end }: LostChunk): Row => [
  '',
  `offset ${offset} (0x${offset.toString(16)}), page ${page}, chunk ${chunk}: bytes [${start}, ${end}) of the output`,
];

export async function readDump(from: string, flags: DumpFlags): Promise<void> {
  const input = openInput(from);
  const { layout, code } = await resolveLayout(flags);
  const [output, plotFile] = [flags.out, flags.plot].map((name) =>
    name === undefined ? undefined : new Output(name),
  );
  if (plotFile?.isStandardOutput) throw new Error('--plot must be a file');
  const lost = new Listing<LostChunk>(['offset', 'page', 'chunk', 'start', 'end'], flags.list);
  const blocks: BlockReport[] = [];
  const head = new Head(HEAD_BYTES);
  const report = await decodeDump(
    layout,
    head.watch(chunksWithProgress(input)),
    (bytes) => output?.write(bytes),
    {
      code,
      withMetadata: flags.withMetadata,
      blockPages: flags.block,
      skipBadBlocks: flags.skipBad,
      onBlock: (block) => blocks.push(block),
      onUncorrectable(chunk) {
        process.exitCode = EXIT_DATA_LOST;
        lost.add(chunk);
      },
    },
  );
  const { pages, decoded, erased, uncorrectable, corrected, mostCorrected, rber, badBlocks } = report;
  const { cause, isMisread } = await explain(report, layout, head.bytes);
  if (isMisread && decodedByChance(report, layout)) throw new Error(`${from}: ${cause}`);
  if (cause) note(`${from}: ${cause}`);
  const failed = uncorrectable > 0 || cause !== undefined;
  const out = output?.finish({ failed });
  const plot = plotFile?.save(await plotFlips(blocks));
  const flipsByBlock = blocks.map((block) => block.corrected);
  const unlisted = uncorrectable - Listing.PRINTED;
  printResult(
    flags.json,
    { ...report, uncorrectableChunks: lost.first, flipsByBlock, cause, out, plot, list: lost.finish() },
    [
      ['pages', `${formatCount(pages)} of ${describePage(layout.page)} bytes, ${describeEcc(layout)}`],
      [
        'chunks',
        `${formatCount(decoded)} decoded, ${formatCount(erased)} erased, ${formatCount(uncorrectable)} uncorrectable`,
      ],
      ...lost.first.slice(0, Listing.PRINTED).map(lostRow),
      ['', unlisted > 0 && `and ${formatCount(unlisted)} more; --list FILE has them all`],
      [
        'bits corrected',
        corrected > 0
          ? `${formatCount(corrected)}, at most ${mostCorrected} in a chunk; RBER ${formatRate(rber)}`
          : '0',
      ],
      [
        'erased chunks',
        report.erasedFlips > 0 && `${formatCount(report.erasedFlips)} flipped bits, set to 1`,
      ],
      [
        'flips by block',
        blocks.length > 1 &&
          corrected + uncorrectable + badBlocks.length > 0 &&
          sketchFlips(blocks, SKETCH_COLUMNS),
      ],
      [
        'bad blocks',
        badBlocks.length > 0 &&
          `${describeList(badBlocks, Listing.PRINTED)}; ${flags.skipBad ? 'left out' : 'kept in place'}, with ${formatCount(report.undecodedInBadBlocks)} chunks that do not decode`,
      ],
      ['written to', [out, plot, flags.list].filter(Boolean).join(', ')],
      [
        'result',
        uncorrectable > 0
          ? 'DATA LOST: those chunks are written uncorrected'
          : failed
            ? 'INCOMPLETE'
            : `all chunks${badBlocks.length > 0 ? ' outside bad blocks' : ''} are corrected`,
      ],
    ],
    output,
  );
  if (failed) process.exitCode = EXIT_DATA_LOST;
}
