// Plain linear algebra on H given as rows of column numbers, with one array entry per bit.

export function pack(bits) {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, i) => {
    if (bit) bytes[Math.floor(i / 8)] += 2 ** (7 - (i % 8));
  });
  return bytes;
}

export function unpack(bytes, count) {
  return Array.from({ length: count }, (_, i) => (bytes[Math.floor(i / 8)] >> (7 - (i % 8))) & 1);
}

export function syndrome(rows, bits) {
  return rows.map((row) => row.reduce((sum, column) => sum ^ bits[column], 0));
}

/** The rows of a shift table, with the first `skipped` columns removed. */
export function expand(size, table, skipped = 0) {
  return table.flatMap((cells) =>
    Array.from({ length: size }, (_, r) =>
      cells
        .flatMap((cell, block) =>
          (cell === -1 ? [] : [cell].flat()).map((shift) => block * size + ((r + shift) % size)),
        )
        .map((column) => column - skipped)
        .filter((column) => column >= 0)
        .sort((a, b) => a - b),
    ),
  );
}

/** Gauss-Jordan from the last column to the first. Maps each pivot column to its row, as a bigint. */
export function eliminate(n, rows) {
  let open = rows.map((row) => row.reduce((sum, column) => sum | (1n << BigInt(column)), 0n));
  const pivots = new Map();
  for (let column = n - 1; column >= 0; column--) {
    const bit = 1n << BigInt(column);
    const pivot = open.find((row) => row & bit);
    if (!pivot) continue;
    open = open.map((row) => (row & bit ? row ^ pivot : row)).filter(Boolean);
    for (const [other, row] of pivots) if (row & bit) pivots.set(other, row ^ pivot);
    pivots.set(column, pivot);
  }
  return pivots;
}

export function informationPositions(n, pivots) {
  return Array.from({ length: n }, (_, i) => i).filter((i) => !pivots.has(i));
}

export function encode(n, pivots, data) {
  const bits = new Array(n).fill(0);
  let known = 0n;
  informationPositions(n, pivots).forEach((position, i) => {
    bits[position] = data[i];
    known |= BigInt(data[i]) << BigInt(position);
  });
  for (const [column, row] of pivots) bits[column] = (row & known).toString(2).replaceAll('0', '').length % 2;
  return bits;
}
