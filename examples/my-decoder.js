// A decoder of one's own: layered normalized min-sum.
//   flash-ldpc simulate flash-1k --decoder examples/my-decoder.js --channel bsc --at 0.006
const MAX_ITERATIONS = 20;
const SCALE = 0.75;

function pack(bits) {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  for (let i = 0; i < bits.length; i++) bytes[i >> 3] |= bits[i] << (7 - (i & 7));
  return bytes;
}

function updateCheckNode(variables, messages, posteriors) {
  let [sign, least, second] = [1, 1e30, 1e30];
  variables.forEach((variable, edge) => {
    posteriors[variable] -= messages[edge];
    const magnitude = Math.abs(posteriors[variable]);
    if (posteriors[variable] < 0) sign = -sign;
    second = Math.min(second, Math.max(least, magnitude));
    least = Math.min(least, magnitude);
  });
  variables.forEach((variable, edge) => {
    const own = posteriors[variable];
    messages[edge] = SCALE * (own < 0 ? -sign : sign) * (Math.abs(own) === least ? second : least);
    posteriors[variable] += messages[edge];
  });
}

/** @type {import('flash-ldpc/simulate').DecoderModule} */
export default (code) => {
  const checks = Array.from({ length: code.m }, (_, row) => code.row(row));
  const messages = checks.map((variables) => new Float32Array(variables.length));
  return {
    decode(llrs) {
      for (const row of messages) row.fill(0);
      const isSatisfied = (variables) => variables.reduce((sum, bit) => sum ^ (llrs[bit] < 0), 0) === 0;
      let iterations = 0;
      for (; iterations < MAX_ITERATIONS && !checks.every(isSatisfied); iterations++)
        for (let row = 0; row < code.m; row++) updateCheckNode(checks[row], messages[row], llrs);
      const bits = new Uint8Array(code.n).map((_, bit) => llrs[bit] < 0);
      const data = pack(code.informationPositions.map((bit) => bits[bit]));
      // `word` is optional. It lets `floor` and `replay` name the trapping sets that failures end in.
      return { ok: checks.every(isSatisfied), data, iterations, word: pack(bits) };
    },
  };
};
