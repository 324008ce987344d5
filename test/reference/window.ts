// The schedule of docs/topics/coupled/sliding-window.md on the whole matrix of a chain, one row and one edge at a time.
import { pack, syndrome } from './linear.ts';
import { clamp } from './min-sum.ts';

export function decodeInWindows(code, llrs, { length, memory, window, iterations }) {
  const replicaBits = code.n / length;
  const groupRows = code.m / (length + memory);
  const rows = Array.from({ length: code.m }, (_, row) => [...code.row(row)]);
  const messages = rows.map((row) => row.map(() => 0));
  const posteriors = Array.from(llrs, (llr) => Math.max(llr, -127));
  const decide = (values) => Array.from(values, (value) => Number(value < 0));
  const replicaOf = (values, index) => values.slice(index * replicaBits, (index + 1) * replicaBits);

  const updateRow = (row, stored) => {
    const extrinsics = row.map((column, edge) => clamp(posteriors[column] - stored[edge], -128, 127));
    row.forEach((column, edge) => {
      const others = extrinsics.filter((_, other) => other !== edge);
      const magnitude = Math.min(Math.floor((192 * Math.min(128, ...others.map(Math.abs)) + 127) / 256), 31);
      stored[edge] = others.filter((extrinsic) => extrinsic < 0).length % 2 ? -magnitude : magnitude;
      posteriors[column] = clamp(extrinsics[edge] + stored[edge], -128, 127);
    });
  };

  const decided = [];
  for (let index = 0; index < length; index++) {
    const rowAfter = (groups) => Math.min((index + groups) * groupRows, code.m);
    const tested = rows.slice(rowAfter(0), rowAfter(clamp(window - memory, memory + 1, 2 * memory + 1)));
    const passes = () => !syndrome(tested, decide(posteriors)).includes(1);
    let done = 0;
    for (; done < iterations && !passes(); done++)
      for (let row = rowAfter(0); row < rowAfter(window); row++) updateRow(rows[row], messages[row]);
    const bitsOf = (replica) => decide(replicaOf(posteriors, replica));
    const hasRecanted = decided
      .slice(Math.max(0, index - memory))
      .some((earlier) => earlier.ok && String(pack(bitsOf(earlier.index))) !== String(earlier.bits));
    const read = decide(replicaOf(llrs, index));
    decided.push({
      index,
      ok: passes() && !hasRecanted && replicaOf(posteriors, index).some((value) => value !== 0),
      bits: pack(bitsOf(index)),
      corrected: bitsOf(index).filter((bit, i) => bit !== read[i]).length,
      iterations: done,
    });
  }
  return decided;
}
