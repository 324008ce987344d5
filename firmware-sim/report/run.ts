/** The tables of the workload's run. */

import { sumOf } from '../../src/algebra/sum.ts';
import { curveColour } from '../../src/render/colours.ts';
import { ABSENT, formatCount, formatRate, table } from '../../src/render/html.ts';
import { type DriveReport, READ_STEPS } from '../drive/report.ts';
import { formatMicroseconds, formatShare } from './format.ts';
import { bar, keyed, mismatchCell, paragraph, section } from './markup.ts';
import { STEP_KEYS } from './steps.ts';

const PAGE_NAMES_BY_COUNT: Record<number, readonly string[] | undefined> = {
  1: ['Single'],
  2: ['Lower', 'Upper'],
  3: ['Lower', 'Middle', 'Upper'],
  4: ['Lower', 'Middle', 'Upper', 'Top'],
};

export function pagesSection({ rberByPage }: DriveReport): string {
  const pages = (...html: string[]) => section('pages', 'Raw error rate by page', ...html);
  if (rberByPage.every((rber) => rber === null)) return pages(paragraph('No page was read.'));
  const highest = Math.max(...rberByPage.map((rber) => rber ?? 0));
  const rows = rberByPage.map((rber, page) => [
    PAGE_NAMES_BY_COUNT[rberByPage.length]?.[page] ?? `Page ${page}`,
    rber === null ? 'not read' : rber === 0 ? '0' : formatRate(rber),
    bar(rber ? rber / highest : 0, curveColour(0)),
  ]);
  return pages(
    paragraph(
      'The share of wrong bits in the last hard read of each codeword, at the levels that the policy used.',
    ),
    table(['Page', 'Raw bit error rate', ''], rows),
  );
}

export function readRetrySection({ steps, stepMicroseconds }: DriveReport): string {
  const retries = (...html: string[]) => section('ladder', 'Where reads end in the read-retry flow', ...html);
  const codewords = sumOf(Object.values(steps));
  if (codewords === 0) return retries(paragraph('No codeword was read from flash for the host.'));
  // Enough for a single codeword to have a visible bar.
  const decades = Math.ceil(Math.log10(2 * codewords));
  const rows = READ_STEPS.map((step) => {
    const share = steps[step] / codewords;
    return [
      keyed(STEP_KEYS[step]),
      STEP_KEYS[step].meaning,
      formatCount(steps[step]),
      formatShare(share),
      bar(Math.max(0, 1 + Math.log10(share) / decades), STEP_KEYS[step].colour, decades),
      formatMicroseconds(stepMicroseconds[step]),
    ];
  });
  const scale = `Log scale, ${formatShare(10 ** -decades)} to 100%`;
  return retries(
    paragraph(
      'A codeword ends at the step that recovers it. Its latency includes the steps that failed before.',
    ),
    table(['Step', 'Meaning', 'Codewords', 'Share', scale, 'Mean latency'], rows),
  );
}

export function latencySection({ readMicroseconds }: DriveReport): string {
  const latency = (...html: string[]) => section('latency', 'Read latency', ...html);
  if (readMicroseconds === null) return latency(paragraph('The workload timed no host read.'));
  const { mean, p50, p90, p99, p999, max } = readMicroseconds;
  const times = {
    Mean: mean,
    Median: p50,
    '90th percentile': p90,
    '99th percentile': p99,
    '99.9th percentile': p999,
    Slowest: max,
  };
  const rows = Object.entries(times).map(([label, time]) => [
    label,
    formatMicroseconds(time),
    bar(time && time / max, curveColour(0)),
  ]);
  return latency(
    table(['Host read', 'Latency', ''], rows),
    paragraph('Service time of whole requests, which may span several codewords, without queueing.'),
  );
}

export function countersSection(run: DriveReport): string {
  const rows = [
    ['Write amplification', run.writeAmplification?.toFixed(2) ?? ABSENT],
    ['Host reads', formatCount(run.reads)],
    ['Reads that reported failure', formatCount(run.uncorrectable)],
    ['Reads that returned wrong data', mismatchCell(run.mismatches)],
    ['Host writes', formatCount(run.writes)],
    ['Refused writes', formatCount(run.refusedWrites)],
    ['Block erases', formatCount(run.erases)],
    ['Refreshed blocks', formatCount(run.refreshedBlocks)],
    ['Bad blocks', formatCount(run.badBlocks)],
  ];
  return section(
    'counters',
    'Counters',
    table(['Counter', 'Value'], rows),
    paragraph(
      'Write amplification is the data programmed, with moves and padding, per byte that the host wrote.',
    ),
  );
}
