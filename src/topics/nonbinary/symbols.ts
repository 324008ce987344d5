/** Symbols to and from the packed bits that a codec takes and gives. */
import { bytesForBits, flipBit, getBit } from '../../algebra/bits.ts';
import { checkArray, checkInteger } from '../../algebra/checks.ts';
import { checkNonBinary, type NonBinaryCode } from './code.ts';

/** The symbols of a codeword or of its data, packed. */
export function packSymbols(code: NonBinaryCode, symbols: ArrayLike<number>): Uint8Array {
  const { bitsPerSymbol, fieldSize } = checkNonBinary(code);
  const count = checkInteger('the number of symbols', symbols?.length, 0, code.symbolCount);
  const bytes = new Uint8Array(bytesForBits(count * bitsPerSymbol));
  for (let index = 0; index < count; index++) {
    const symbol = checkInteger('a symbol', symbols[index], 0, fieldSize - 1);
    for (let bit = 0; bit < bitsPerSymbol; bit++)
      if ((symbol >> bit) & 1) flipBit(bytes, (index + 1) * bitsPerSymbol - 1 - bit);
  }
  return bytes;
}

/** The `count` symbols that `bytes` hold: `code.symbolCount` in a codeword, and `code.dataSymbols` in its data. */
export function unpackSymbols(code: NonBinaryCode, bytes: Uint8Array, count: number): Uint8Array {
  const { bitsPerSymbol } = checkNonBinary(code);
  checkInteger('the number of symbols', count, 0, code.symbolCount);
  checkArray('bytes', bytes, Uint8Array, bytesForBits(count * bitsPerSymbol));
  const symbols = new Uint8Array(count);
  for (let bit = 0; bit < count * bitsPerSymbol; bit++) {
    const index = Math.floor(bit / bitsPerSymbol);
    symbols[index] = (symbols[index] << 1) | getBit(bytes, bit);
  }
  return symbols;
}
