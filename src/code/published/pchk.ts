/** Radford Neal's parity-check files: 32-bit numbers, in which -r starts row r, c is a one, and 0 is the end. */
import { fault, numbersOf, type Variable } from './arrays.ts';

/** A magic number, the rows and the columns. */
const HEADER_NUMBERS = 3;

export function readPchk(file: Uint8Array): Variable[] {
  const numbers = numbersOf(file, 'i4');
  const last = numbers.length - 1;
  if (last < HEADER_NUMBERS || numbers.at(last) !== 0)
    throw fault('a final 0', 'none; the file may be cut off');
  const forEach: Variable['forEach'] = (visit) => {
    for (let at = HEADER_NUMBERS, row = 0; at < last; at++) {
      const number = numbers.at(at);
      if (number < 0) row = -number;
      else visit(row - 1, number - 1, 1);
    }
  };
  return [{ name: 'H', shape: [numbers.at(1), numbers.at(2)], forEach }];
}
