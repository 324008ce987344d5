/** The ways in which files spell the elements of a field, and its polynomial. */
import { GaloisField } from '../../../algebra/galois-field.ts';
import { CodeFormatError, quote } from '../../../code/formats/error.ts';
import type { Note } from '../../../code/formats/scanner.ts';

export const WRITTEN_LABEL_FORMS = ['elements', 'exponents'] as const;
export const LABEL_FORMS = [...WRITTEN_LABEL_FORMS, 'exponents-plus-one'] as const;
export type WrittenLabelForm = (typeof WRITTEN_LABEL_FORMS)[number];
export type LabelForm = (typeof LABEL_FORMS)[number];

/** Programs agree on the polynomial of every other field. For this one, some take x^7+x+1 and some x^7+x^3+1. */
const DISPUTED_FIELD_SIZE = 128;
const TERM = /^(?:1|x(?:\^(\d))?)$/;

/** The numbers of one file that stand for labels. */
export interface Spellings {
  readonly fieldSize: number;
  /** The forms in which files of its layout are written. */
  forms: readonly LabelForm[];
  /** The first line with a 0, which no element is, and with q - 1, which no exponent is. */
  zeroLine?: number;
  topLine?: number;
  firstLine: number;
}

export function describePolynomial(polynomial: number): string {
  const powers = [8, 7, 6, 5, 4, 3, 2, 1, 0].filter((power) => (polynomial >> power) & 1);
  return powers.map((power) => ['1', 'x'][power] ?? `x^${power}`).join('+');
}

/** Takes `19`, `0x13` or `x^4+x+1`. */
export function parsePolynomial(text: string): number {
  const bare = text.toLowerCase().replace(/^[\s,;"]+|[\s,;"]+$/g, '');
  if (/^(\d{1,9}|0x[\da-f]{1,8})$/.test(bare)) return Number(bare);
  const powers = bare.split(/[\s,;"]*\+[\s,;"]*/).map((term) => {
    const match = TERM.exec(term);
    return match ? Number(match[1] ?? (term === 'x' ? 1 : 0)) : Number.NaN;
  });
  if (powers.some(Number.isNaN) || new Set(powers).size < powers.length)
    throw new RangeError(`expected a polynomial such as x^4+x+1 or 19, got ${quote(text.trim())}`);
  return powers.reduce((sum, power) => sum + 2 ** power, 0);
}

/** What an option and a comment say, which must agree. */
function stated<Value>(
  name: string,
  option: Value | undefined,
  noted: Value | undefined,
  note?: Note,
): Value | undefined {
  if (note && option !== undefined && noted !== undefined && option !== noted)
    throw new CodeFormatError(
      note.line,
      `the file gives its ${name} as ${noted}, and the option as ${option}`,
    );
  return option ?? noted;
}

export function needsPolynomial({ size, degree }: GaloisField, polynomial: number): boolean {
  return size === DISPUTED_FIELD_SIZE || polynomial !== size + new GaloisField(size).power(degree);
}

/** Undefined for the usual one. */
export function choosePolynomial(
  fieldSize: number,
  option: number | undefined,
  note: Note | undefined,
  line: number,
): number | undefined {
  let noted: number | undefined;
  try {
    noted = note && parsePolynomial(note.text);
    if (noted !== undefined) new GaloisField(fieldSize, { polynomial: noted });
  } catch (error) {
    throw new CodeFormatError(note?.line ?? line, (error as Error).message);
  }
  const polynomial = stated('polynomial', option, noted, note);
  if (polynomial !== undefined || fieldSize !== DISPUTED_FIELD_SIZE) return polynomial;
  throw new CodeFormatError(
    line,
    'the polynomial of GF(128) is ambiguous, as both x^7+x+1 (131) and x^7+x^3+1 (137) are in use; ' +
      'set the polynomial option, or FILE:polynomial=137 on the command line',
  );
}

/** The form that an option or a comment states, or else the only one that the numbers allow. */
export function chooseLabelForm(
  spellings: Spellings,
  option: LabelForm | undefined,
  note: Note | undefined,
): LabelForm {
  const { fieldSize, forms, zeroLine, topLine, firstLine } = spellings;
  const firstWord = note?.text.toLowerCase().match(/[\w-]+/)?.[0];
  const noted = LABEL_FORMS.find((known) => known === firstWord);
  const form = stated('labels', option, noted, note);
  const faultLineOf = (candidate: LabelForm) => (candidate === 'exponents' ? topLine : zeroLine);
  if (form) {
    const line = faultLineOf(form);
    if (line === undefined) return form;
    const [range, actual] =
      form === 'exponents' ? [`0 to ${fieldSize - 2}`, fieldSize - 1] : [`1 to ${fieldSize - 1}`, 0];
    throw new CodeFormatError(line, `expected labels as ${form} (${range}), got ${actual}`);
  }

  // In GF(4), α^e is the element e + 1.
  const distinct = forms.filter((candidate) => fieldSize > 4 || candidate !== 'exponents-plus-one');
  const possible = distinct.filter((candidate) => faultLineOf(candidate) === undefined);
  if (possible.length === 1) return possible[0];
  if (possible.length === 0) {
    const other = topLine ? `, but line ${topLine} has ${fieldSize - 1}, which no exponent is` : '';
    throw new CodeFormatError(
      zeroLine ?? firstLine,
      `a label is 0, which only an exponent can be${other || '; set the labels option, or FILE:labels=exponents on the command line'}`,
    );
  }
  throw new CodeFormatError(
    firstLine,
    `the labels are ambiguous, as they may be ${possible.join(' or ')}; ` +
      `set the labels option, or FILE:labels=${possible.join('|')} on the command line`,
  );
}

export function elementOf(field: GaloisField, form: LabelForm, value: number): number {
  return form === 'elements' ? value : field.power(form === 'exponents' ? value : value - 1);
}
