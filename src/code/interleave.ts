import { checkInteger } from '../algebra/checks.ts';
import { Code, checkCode } from './code.ts';
import { maxLiftingFactor } from './limits.ts';

/**
 * Several codewords as one: bit j of copy c is at position j × `copies` + c. Each entry of H becomes an
 * identity matrix, so the result is quasi-cyclic whatever the code was.
 */
export function interleave(code: Code, copies: number): Code {
  const { n, m, edges, circulants, punctured } = checkCode(code);
  checkInteger('the number of copies to interleave', copies, 1, maxLiftingFactor(n, m, edges));
  const { size, blocks, shifts, skippedColumns } = circulants;
  return Code.of(
    {
      size: size * copies,
      blocks,
      shifts: shifts.map((shift) => shift * copies),
      skippedColumns: skippedColumns * copies,
    },
    {
      punctured: Uint32Array.from(
        { length: punctured.length * copies },
        (_, i) => punctured[Math.floor(i / copies)] * copies + (i % copies),
      ),
    },
  );
}
