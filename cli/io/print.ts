import type { RecipeListing } from '../../src/construct/index.ts';
import type { ByteRange } from '../../src/image/reader.ts';
import { formatCount } from '../../src/render/html.ts';
import { oneLine } from './errors.ts';
import type { Output } from './output.ts';

const RANGES_PER_LINE = 6;

/** A label and its text. A row whose text is empty or false is left out. */
export type Row = readonly [label: string, text: string | number | false | undefined];

export { formatCount };

export function describeGirth(girth: number): number | string {
  return Number.isFinite(girth) ? girth : 'no cycles';
}

export function describeProfile(profile: Readonly<Record<number, number>>): string {
  return Object.entries(profile)
    .map(([weight, count]) => `${count} of weight ${weight}`)
    .join(', ');
}

/** Of a table keyed "a,b". */
export function describeSets(counts: Readonly<Record<string, number>>): string {
  const classes = Object.entries(counts).map(([name, count]) => `${formatCount(count)} (${name})`);
  return classes.join(', ') || 'no sets';
}

/** Every range, with `end` excluded, a few to a row. */
export function lostRows(lost: readonly ByteRange[]): Row[] {
  const rows: Row[] = [];
  for (let first = 0; first < lost.length; first += RANGES_PER_LINE) {
    const ranges = lost
      .slice(first, first + RANGES_PER_LINE)
      .map(({ start, end }) => `[${start}, ${end ?? 'end'})`);
    rows.push([first === 0 ? 'lost bytes' : '', ranges.join(' ')]);
  }
  return rows;
}

function alignRows(rows: readonly Row[]): string[] {
  const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return rows.map(([label, text]) => `${label.padEnd(width)}  ${oneLine(String(text))}`);
}

/** Prints a result as JSON or as lines: to stdout, unless the command's data is going there. */
export function printLines(
  asJson: boolean | undefined,
  result: object,
  lines: () => string[],
  output?: Output,
): void {
  const text = asJson ? JSON.stringify(result) : lines().join('\n');
  (output?.isStandardOutput ? process.stderr : process.stdout).write(`${text}\n`);
}

export function printResult(
  asJson: boolean | undefined,
  result: object,
  rows: readonly Row[],
  output?: Output,
): void {
  printLines(asJson, result, () => alignRows(rows.filter(([, text]) => text || text === 0)), output);
}

/** The start of a list that only --json gives whole. */
export function describeList(items: readonly (string | number)[], most: number): string {
  const more = items.length > most ? ` and ${items.length - most} more, which --json lists` : '';
  return items.slice(0, most).join(' ') + more;
}

/** Lines of right-aligned columns. */
export function formatTable(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  '));
}

/** The same, but the last column is text of any length. */
export function tableWithText(rows: readonly (readonly string[])[]): string[] {
  return formatTable(rows.map((row) => row.slice(0, -1))).map((line, i) => `${line}  ${rows[i].at(-1)}`);
}

export function describeRecipe({ name, summary, keys, example }: RecipeListing): string {
  const rows = Object.entries(keys).map(([key, meaning]): Row => [`${key}=`, meaning]);
  return [`${name}: ${summary}`, ...alignRows([...rows, ['example', example]])].join('\n  ');
}
