/** Matrices that are written out in MATLAB, Python or C source. Nothing is run. */
import type { Reading } from './options.ts';
import { chooseVariable, SIZE_NAME } from './variables.ts';

const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|(?:%|#|\/\/).*/g;
/** A name, C's dimensions, `=`, any calls such as `np.array(`, and the opening bracket. */
const ASSIGNMENT =
  /\b([a-z_][\w.]{0,63})\s{0,9}(?:\[[^\]=\n]{0,40}\]\s{0,9}){0,3}=[\s.\\]{0,80}(?:[\w.]{1,40}\(\s{0,80}){0,3}(?=[[{])/gi;
const NUMBERS_ONLY = /^[\d\s.,;eE+\-[\]{}]*$/;
/** What may follow a literal that is the whole value: no operator, and no transpose. */
const STATEMENT_END = /^[ \t]*($|[\r\n;,)])/;
const STATED_SIZE = new RegExp(
  `(?<![\\w.])(?:${SIZE_NAME})"?[ \\t]*[=:][ \\t]*(\\d+)(?![ \\t]*[-+*/^:\\d.])`,
  'gi',
);

const lineBreaksOf = (text: string) => text.replace(/[^\r\n]+/g, '');

/** As in `Z = 27`, in code or in a comment, if the file has just one such size. */
export function statedSizeOf(text: string): number | undefined {
  const sizes = new Set(Array.from(text.matchAll(STATED_SIZE), ([, digits]) => Number(digits)));
  return sizes.size === 1 ? [...sizes][0] || undefined : undefined;
}

function endOfLiteral(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '[' || text[at] === '{') depth++;
    else if ((text[at] === ']' || text[at] === '}') && --depth === 0) return at + 1;
  }
  return text.length;
}

/** MATLAB's `...` joins lines. Their breaks move to the row's end, so that later lines keep their numbers. */
function joinContinuedLines(literal: string): string {
  // In nested brackets, dots are rows that NumPy has left out.
  if (literal.lastIndexOf('[') > 0) return literal;
  let owed = '';
  return literal.replace(/\.\.\.[ \t]*(\r\n?|\n)|[;\n]/g, (found, lineBreak) => {
    const [kept, next] = lineBreak ? [' ', owed + lineBreak] : [found + owed, ''];
    owed = next;
    return kept;
  });
}

/** The one literal that is meant, on its own lines. Undefined if the text assigns none. */
export function isolateLiteral(text: string, reading: Reading): string | undefined {
  const source = text.replace(COMMENT, lineBreaksOf);
  const literals: { name: string; start: number; numbers: string }[] = [];
  let end = 0;
  for (const { 0: opening, 1: name, index } of source.matchAll(ASSIGNMENT)) {
    if (index < end) continue;
    const start = index + opening.length;
    end = endOfLiteral(source, start);
    const numbers = joinContinuedLines(source.slice(start, end));
    const hasRows = numbers.split(/[;\n\]}]/).filter((row) => /\d/.test(row)).length > 1;
    if (hasRows && NUMBERS_ONLY.test(numbers) && STATEMENT_END.test(source.slice(end, end + 80)))
      literals.push({ name, start, numbers });
  }
  if (literals.length === 0) return undefined;
  const { start, numbers } = chooseVariable(literals, reading);
  return lineBreaksOf(source.slice(0, start)) + numbers;
}
