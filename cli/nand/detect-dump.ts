import { pagesDividing } from '../../src/nand/detect/controllers.ts';
import { detectLayout } from '../../src/nand/detect/detect.ts';
import {
  checkPage,
  describePage,
  formatLayout,
  type NandLayout,
  type Span,
} from '../../src/nand/dump/layout.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { printResult, type Row } from '../io/print.ts';
import { runSearch } from '../search.ts';
import { type DumpFlags, describeEcc, flagsFor, pageOf } from './dump-flags.ts';

const PRINTED_CHUNKS = 4;

function layoutRows(layout: NandLayout): Row[] {
  const { chunks, bitOrder, swapNibbles, invert } = layout;
  const show = (name: string, spans: readonly Span[] = []) =>
    spans.length > 0 && `${name} ${spans.map(([start, end]) => `[${start}, ${end})`).join(' ')}`;
  const bits = [
    `${bitOrder ?? 'msb'} first`,
    swapNibbles && 'nibbles swapped',
    invert && 'inverted',
    chunks[0].parityMask && 'parity masked',
  ];
  return [
    ['code', describeEcc(layout)],
    ['bits', bits.filter(Boolean).join(', ')],
    ...chunks
      .slice(0, PRINTED_CHUNKS)
      .map(
        ({ payload, metadata, parity }, index): Row => [
          `chunk ${index}`,
          [show('payload', payload), show('metadata', metadata), show('parity', parity)]
            .filter(Boolean)
            .join(', '),
        ],
      ),
    ['', chunks.length > PRINTED_CHUNKS && `and ${chunks.length - PRINTED_CHUNKS} more chunks`],
  ];
}

export async function detectDump(from: string, flags: DumpFlags): Promise<void> {
  const page = pageOf(flags);
  const { byteCount = 0, chunks } = openInput(from);
  const output = flags.out === undefined ? undefined : new Output(flags.out);
  const { layout, ...result } = await runSearch(flags, (limits) => detectLayout(page, chunks, limits));
  const { controller, pages, decoded, uncorrectable, complete } = result;
  if (!layout) {
    const sizes = byteCount % checkPage(page) ? pagesDividing(byteCount).map(describePage) : undefined;
    const cause = sizes
      ? `${byteCount} bytes are no whole number of pages: the dump is cut off, or --page is wrong${sizes.length > 0 ? ` (${sizes.join(' or ')} would fit)` : ''}`
      : pages === 0
        ? 'no page is written'
        : complete
          ? `no BCH layout fits these ${pages} pages: check --page; the data may be scrambled, or use another code`
          : 'the search was cut short: give it more --seconds';
    printResult(flags.json, { found: false, ...result, cause }, [['nothing found', cause]], output);
    process.exitCode = EXIT_DATA_LOST;
    return;
  }
  const out = output?.save(formatLayout(layout));
  const isGuess = !controller && layout.chunks.some(({ metadata }) => metadata);
  printResult(
    flags.json,
    { found: true, ...layout.ecc, ...result, layout, out },
    [
      ...layoutRows(layout),
      ['evidence', `${decoded} of ${decoded + uncorrectable} chunks decode, in ${pages} pages`],
      ['note', isGuess && 'parity cannot tell payload from metadata, so that split is a guess'],
      ['note', !complete && 'the search was cut short, and more --seconds may find a better fit'],
      ['same as', controller && flagsFor(page, controller)],
      ['written to', out ?? (!controller && 'nothing; --out FILE writes a file for --layout')],
    ],
    output,
  );
}
