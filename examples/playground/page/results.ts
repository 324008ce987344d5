/** Shows what the workers found. */

import { READ_STEPS } from '../../../firmware-sim/drive/report.ts';
import { formatAmount, formatShare } from '../../../firmware-sim/report/format.ts';
import { STEP_KEYS } from '../../../firmware-sim/report/steps.ts';
import type { RoundtripReport } from '../../../firmware-sim/roundtrip.ts';
import { sumOf } from '../../../src/algebra/sum.ts';
import { formatCount, formatRate, formatRounded } from '../../../src/render/html.ts';
import type { Content, Opened, Outcome, Speed, Voltages } from '../messages.ts';
import { byId, element, part } from './dom.ts';
import { hexDump } from './hex-dump.ts';

/** Parts that are dimmed from a change of setting until their own result arrives. */
const RESULT_PARTS = ['basis', 'voltages', 'readings', 'errors', 'ladder', 'speed'];

function markCurrent(...ids: string[]): void {
  for (const id of ids) part(id).setAttribute('aria-busy', 'false');
}

function showVerdict(
  state: 'working' | 'intact' | 'lost' | 'failed',
  headline: string,
  detail: string,
): void {
  part('verdict').className = state;
  part('verdict').replaceChildren(element('strong', '', headline), ' ', detail);
}

export function showWorking(): void {
  for (const id of RESULT_PARTS) part(id).setAttribute('aria-busy', 'true');
  showVerdict('working', 'Working…', 'Writing, ageing and reading back.');
}

export function showFailure(reason: string): void {
  showVerdict('failed', 'The run failed.', reason);
}

export function showOpened(name: string, { content, isScaledDown }: Opened): void {
  const { kind, bytes, widthPixels, heightPixels } = content;
  const pixels = `${isScaledDown ? 'scaled down to ' : ''}${widthPixels} × ${heightPixels} pixels, `;
  part('file-name').textContent = name;
  part('file-size').textContent = (kind === 'picture' ? pixels : '') + formatAmount(bytes.length, 'byte');
  part('file-problem').textContent = '';
}

export function showRefused(name: string, reason: string): void {
  part('file-problem').textContent = `${name} was not stored. ${reason}`;
}

export function showVoltages({ basis, note, sectionHtml }: Voltages): void {
  part('basis').className = basis;
  const label = basis === 'extrapolated' ? 'Outside the measured range' : `Voltages are ${basis}`;
  part('basis').replaceChildren(element('strong', '', label), note);
  const scrolledPixels = part('voltages').firstElementChild?.scrollLeft ?? 0;
  // The drive report's own markup, which holds nothing from the user's file.
  part('voltages').innerHTML = sectionHtml;
  // On a narrow screen the section scrolls sideways, which takes focus to do by keyboard.
  part('voltages').firstElementChild?.setAttribute('tabindex', '0');
  part('voltages').firstElementChild?.scrollTo({ left: scrolledPixels });
  markCurrent('basis', 'voltages');
}

function showLadder({ decoders, codewords }: RoundtripReport): void {
  const rows = READ_STEPS.map((step) => {
    const { label, meaning, colour } = STEP_KEYS[step];
    const bar = element('div', 'bar');
    bar.style.width = `${(100 * decoders[step]) / codewords}%`;
    bar.style.background = colour;
    return element(
      'tr',
      decoders[step] > 0 ? '' : 'unused',
      element('th', '', label, ' ', element('small', '', meaning)),
      element('td', 'count', formatCount(decoders[step])),
      element('td', 'share', bar),
    );
  });
  part('steps').replaceChildren(...rows);
}

function showReadings(kind: Content['kind'], outcome: Outcome): void {
  for (const side of ['raw', 'corrected'] as const) {
    const { image, head } = outcome[side];
    const canvas = byId(side, HTMLCanvasElement);
    canvas.width = image.width;
    canvas.height = image.height;
    canvas.getContext('2d')?.putImageData(image, 0, 0);
    const lost = side === 'corrected' ? outcome.report.lost : [];
    part(`${side}-dump`).replaceChildren(
      ...(kind === 'bytes' ? hexDump(head, outcome.writtenHead, lost) : []),
    );
  }
  part('readings').className = kind;
}

function showIntegrity({ intact, bytes, lost, undetected }: RoundtripReport): void {
  if (intact) {
    showVerdict('intact', 'Data intact.', `${formatAmount(bytes, 'byte')} came back exactly as written.`);
    return;
  }
  const lostBytes = sumOf(lost.map(({ start, end }) => end - start));
  const unread = `${formatCount(lostBytes)} of ${formatAmount(bytes, 'byte')} (${formatShare(lostBytes / bytes)}) could not be read, and are shown striped.`;
  const wrong = undetected > 0 ? ` ${formatAmount(undetected, 'wrong codeword')} passed the checksum.` : '';
  showVerdict('lost', 'Data lost.', unread + wrong);
}

export function showOutcome(kind: Content['kind'], outcome: Outcome): void {
  const { report, firstReadWrongBits } = outcome;
  showIntegrity(report);
  showReadings(kind, outcome);
  showLadder(report);
  part('error-rate').textContent = formatRate(firstReadWrongBits / (8 * report.bytes));
  part('error-detail').textContent =
    `${formatAmount(firstReadWrongBits, 'wrong bit')} in the first read of the file. ` +
    `Over whole codewords, at the controller's final read levels, the rate is ${formatRate(report.rber)}.`;
  markCurrent('readings', 'errors', 'ladder');
}

export function showSpeed({ dataMegabitsPerSecond, errorRate, frames, failedFrames, simd }: Speed): void {
  const failures =
    failedFrames > 0 ? ` ${formatShare(failedFrames / frames)} of them were beyond a hard read.` : '';
  part('speed-rate').textContent = `${formatRounded(dataMegabitsPerSecond)} Mb/s`;
  part('speed-detail').textContent =
    `Hard decoding of ${formatAmount(frames, 'frame')} at an error rate of ${formatRate(errorRate)}, ` +
    `on one thread ${simd ? 'with' : 'without'} SIMD.${failures}`;
  markCurrent('speed');
}
