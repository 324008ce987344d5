/** Hamming codes: plain, extended, shortened, and the double-extended (128,119). */
import { checkChoice, checkInteger, checkOptions } from '../algebra/checks.ts';
import { GaloisField } from '../algebra/galois-field.ts';
import { complement } from '../algebra/sparse-matrix.ts';
import { Code } from '../code/code.ts';

export const HAMMING_FORMS = ['plain', 'extended', 'double-extended'] as const;
export type HammingForm = (typeof HAMMING_FORMS)[number];

export interface HammingOptions {
  n: number;
  k: number;
  /** By default `double-extended` for (128,119), else `extended` if n - k checks suffice for it, else `plain`. */
  form?: HammingForm;
  /** The field's primitive polynomial, as bits. By default the least, but x^7 + x^3 + 1 for GF(128). */
  polynomial?: number;
}

const MAX_CHECKS = 20;
/** From Huang, "Details for Hamming(68,60) Code". */
const POLYNOMIAL_OF_GF_128 = 0x89;
const DOUBLE_EXTENDED = { n: 128, k: 119, parityLabels: [63, 95, 111, 119, 121, 123, 125, 126, 127] };

/** Bit i of a column is its entry in row i. */
function codeOfColumns(checks: number, columns: readonly number[]): Code {
  const positions = [...columns.keys()];
  const rows = Array.from({ length: checks }, (_, row) => positions.filter((at) => (columns[at] >> row) & 1));
  return Code.fromRows(columns.length, rows);
}

/** A column is its label's seven bits, a function of the lowest three, and a 1. */
function doubleExtendedCode(): Code {
  const { n, k, parityLabels } = DOUBLE_EXTENDED;
  const columns = [...complement(n, parityLabels), ...parityLabels].map((label) => {
    const [s0, s1, s2] = [0, 1, 2].map((bit) => Boolean((label >> bit) & 1));
    const s7 = (s0 && s2) || (!s0 && !s1 && !s2) || (s0 && s1 && !s2);
    return label | (Number(s7) << 7) | (1 << 8);
  });
  return codeOfColumns(n - k, columns);
}

/** Column i of H is α^i, with a 1 below it if the code is extended. The parity is the last n - k bits. */
export function hammingCode(options: HammingOptions): Code {
  checkOptions('options', options, ['n', 'k', 'form', 'polynomial']);
  const n = checkInteger('n', options.n, 3, 2 ** MAX_CHECKS - 1);
  const leastChecks = Math.ceil(Math.log2(n + 1));
  const k = checkInteger(`k for n = ${n}`, options.k, Math.max(1, n - MAX_CHECKS), n - leastChecks);
  const checks = n - k;
  const canDoubleExtend = n === DOUBLE_EXTENDED.n && k === DOUBLE_EXTENDED.k;
  const forms = HAMMING_FORMS.slice(0, canDoubleExtend ? 3 : n <= 2 ** (checks - 1) ? 2 : 1);
  const form = checkChoice(`the form of Hamming(${n},${k})`, options.form ?? forms.at(-1), forms);
  if (form === 'double-extended') {
    if (options.polynomial === undefined) return doubleExtendedCode();
    throw new RangeError('the double-extended code has no polynomial; give the form extended or plain');
  }

  const size = 2 ** (form === 'extended' ? checks - 1 : checks);
  const { polynomial = size === 128 ? POLYNOMIAL_OF_GF_128 : undefined } = options;
  const field = new GaloisField(size, { polynomial });
  const overallCheck = form === 'extended' ? size : 0;
  const columns = Array.from({ length: n }, (_, i) => (i < size - 1 ? field.power(i) : 0) | overallCheck);
  return codeOfColumns(checks, columns);
}
