/** A CSV of means and deviations, or of histograms, as the rows of a table. */

import { meanOf, sumOf } from '../../algebra/sum.ts';
import { checkLimit, quote, unexpected } from '../../code/formats/error.ts';
import { describeAge, MAX_AGE_HOURS, MAX_WEAR_CYCLES } from '../condition.ts';
import { gapsBetween } from '../distribution.ts';
import type { Histograms, TableRow } from '../models/table.ts';
import { cellName } from '../models/voltage-model.ts';
import { type CsvRow, csvRows, type DecimalMark, decimalMarkOf, parseNumber } from './csv-cells.ts';
import { type Column, findHeader, type Header, hoursPer, type Quantity, stateNamed } from './csv-header.ts';
import { checkAscending, checkVoltage, checkWidth, inContext, integerFrom, numberFrom } from './fields.ts';

export const MAX_CONDITIONS = 256;
export const MAX_BINS = 4096;
/** How far, in bins, a centre may lie from its place: spreadsheets save numbers as rounded for display. */
const BIN_TOLERANCE = 0.2;

export const checkCount = numberFrom(0, Number.MAX_SAFE_INTEGER);
export const checkAge = numberFrom(0, MAX_AGE_HOURS);
const VALUE_CHECKS = { mean: checkVoltage, deviation: checkWidth, count: checkCount };

/** What the file gives for one wear and age. Lists are by state, and may have holes. */
interface Measurement {
  readonly line: number;
  readonly wearCycles: number;
  readonly ageHours: number;
  readonly mean: number[];
  readonly deviation: number[];
  readonly countsByVoltage: Map<number, number[]>;
}

/** Without comments, notes in a single cell, and repeats of the header. */
function* dataRows(text: string, header: Header): Generator<CsvRow> {
  for (const row of csvRows(text, header.delimiter)) {
    const filled = row.cells.filter(Boolean);
    const isNote =
      filled[0].startsWith('#') && filled[0] === row.cells[0] && !/^#(N\/A|\w+[!?]|#+)$/.test(filled[0]);
    const isCaption = filled.length === 1 && /^[\p{L}`*]/u.test(filled[0]);
    const isHeader = header.cells.every((name, index) => name === (row.cells[index] ?? ''));
    if (row.line > header.lastLine && !isNote && !isCaption && !isHeader) yield row;
  }
}

function valueText({ cells }: CsvRow, { index, unit }: Column): string {
  const cell = cells[index] ?? '';
  return /^\p{L}+$/u.test(unit) && cell.endsWith(unit) ? cell.slice(0, -unit.length).trim() : cell;
}

function* numberTexts(text: string, header: Header): Generator<string> {
  for (const row of dataRows(text, header)) {
    for (const index of Object.values(header.keys)) yield row.cells[index] ?? '';
    for (const column of header.values) yield valueText(row, column);
  }
}

function parseAgeCell(line: number, text: string, header: Header, mark: DecimalMark | undefined): number {
  const unit = /\p{L}{0,8}$/u.exec(text)?.[0] ?? '';
  const scale = unit ? hoursPer(unit) : header.hoursPerUnit;
  const number = text.slice(0, text.length - unit.length).trim();
  const amount = !/^[-+\d.,]/.test(number) ? Number.NaN : parseNumber(line, 'age', number, mark);
  if (amount === 0) return 0;
  if (scale !== undefined && !Number.isNaN(amount)) return amount * scale;
  throw unexpected(
    line,
    'an age with a unit (h, d, w, mo or y), in the cell or as in the header "age (hours)"',
    quote(text),
  );
}

function checkState(line: number, name: string, stateCount: number, state = stateNamed(name)): number {
  if (state !== undefined && state < stateCount) return state;
  const range = `ER or 0 to P${stateCount - 1} or ${stateCount - 1}`;
  throw unexpected(line, `a state of ${cellName(stateCount)} from ${range}`, quote(name));
}

function checkWidthOfRow({ line, cells }: CsvRow, header: Header): void {
  const filledCount = cells.findLastIndex(Boolean) + 1;
  const headerCount = header.cells.findLastIndex(Boolean) + 1;
  const lastUsed = Math.max(...Object.values(header.keys), ...header.values.map(({ index }) => index));
  // A number past the header's end was most likely pushed there by an unquoted decimal comma.
  if (cells.length <= lastUsed || cells.slice(headerCount).some((cell) => /^[-+.]?\d/.test(cell)))
    throw unexpected(line, `${headerCount} cells as in the header`, filledCount);
}

function describeCondition({ wearCycles, ageHours }: Measurement): string {
  return `${wearCycles} cycles and ${describeAge(ageHours)}`;
}

function valuesOf(measurement: Measurement, quantity: Quantity, voltage: number, line: number): number[] {
  if (quantity !== 'count') return measurement[quantity];
  const { countsByVoltage } = measurement;
  const counts = countsByVoltage.get(voltage) ?? [];
  checkLimit(line, 'bins', countsByVoltage.set(voltage, counts).size, MAX_BINS);
  return counts;
}

function readMeasurements(text: string, header: Header, stateCount: number): Measurement[] {
  const mark = decimalMarkOf(numberTexts(text, header), header.delimiter);
  const measurements = new Map<string, Measurement>();
  const keyTexts = { wear: '', age: '', state: '' };
  for (const row of dataRows(text, header)) {
    const { line, cells } = row;
    checkWidthOfRow(row, header);
    const cellOf = (key: keyof Header['keys']) => cells[header.keys[key] ?? -1] ?? '';
    const checked = (name: string, value: number, check: (name: string, value: number) => number) =>
      inContext(`line ${line}`, () => check(name, value));
    const numberIn = (name: string, cell: string, check: (name: string, value: number) => number) =>
      checked(name, parseNumber(line, name, cell, mark), check);
    // Merged cells are saved with their value in the first row only.
    for (const key of ['wear', 'age', 'state'] as const) keyTexts[key] = cellOf(key) || keyTexts[key];

    const wearCycles = numberIn('wear', keyTexts.wear, integerFrom(0, MAX_WEAR_CYCLES));
    const age = parseAgeCell(line, keyTexts.age, header, mark);
    const ageHours = checked('age in hours', age, checkAge);
    const voltage =
      header.keys.voltage === undefined ? 0 : numberIn('voltage', cellOf('voltage'), checkVoltage);
    const key = `${wearCycles} ${ageHours}`;
    const measurement = measurements.get(key) ?? {
      line,
      wearCycles,
      ageHours,
      mean: [],
      deviation: [],
      countsByVoltage: new Map(),
    };
    checkLimit(line, 'pairs of wear and age', measurements.set(key, measurement).size, MAX_CONDITIONS);

    for (const column of header.values) {
      const { index, role: quantity, state: ownState } = column;
      const state =
        ownState === undefined
          ? checkState(line, keyTexts.state, stateCount)
          : checkState(header.line, header.cells[index], stateCount, ownState);
      const values = valuesOf(measurement, quantity, voltage, line);
      if (values[state] !== undefined) {
        const what = `${quantity} of state ${state} at ${describeCondition(measurement)}`;
        throw unexpected(line, `one ${what}`, 'a second');
      }
      const isEmptyBin = quantity === 'count' && cells[index] === '';
      values[state] = isEmptyBin ? 0 : numberIn(quantity, valueText(row, column), VALUE_CHECKS[quantity]);
    }
  }
  return [...measurements.values()];
}

/** Bins that the file leaves out are empty. */
function histogramsOf({ countsByVoltage }: Measurement, stateCount: number): Histograms {
  const centres = [...countsByVoltage.keys()].sort((a, b) => a - b);
  if (centres.length < 2) throw new RangeError('expected at least 2 bins, got 1');
  const gaps = gapsBetween(centres);
  const leastGap = Math.min(...gaps);
  const singleGaps = gaps.filter((gap) => gap < 1.5 * leastGap);
  const roughWidth = meanOf(singleGaps);
  const binCount = gaps.reduce((count, gap) => count + Math.round(gap / roughWidth), 1);
  if (binCount > MAX_BINS) {
    throw new RangeError(
      `expected at most ${MAX_BINS} bins, got ${binCount} of the least width, ${leastGap}`,
    );
  }
  const binWidth = (centres[centres.length - 1] - centres[0]) / (binCount - 1);
  const counts = Array.from({ length: stateCount }, () => new Array<number>(binCount).fill(0));
  for (const [centre, byState] of countsByVoltage) {
    const position = (centre - centres[0]) / binWidth;
    if (Math.abs(position - Math.round(position)) > BIN_TOLERANCE) {
      throw new RangeError(
        `expected evenly spaced voltages, got ${centre} among steps of ${Number(binWidth.toPrecision(4))}`,
      );
    }
    for (const [state, list] of counts.entries()) list[Math.round(position)] += byState[state] ?? 0;
  }
  return { firstBinCentre: centres[0], binWidth, counts };
}

function momentsOf({ firstBinCentre, binWidth, counts }: Histograms): Pick<TableRow, 'means' | 'deviations'> {
  const moments = counts.map((list, state) => {
    const total = sumOf(list);
    if (total === 0)
      throw new RangeError(`expected cells in all ${counts.length} states, got none in state ${state}`);
    const meanBin = list.reduce((sum, count, bin) => sum + count * bin, 0) / total;
    // Cells spread evenly within a bin, which adds 1/12.
    const variance = list.reduce((sum, count, bin) => sum + count * (bin - meanBin) ** 2, 0) / total + 1 / 12;
    return [firstBinCentre + binWidth * meanBin, binWidth * Math.sqrt(variance)];
  });
  return { means: moments.map(([mean]) => mean), deviations: moments.map(([, deviation]) => deviation) };
}

function rowOf(measurement: Measurement, stateCount: number): TableRow {
  const { wearCycles, ageHours, mean: means, deviation: deviations } = measurement;
  if (measurement.countsByVoltage.size > 0) {
    const histograms = histogramsOf(measurement, stateCount);
    return { wearCycles, ageHours, ...momentsOf(histograms), histograms };
  }
  for (let state = 0; state < stateCount; state++) {
    const missing = (['mean', 'deviation'] as const).find(
      (quantity) => measurement[quantity][state] === undefined,
    );
    if (missing) {
      throw new RangeError(
        `expected all ${stateCount} states of ${cellName(stateCount)}, got no ${missing} of state ${state}`,
      );
    }
  }
  return { wearCycles, ageHours, means, deviations };
}

export function parseTableCsv(text: string, stateCount: number): TableRow[] {
  const header = findHeader(text);
  const measurements = readMeasurements(text, header, stateCount);
  if (measurements.length === 0) throw unexpected(header.line, 'rows below the header', 'none');
  return measurements.map((measurement) =>
    inContext(`line ${measurement.line}, at ${describeCondition(measurement)}`, () => {
      const row = rowOf(measurement, stateCount);
      checkAscending('means', row.means);
      return row;
    }),
  );
}
