// A channel of one's own: an SLC page in which charge loss misreads programmed cells (0) three times as often as
// erased ones (1). `at` is the RBER.
//   flash-ldpc simulate flash-1k --channel examples/my-channel.js --at 0.006 --axis-title RBER

/** @type {import('flash-ldpc/simulate').ChannelModule} */
export default (code, at) => {
  const flipRates = [1.5 * at, 0.5 * at];
  const llrOfRead = [
    Math.log((1 - flipRates[0]) / flipRates[1]),
    Math.log(flipRates[0] / (1 - flipRates[1])),
  ];
  return {
    send(word, llrs, random) {
      for (let bit = 0; bit < code.n; bit++) {
        const stored = (word[bit >> 3] >> (7 - (bit & 7))) & 1;
        llrs[bit] = llrOfRead[random() < flipRates[stored] ? 1 - stored : stored];
      }
    },
  };
};
