/** What was simulated, and how far it rests on measurements. */

import type { Basis } from '../../src/flash/index.ts';
import { escapeText } from '../../src/render/html.ts';
import type { DriveReport } from '../drive/report.ts';
import { formatAge, formatBytes, formatCycles } from './format.ts';
import { section } from './markup.ts';

const BASIS_MEANINGS: Record<Basis, string> = {
  measured: 'the voltages at this wear and age come from measurements of real chips',
  interpolated: 'the voltages at this wear and age lie between measured ones',
  extrapolated: 'this wear or age lies outside what was measured, so the voltages are an estimate',
  modelled: 'the voltages come from a model, not from measurements',
};

export function settingSection(run: DriveReport): string {
  const facts = {
    Chip: run.device,
    Code: run.code,
    'Retry policy': run.policy,
    Workload: run.workload,
    Capacity: formatBytes(run.capacityBytes),
    Condition: `worn by ${formatCycles(run.wearCycles)}, data kept for ${formatAge(run.ageHours)} at ${run.temperatureCelsius} °C`,
  };
  const notes = run.notes.map((note) => `<li>${escapeText(note)}</li>`).join('');
  return section(
    'setting',
    'Setting',
    '<dl>',
    ...Object.entries(facts).map(([name, text]) => `<dt>${name}</dt><dd>${escapeText(text)}</dd>`),
    `<dt>Basis</dt><dd><strong>${escapeText(run.basis)}</strong>: ${BASIS_MEANINGS[run.basis]}</dd>`,
    notes && `<dt>Notes</dt><dd><ul>${notes}</ul></dd>`,
    '</dl>',
  );
}
