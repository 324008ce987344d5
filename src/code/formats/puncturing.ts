import { complement } from '../../algebra/sparse-matrix.ts';
import { CodeFormatError, quote, unexpected } from './error.ts';
import type { Note } from './scanner.ts';

/** The comment that records ascending punctured positions, or nothing if there are none. */
export function puncturingComment(
  marker: string,
  punctured: Uint32Array,
  maxLineLength = Number.POSITIVE_INFINITY,
): string {
  const ranges: string[] = [];
  for (let first = 0, last = 0; first < punctured.length; first = ++last) {
    while (punctured[last + 1] === punctured[last] + 1) last++;
    ranges.push(`${punctured[first] + 1}${last > first ? `-${punctured[last] + 1}` : ''}`);
  }
  const lines: string[] = [];
  for (const range of ranges) {
    if (lines.length === 0 || lines[lines.length - 1].length + 1 + range.length > maxLineLength)
      lines.push(`${marker} punctured columns:`);
    // Spaces, not commas, so that a spreadsheet keeps the comment in one cell.
    lines[lines.length - 1] += ` ${range}`;
  }
  return lines.map((line) => `${line}\n`).join('');
}

/** The positions that a comment lists, with any that the format itself gave, ascending from 0. */
export function puncturedPositions(
  n: number,
  note: Note | undefined,
  known: ArrayLike<number> = [],
): ArrayLike<number> {
  if (!note) return known;
  const { line, text } = note;
  const isListed = new Uint8Array(n);
  for (const [range] of text.matchAll(/[^\s,;"]+/g)) {
    const match = /^(\d+)(?:-(\d+))?$/.exec(range);
    const first = Number(match?.[1]);
    const last = Number(match?.[2] ?? first);
    if (!(first >= 1 && first <= last && last <= n))
      throw unexpected(line, `a punctured column or range (1-${n})`, quote(range));
    for (let column = first; column <= last; column++) {
      if (isListed[column - 1]++) throw new CodeFormatError(line, `column ${column} is punctured twice`);
    }
  }
  const sent = complement(n, known).filter((column) => !isListed[column]);
  if (sent.length === 0) throw allPunctured(line, n);
  return complement(n, sent);
}

export function allPunctured(line: number, n: number): CodeFormatError {
  return unexpected(line, 'at least one column to be sent', `all ${n} punctured`);
}
