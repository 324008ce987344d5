/** The light stabilizers over which approximate degenerate decoding sums. */
import { rowsOf } from '../../../../algebra/sparse-matrix.ts';
import type { QuantumCode } from '../../code/code.ts';
import { bitsOfPauli, pauliOfBits, pauliWeight } from '../../code/pauli.ts';

const MAX_STABILIZERS = 20_000;

/**
 * The binary vectors of the stabilizers up to a weight, the identity apart: all products of one or two checks, and
 * all that further checks lead to without passing that weight. With `pauli`, only of the checks made of it.
 */
export function lightStabilizers(code: QuantumCode, maxWeight: number, pauli?: number): number[][] {
  if (maxWeight === 0) return [];
  const isOfPauli = (bit: number) => pauli === undefined || 1 << (bit & 1) === pauli;
  const checks = rowsOf(code.generators).filter((bits) => bits.every(isOfPauli));
  const found = new Map<string, number[]>();
  const queue: Iterable<number>[] = [[], ...checks];
  for (const from of queue) {
    const operator = pauliOfBits(code.n, from);
    let weight = pauliWeight(operator);
    const multiply = (bits: Uint32Array) => {
      for (const bit of bits) {
        weight -= Math.sign(operator[bit >> 1]);
        operator[bit >> 1] ^= 1 << (bit & 1);
        weight += Math.sign(operator[bit >> 1]);
      }
    };
    for (const check of checks) {
      multiply(check);
      const product = weight > 0 && weight <= maxWeight ? bitsOfPauli(operator) : undefined;
      multiply(check);
      if (!product || found.has(product.join())) continue;
      found.set(product.join(), product);
      queue.push(product);
    }
    if (found.size > MAX_STABILIZERS) {
      throw new RangeError(
        `stabilizerWeight ${maxWeight} takes in more than ${MAX_STABILIZERS} stabilizers; choose a lower one`,
      );
    }
  }
  return [...found.values()];
}
