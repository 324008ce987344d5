// BCH parity as a shift register computes it, one bit at a time. Polynomials are lists of bits, highest degree first.

function times(a, b, polynomial) {
  const top = 2 ** (31 - Math.clz32(polynomial));
  let product = 0;
  for (let rest = b, term = a; rest > 0; rest >>= 1) {
    if (rest & 1) product ^= term;
    term = term << 1 >= top ? (term << 1) ^ polynomial : term << 1;
  }
  return product;
}

/** The product of x + r over α to α^2t and all their squares. */
export function generatorOf(polynomial, t) {
  const roots = new Set();
  for (let power = 1, element = 2; power <= 2 * t; power++, element = times(element, 2, polynomial))
    for (let root = element; !roots.has(root); root = times(root, root, polynomial)) roots.add(root);
  const terms = [1];
  for (const root of roots) {
    terms.push(0);
    for (let i = terms.length - 1; i > 0; i--) terms[i] ^= times(terms[i - 1], root, polynomial);
  }
  return terms;
}

export function parityBitsOf(bits, generator) {
  const register = new Uint8Array(generator.length - 1);
  for (const bit of bits) {
    const feedback = bit ^ register[0];
    for (let i = 0; i < register.length; i++)
      register[i] = (register[i + 1] ?? 0) ^ (feedback & generator[i + 1]);
  }
  return [...register];
}

export function isPrimitive(polynomial) {
  const order = 2 ** (31 - Math.clz32(polynomial)) - 1;
  let [element, exponent] = [2, 1];
  for (; element !== 1 && exponent <= order; exponent++) element = times(element, 2, polynomial);
  return exponent === order;
}

/** `flip` is XORed onto a bit's place in its byte: 7 for the lowest bit first, 4 for swapped nibbles. */
export const bitsOf = (bytes, flip = 0) =>
  Array.from({ length: 8 * bytes.length }, (_, bit) => (bytes[bit >> 3] >> (7 - ((bit & 7) ^ flip))) & 1);

export function bytesOf(bits, flip = 0, byteCount = Math.ceil(bits.length / 8)) {
  const bytes = new Uint8Array(byteCount);
  for (const [at, bit] of bits.entries()) bytes[at >> 3] |= bit << (7 - ((at & 7) ^ flip));
  return bytes;
}
