/** A table of voltages in a profile: given as rows, as CSV text, or as the name of a CSV file. */

import { checkBoolean } from '../../algebra/checks.ts';
import { MAX_AGE_HOURS, MAX_WEAR_CYCLES } from '../condition.ts';
import type { TableModel, TableRow } from '../models/table.ts';
import {
  checkAscending,
  checkFields,
  checkObject,
  checkText,
  checkVoltage,
  checkWidth,
  type Fields,
  listOf,
  numberFrom,
} from './fields.ts';

/** Returns the bytes of a file that a profile names. */
export type ReadFile = (name: string) => Uint8Array;

export interface TableProfile {
  readonly kind?: 'table';
  readonly source?: string;
  readonly rows?: readonly Omit<TableRow, 'histograms'>[];
}

export const TABLE_DATA_FIELDS = ['file', 'csv', 'rows'] as const;

export function checkTable(given: Fields, stateCount: number, _readFile: ReadFile | undefined): TableModel {
  checkObject('model', given, ['kind', 'source', 'rows']);
  const checks = {
    wearCycles: numberFrom(0, MAX_WEAR_CYCLES),
    ageHours: numberFrom(0, MAX_AGE_HOURS),
    means: (path: string, value: unknown) =>
      checkAscending(path, listOf(stateCount, stateCount, checkVoltage)(path, value)),
    deviations: listOf(stateCount, stateCount, checkWidth),
    isAssumed: checkBoolean,
  };
  const rows = listOf(1, 256, (path, row) => checkFields(path, row, checks, { isAssumed: false }));
  const source = checkText('model.source', given.source ?? "the profile's table");
  return Object.freeze({ kind: 'table', source, rows: rows('model.rows', given.rows) });
}
