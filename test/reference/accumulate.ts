// Repeat-accumulate encoders as block diagrams, with one array entry per bit. Only the wiring of the
// interleavers is read from H, never the accumulators.

/** Repeats, interleaves and combines: each of `rows` sums the `source` bits that it has from `firstColumn` on. */
export function combine(rows, firstColumn, source) {
  return rows.map((row) => row.reduce((sum, column) => sum ^ (source[column - firstColumn] ?? 0), 0));
}

/** The filter 1 / g(D), from the zero state. */
export function filter(input, feedback = [0, 1]) {
  const output = [];
  input.forEach((bit, time) => {
    output.push(feedback.slice(1).reduce((sum, delay) => sum ^ (output[time - delay] ?? 0), bit));
  });
  return output;
}

export function blocksOf(bits, size) {
  return Array.from({ length: bits.length / size }, (_, block) =>
    bits.slice(block * size, (block + 1) * size),
  );
}

const transposed = (table) => table[0].map((_, column) => table.map((row) => row[column]));
const add = (a, b) => a.map((bit, i) => bit ^ b[i]);

/** One accumulator, which takes the first bit of each block, then the second of each, and so on. */
export function serialAccumulator(blocks, feedback) {
  return transposed(blocksOf(filter(transposed(blocks).flat(), feedback), blocks.length)).flat();
}

/** The sum of all blocks comes first. Rotated by one it starts the accumulator, and it is added again halfway. */
export function blockAccumulator(blocks) {
  const sum = blocks.reduce(add);
  const output = [sum];
  let state = [...sum.slice(1), sum[0]];
  blocks.slice(0, -1).forEach((block, time) => {
    state = add(state, time === Math.floor(blocks.length / 2) ? add(block, sum) : block);
    output.push(state);
  });
  return output.flat();
}

/** One accumulator for each offset in a block. */
export function parallelAccumulators(blocks) {
  return transposed(transposed(blocks).map((input) => filter(input))).flat();
}

/** RA, IRA and IRAA: each `m` rows feed an accumulator with the output of the one before. */
export function encodeChain(rows, data, { m, size, accumulator, feedback }) {
  const word = [...data];
  let source = data;
  for (const stage of blocksOf(rows, m)) {
    source = accumulator(blocksOf(combine(stage, word.length - source.length, source), size), feedback);
    word.push(...source);
  }
  return word;
}

/** ARA: a precoder on the first data, then an IRA encoder whose two kinds of check take turns. */
export function encodeAra(rows, data, { size, accumulator, precoder = accumulator }) {
  const group = rows.length / 3;
  const precoded = precoder(blocksOf(data.slice(0, group), size));
  const [even, odd] = blocksOf(rows.slice(group), group).map((checks) =>
    blocksOf(combine(checks, group, [...data.slice(group), ...precoded]), size),
  );
  return [...data, ...precoded, ...accumulator(even.flatMap((block, i) => [block, odd[i]]))];
}
