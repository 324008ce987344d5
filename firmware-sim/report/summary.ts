/** The top of the report: what went wrong, how long the drive lasts and how slow its reads get. */

import { sumOf } from '../../src/algebra/sum.ts';
import { formatCount, table } from '../../src/render/html.ts';
import { type DriveReport, SCHEMES, type ShownReport } from '../drive/report.ts';
import { formatAge, formatAmount, formatCycles, formatMicroseconds, formatShare } from './format.ts';
import { keyed, paragraph, section } from './markup.ts';
import { describeLifetime, SCHEME_KEYS } from './schemes.ts';

const sweepMismatches = ({ sweep }: ShownReport) => sumOf(sweep.points.map(({ mismatches }) => mismatches));

/** Empty if there was no mismatch. */
export function mismatchAlert(report: ShownReport): string {
  const [inRun, inSweep] = [report.run.mismatches, sweepMismatches(report)];
  if (inRun + inSweep === 0) return '';
  const places = [
    ...(inRun > 0 ? [`${formatAmount(inRun, 'host read')} of the workload`] : []),
    ...(inSweep > 0 ? [`${formatAmount(inSweep, 'codeword')} of the wear sweep`] : []),
  ];
  return `<div class="alarm" role="alert"><strong>Wrong data was returned as good</strong>
${places.join(' and ')} differed from what was written, with no failure reported.
Do not rely on the figures below.</div>`;
}

function lifetimeAnswer({ run, sweep }: ShownReport): string {
  const rows = SCHEMES.toReversed().map((scheme) => [
    keyed(SCHEME_KEYS[scheme]),
    describeLifetime(sweep, scheme),
  ]);
  return section(
    'answer lifetime',
    'How long does the drive last?',
    paragraph(describeLifetime(sweep, 'soft'), 'headline'),
    paragraph(
      `With soft LDPC. Life is counted in program/erase cycles, until ${formatShare(sweep.endOfLifeFer)} of ` +
        `codewords are lost after ${formatAge(run.ageHours)} at ${run.temperatureCelsius} °C.`,
    ),
    table(['Error correction', 'Lifetime'], rows),
  );
}

function latencyAnswer({ readMicroseconds, wearCycles, reads, uncorrectable }: DriveReport): string {
  const answer = (...html: string[]) => section('answer speed', 'How slow do reads get?', ...html);
  if (readMicroseconds === null) {
    return answer(paragraph('No reads', 'headline'), paragraph('The workload timed no host read.'));
  }
  const { p50, p99, max } = readMicroseconds;
  const times = { Median: p50, '99th percentile': p99, Slowest: max };
  const rows = Object.entries(times).map(([label, time]) => [label, formatMicroseconds(time)]);
  const meaning = `99% of host reads take no longer, at a wear of ${formatCycles(wearCycles)}.`;
  return answer(
    paragraph(uncorrectable === reads ? 'Every read fails' : formatMicroseconds(p99), 'headline'),
    paragraph(
      `${uncorrectable === reads ? 'The drive takes these times to give up.' : meaning} ` +
        'This is service time, without queueing.',
    ),
    table(['Host read', 'Latency'], rows),
  );
}

function warnings({ reads, writes, uncorrectable, refusedWrites }: DriveReport): string[] {
  const lost = `Data was lost: ${formatCount(uncorrectable)} of ${formatAmount(reads, 'host read')} reported failure.`;
  const refused = `The drive became read-only and refused ${formatCount(refusedWrites)} of ${formatAmount(writes, 'host write')}.`;
  return [...(uncorrectable > 0 ? [lost] : []), ...(refusedWrites > 0 ? [refused] : [])];
}

export function answers(report: ShownReport): string {
  return [
    ...warnings(report.run).map((text) => paragraph(text, 'warning')),
    `<div class="pair">${lifetimeAnswer(report)}${latencyAnswer(report.run)}</div>`,
    paragraph(
      'These lifetimes compare the schemes and do not qualify a drive. The loss that ends life here is far above ' +
        'what JESD218 allows: an uncorrectable bit error rate of 1e-15 for a client drive, which is about 3 in ' +
        '100 billion codewords of 4 KiB, and too rare to count by simulation.',
    ),
  ].join('\n');
}
