/** Quantities as the report prints them. */

import { ABSENT, formatCount, formatRounded } from '../../src/render/html.ts';

export function formatAmount(count: number, unit: string): string {
  return `${formatCount(count)} ${unit}${count === 1 ? '' : 's'}`;
}

export const formatCycles = (cycles: number) => formatAmount(Math.round(cycles), 'cycle');

/** Always in one unit, so that the figures of a column compare at a glance. */
export function formatMicroseconds(microseconds: number | null): string {
  if (microseconds === null) return ABSENT;
  return `${microseconds < 100 ? formatRounded(microseconds) : formatCount(Math.round(microseconds))} µs`;
}

/** Only all is 100%. */
export function formatShare(share: number): string {
  return share > 0.999 && share < 1 ? '> 99.9%' : `${formatRounded(100 * share)}%`;
}

/** In the largest of the units, which ascend, that the value reaches. */
function inLargestUnit(value: number, units: readonly (readonly [string, number])[]): [number, string] {
  const [unit, size] = units.findLast(([, least]) => value >= least) ?? units[0];
  return [Number((value / size).toPrecision(3)), unit];
}

export function formatAge(hours: number): string {
  return formatAmount(...inLargestUnit(hours, Object.entries({ hour: 1, day: 24, year: 8760 })));
}

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB'].map((unit, power) => [unit, 1024 ** power] as const);
  return inLargestUnit(bytes, units).join(' ');
}
