// Sums over GF(2) of table rows, which give both the syndromes and the error locator's values.
import { ones, or, xor, zeros } from '../core/words';
import { BchPlan } from './plan';

/** ORs into `plan.rowSum` the sum of the first `rowCount` rows in `plan.rowList`, complemented if asked. */
export function mergeRowSum<W>(plan: BchPlan, rowCount: i32, byteCount: i32, complement: bool): void {
  const list = plan.rowList;
  const listEnd = list + 4 * rowCount;
  const start = complement ? ones<W>() : zeros<W>();
  for (let offset = 0; offset < byteCount; offset += 4 * sizeof<W>()) {
    let a = start;
    let b = start;
    let c = start;
    let d = start;
    for (let entry = list; entry < listEnd; entry += 4) {
      const row = load<usize>(entry) + offset;
      a = xor<W>(a, load<W>(row));
      b = xor<W>(b, load<W>(row, sizeof<W>()));
      c = xor<W>(c, load<W>(row, 2 * sizeof<W>()));
      d = xor<W>(d, load<W>(row, 3 * sizeof<W>()));
    }
    const target = plan.rowSum + offset;
    merge<W>(target, a);
    merge<W>(target + sizeof<W>(), b);
    merge<W>(target + 2 * sizeof<W>(), c);
    merge<W>(target + 3 * sizeof<W>(), d);
  }
}

/** @inline */
function merge<W>(address: usize, word: W): void {
  store<W>(address, or<W>(load<W>(address), word));
}
