/** Finds the header of a table of voltages, and what each column holds. */

import { CodeFormatError, quote } from '../../code/formats/error.ts';
import { HOURS_PER_UNIT } from '../condition.ts';
import { type CsvRow, csvRows, DELIMITERS } from './csv-cells.ts';

const KEYS = ['wear', 'age', 'state', 'voltage'] as const;
const QUANTITIES = ['mean', 'deviation', 'count'] as const;
type Key = (typeof KEYS)[number];
export type Quantity = (typeof QUANTITIES)[number];

export interface Column<Role = Key | Quantity> {
  readonly index: number;
  readonly role: Role;
  /** Undefined if the column `state` gives it. */
  readonly state: number | undefined;
  readonly words: readonly string[];
  /** From brackets in the name, or from the row of units. Cells may repeat it after their number. */
  readonly unit: string;
}

export interface Header extends CsvRow {
  readonly delimiter: string;
  /** Later than `line` if a row of units follows the names. */
  readonly lastLine: number;
  readonly keys: Readonly<Partial<Record<Key, number>>>;
  readonly values: readonly Column<Quantity>[];
  /** For ages without a unit of their own. */
  readonly hoursPerUnit: number | undefined;
}

const MAX_ROWS_ABOVE_HEADER = 100;
const MAX_NAME_LENGTH = 100;

const NAMES: Record<Key | Quantity, RegExp> = {
  wear: /^(wear|(wear |p ?e |program erase )?cycles?|p ?e|pec)( count)?$/,
  age: /^(age|retention( time| age)?|(?=hours|days|weeks|months|years))( in)? ?(\w+)?$/,
  state: /^(cell )?state$/,
  voltage: /^((threshold )?voltage|v ?th?|bin( cent(re|er))?)$/,
  mean: /^(means?|average|mu|[μµ])$/,
  deviation: /^((standard |std )?dev(iations?)?|st ?dev|std|sd|sigma|σ)$/,
  count: /^(counts?|cells)$/,
};

const AGE_UNITS: readonly [RegExp, number][] = [
  [/^(h|hrs?|hours?)$/, HOURS_PER_UNIT.h],
  [/^(d|days?)$/, HOURS_PER_UNIT.d],
  [/^(w|weeks?)$/, HOURS_PER_UNIT.w],
  [/^(mo|months?)$/, HOURS_PER_UNIT.mo],
  [/^(y|yrs?|years?)$/, HOURS_PER_UNIT.y],
];

export function hoursPer(unit: string): number | undefined {
  return AGE_UNITS.find(([pattern]) => pattern.test(unit.toLowerCase()))?.[1];
}

/** ER or erased is 0. The others are numbers, perhaps after P, S or L. */
export function stateNamed(name: string): number | undefined {
  if (/^(e|er|erased?)$/i.test(name)) return 0;
  const digits = /^(?:[psl]|state)? ?(\d{1,2})(?:[.,]0+)?$/i.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function describeColumn(name: string, index: number): Column[] {
  if (name.length > MAX_NAME_LENGTH) return [];
  const [brackets = '', unit = ''] = /[([](.*)[)\]]/.exec(name) ?? [];
  const spaced = name.replace(brackets, ' ').replace(/(?<=[a-z]{2})(?=[A-Z\d])/g, ' ');
  const words = spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  const roleOf = (parts: readonly string[], roles: readonly (Key | Quantity)[]) =>
    roles.find((role) => NAMES[role].test(parts.join(' ')));
  const column = (role: Column['role'] | undefined, state?: number) =>
    role ? [{ index, role, state, words, unit: unit.trim() }] : [];

  const bareState = stateNamed(words.join(' '));
  if (bareState !== undefined) return column('count', bareState);
  const stateAt = words.findIndex((word) => stateNamed(word) !== undefined);
  const quantity = stateAt >= 0 ? roleOf(words.toSpliced(stateAt, 1), QUANTITIES) : undefined;
  return quantity
    ? column(quantity, stateNamed(words[stateAt]))
    : column(roleOf(words, [...KEYS, ...QUANTITIES]));
}

/** The row near the top, and the delimiter, that give the most kinds of column. */
function likeliestHeader(text: string) {
  let best = { row: { line: 1, cells: [] } as CsvRow, delimiter: ',', columns: [] as Column[], kinds: 0 };
  for (const delimiter of DELIMITERS) {
    let rowsAbove = 0;
    for (const row of csvRows(text, delimiter)) {
      const columns = row.cells.flatMap(describeColumn);
      // Any small number could name a state, so counts are no sign of a header.
      const kinds = new Set(columns.map(({ role }) => role).filter((role) => role !== 'count')).size;
      if (kinds > best.kinds) best = { row, delimiter, columns, kinds };
      if (++rowsAbove > MAX_ROWS_ABOVE_HEADER) break;
    }
  }
  return best;
}

/** The row below the names, if it has units and no numbers. */
function unitsRow(text: string, delimiter: string, names: CsvRow): CsvRow | undefined {
  for (const row of csvRows(text, delimiter)) {
    if (row.line <= names.line) continue;
    const hasUnits = row.cells.slice(1).some(Boolean) && !/^#|\d/.test(row.cells.join(''));
    return hasUnits && row.cells.join() !== names.cells.join() ? row : undefined;
  }
}

export function findHeader(text: string): Header {
  const { row, delimiter, columns: named } = likeliestHeader(text);
  const units = unitsRow(text, delimiter, row);
  const columns = named.map((column) => ({
    ...column,
    unit: column.unit || (units?.cells[column.index] ?? '').replace(/[-()[\]]/g, ''),
  }));
  const fail = (cause: string) => new CodeFormatError(row.line, cause);
  const nameOf = (column: Column) => quote(row.cells[column.index]);
  const find = (role: Column['role']) => columns.find((column) => column.role === role);
  const demand = (role: Column['role']) => {
    const column = find(role);
    if (column) return column;
    throw fail(`expected a column named ${role}, got ${quote(row.cells.join(delimiter))}`);
  };
  if (columns.length === 0) throw fail('expected a header such as wear,age,state,mean,deviation, got none');

  const [wear, age] = [demand('wear'), demand('age')];
  const isHistogram = find('voltage') && !find('mean') && !find('deviation');
  const quantities: Quantity[] = isHistogram ? ['count'] : ['mean', 'deviation'];
  quantities.forEach(demand);
  const values = columns.filter((column): column is Column<Quantity> =>
    quantities.includes(column.role as Quantity),
  );
  const keys = [wear, age];
  if (values.some(({ state }) => state === undefined)) keys.push(demand('state'));
  if (isHistogram) keys.push(demand('voltage'));

  for (const column of [...keys, ...values]) {
    const twin = columns.find(
      (other) => other !== column && other.role === column.role && other.state === column.state,
    );
    if (twin) throw fail(`expected one column for ${column.role}, got ${nameOf(column)} and ${nameOf(twin)}`);
  }
  const [first, ...others] = values.filter(({ unit }) => unit);
  const odd = others.find(({ unit }) => unit.toLowerCase() !== first.unit.toLowerCase());
  if (odd) throw fail(`expected one unit for all values, got ${nameOf(first)} and ${nameOf(odd)}`);
  if (/^k|10|thousand/i.test(wear.unit)) throw fail(`expected wear in single cycles, got ${nameOf(wear)}`);
  return {
    ...row,
    delimiter,
    lastLine: (units ?? row).line,
    keys: Object.fromEntries(keys.map(({ role, index }) => [role, index])),
    values,
    hoursPerUnit: hoursPer(age.unit || age.words[age.words.length - 1]),
  };
}
