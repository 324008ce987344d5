/** A table of voltages in a profile: given as the name of a CSV file, as CSV text, or as rows. */

import { checkBoolean, describeValue } from '../../algebra/checks.ts';
import { MAX_WEAR_CYCLES } from '../condition.ts';
import type { Histograms, TableModel, TableRow } from '../models/table.ts';
import { checkAge, checkCount, MAX_BINS, MAX_CONDITIONS, parseTableCsv } from './csv-table.ts';
import {
  type Check,
  type Checks,
  checkAscending,
  checkFields,
  checkRecord,
  checkText,
  checkVoltage,
  checkWidth,
  type Fields,
  inContext,
  listOf,
  numberFrom,
} from './fields.ts';
import { textOf } from './text.ts';

/** Returns the bytes of a file that a profile names. */
export type ReadFile = (name: string) => Uint8Array;

/** Has one of `file`, `csv` and `rows`. */
export interface TableProfile {
  readonly kind?: 'table';
  readonly source?: string;
  readonly file?: string;
  /** The text, or its lines. */
  readonly csv?: string | readonly string[];
  readonly rows?: readonly TableRow[];
}

export const TABLE_DATA_FIELDS = ['file', 'csv', 'rows'] as const;

function checkStateCounts(path: string, value: unknown): readonly number[] {
  const counts = listOf(1, MAX_BINS, checkCount)(path, value);
  if (counts.some(Boolean)) return counts;
  throw new RangeError(`${path} must count some cells, got none`);
}

function rowCheck(stateCount: number): Check<TableRow> {
  const perState = <Item>(check: Check<Item>) => listOf(stateCount, stateCount, check);
  const histogramChecks: Checks<Histograms> = {
    firstBinCentre: checkVoltage,
    binWidth: checkWidth,
    counts: perState(checkStateCounts),
  };
  const checks: Checks<TableRow> = {
    wearCycles: numberFrom(0, MAX_WEAR_CYCLES),
    ageHours: checkAge,
    means: (path, value) => checkAscending(path, perState(checkVoltage)(path, value)),
    deviations: perState(checkWidth),
    histograms: (path, value) =>
      value === undefined ? undefined : checkFields(path, value, histogramChecks),
    isAssumed: checkBoolean,
  };
  return (path, value) => checkFields(path, value, checks, { isAssumed: false });
}

function checkRows(value: unknown, stateCount: number): readonly TableRow[] {
  const rows = listOf(1, MAX_CONDITIONS, rowCheck(stateCount))('model.rows', value);
  for (const [index, { wearCycles, ageHours }] of rows.entries()) {
    const first = rows.findIndex((row) => row.wearCycles === wearCycles && row.ageHours === ageHours);
    if (first < index) {
      throw new RangeError(
        `model.rows[${index}] must have its own wear or age, got those of model.rows[${first}]`,
      );
    }
  }
  if (rows.every((row) => row.isAssumed))
    throw new RangeError('model.rows must have a measured row, got only assumed ones');
  return rows;
}

function rowsOf({ file, csv, rows }: Fields, stateCount: number, readFile: ReadFile | undefined): unknown {
  if (file !== undefined) {
    const name = checkText('model.file', file);
    if (!readFile) throw new TypeError('model.file needs a readFile function; or put the text in model.csv');
    return inContext(`model.file ${name}`, () => parseTableCsv(textOf(readFile(name)), stateCount));
  }
  if (csv === undefined) return rows;
  const lines = [csv].flat();
  const odd = lines.findIndex((line) => typeof line !== 'string');
  if (odd >= 0)
    throw new TypeError(`model.csv must be text or a list of lines, got ${describeValue(lines[odd])}`);
  return inContext('model.csv', () => parseTableCsv(textOf(lines.join('\n')), stateCount));
}

export function checkTable(given: Fields, stateCount: number, readFile: ReadFile | undefined): TableModel {
  checkRecord('model', given, ['kind', 'source', ...TABLE_DATA_FIELDS]);
  const present = TABLE_DATA_FIELDS.filter((field) => given[field] !== undefined);
  if (present.length !== 1) {
    throw new RangeError(
      `model must have one of file, csv and rows, or another kind, got ${present.join(' and ') || 'none'}`,
    );
  }
  const rows = checkRows(rowsOf(given, stateCount, readFile), stateCount);
  const source = checkText('model.source', given.source ?? given.file ?? "the profile's table");
  return Object.freeze({ kind: 'table', source, rows });
}
