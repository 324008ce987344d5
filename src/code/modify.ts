/** Codes derived from other codes. */
import { checkInteger } from '../algebra/checks.ts';
import { complement, selectColumns } from '../algebra/sparse-matrix.ts';
import { Code, checkCode, checkIndices } from './code.ts';

/**
 * Fixes information bits at 0 and removes them, so n and k fall alike. A number means that many from the
 * front, which keeps a quasi-cyclic code on the fast kernels.
 */
export function shorten(code: Code, bits: number | ArrayLike<number>): Code {
  const { informationPositions, k, n } = checkCode(code);
  const removed =
    typeof bits === 'number'
      ? informationPositions.subarray(0, checkInteger('the number of bits to shorten', bits, 0, k - 1))
      : checkIndices('the positions to shorten', bits, n);
  const isInformation = new Uint8Array(n);
  for (const position of informationPositions) isInformation[position] = 1;
  const parity = removed.find((position) => !isInformation[position]);
  if (parity !== undefined)
    throw new RangeError(`only information positions can be shortened; ${parity} is parity`);
  checkInteger('the number of positions to shorten', removed.length, 0, k - 1);

  const kept = complement(n, removed);
  const wasPunctured = new Set(code.punctured);
  const punctured = Array.from(kept.keys()).filter((position) => wasPunctured.has(kept[position]));
  return Code.of(selectColumns(code.matrix, kept), { punctured, lastResort: code.lastResort });
}

/** Marks more positions as not sent; n and k stay. A number means that many of the last parity bits sent. */
export function puncture(code: Code, bits: number | ArrayLike<number>): Code {
  const already = new Set(checkCode(code).punctured);
  let added: Uint32Array;
  if (typeof bits === 'number') {
    const sentParity = code.elimination.pivotColumns.filter((position) => !already.has(position));
    added = sentParity.subarray(
      sentParity.length - checkInteger('the number of bits to puncture', bits, 0, sentParity.length),
    );
  } else added = checkIndices('the positions to puncture', bits, code.n);
  const source = code.circulantSize > 1 ? code.circulants : code.matrix;
  return Code.of(source, { punctured: [...new Set([...already, ...added])], lastResort: code.lastResort });
}
