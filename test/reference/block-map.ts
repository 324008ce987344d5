/** Bitwise MAP by listing every codeword, and a turbo decoder made of it. */

/** All words of `length` bits that satisfy the rows, as numbers with position i as bit i. */
export function listCodewords(length, rows) {
  const holds = (word) => rows.every((row) => row.reduce((sum, bit) => sum ^ ((word >> bit) & 1), 0) === 0);
  return Array.from({ length: 2 ** length }, (_, word) => word).filter(holds);
}

/** What the other bits' LLRs say of each bit. */
export function extrinsics(codewords, llrs) {
  return llrs.map((_, target) => {
    const likelihood = [0, 0];
    for (const word of codewords) {
      const cost = llrs.reduce((sum, llr, bit) => sum + (bit !== target && (word >> bit) & 1 ? llr : 0), 0);
      likelihood[(word >> target) & 1] += Math.exp(-cost);
    }
    return Math.log(likelihood[0] / likelihood[1]);
  });
}

/** The posteriors after each block, a list of rows, has had `passes` turns. */
export function turboPosteriors(blocks, llrs, passes) {
  const posteriors = [...llrs];
  const states = blocks.map((rows) => {
    const bits = [...new Set(rows.flat())];
    const local = rows.map((row) => row.map((bit) => bits.indexOf(bit)));
    return { bits, codewords: listCodewords(bits.length, local), messages: bits.map(() => 0) };
  });
  for (let pass = 0; pass < passes; pass++) {
    for (const state of states) {
      const inputs = state.bits.map((bit, i) => posteriors[bit] - state.messages[i]);
      state.messages = extrinsics(state.codewords, inputs);
      for (const [i, bit] of state.bits.entries()) posteriors[bit] = inputs[i] + state.messages[i];
    }
  }
  return posteriors;
}
