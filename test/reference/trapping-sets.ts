/** Trapping sets straight from their definitions, by trying every subset of the bits. */

const MEMBER_HOLDS = {
  leafless: (even) => even >= 2,
  absorbing: (even, odd) => even > odd,
  'fully-absorbing': (even, odd) => even > odd,
  fixed: (even, odd) => even >= odd,
};
const OUTSIDER_HOLDS = {
  'fully-absorbing': (even, odd) => odd === 0 || even > odd,
  fixed: (even, odd) => even >= odd,
};

function isConnected(bits, checksOf) {
  const reached = new Set([bits[0]]);
  for (const bit of reached) {
    for (const other of bits) {
      if (checksOf[other].some((check) => checksOf[bit].includes(check))) reached.add(other);
    }
  }
  return reached.size === bits.length;
}

/** Every connected set of the kind, as `{ bits, odd }`. */
export function referenceSets(code, { minSize = 1, maxSize, maxOdd, kind = 'leafless', elementary = true }) {
  const checksOf = Array.from({ length: code.n }, () => []);
  for (let check = 0; check < code.m; check++) for (const bit of code.row(check)) checksOf[bit].push(check);
  const degrees = new Array(code.m).fill(0);
  const holds = (rule, bit) => {
    const odd = checksOf[bit].filter((check) => degrees[check] % 2 === 1).length;
    return rule?.(checksOf[bit].length - odd, odd) ?? true;
  };
  const sets = [];
  const extend = (bits) => {
    if (elementary && degrees.some((degree) => degree > 2)) return;
    const odd = degrees.filter((degree) => degree % 2 === 1).length;
    if (
      bits.length >= minSize &&
      odd <= maxOdd &&
      bits.every((bit) => holds(MEMBER_HOLDS[kind], bit)) &&
      isConnected(bits, checksOf) &&
      checksOf.every((_, bit) => bits.includes(bit) || holds(OUTSIDER_HOLDS[kind], bit))
    )
      sets.push({ bits, odd });
    if (bits.length === maxSize) return;
    for (let bit = (bits.at(-1) ?? -1) + 1; bit < code.n - Math.max(0, minSize - bits.length - 1); bit++) {
      for (const check of checksOf[bit]) degrees[check]++;
      extend([...bits, bit]);
      for (const check of checksOf[bit]) degrees[check]--;
    }
  };
  extend([]);
  return sets;
}
