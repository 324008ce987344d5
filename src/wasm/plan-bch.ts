/** The tables of the BCH kernels, which assembly/bch/plan.ts defines. */
import { countOnes, reverseByte } from '../algebra/bits.ts';
import type { GaloisField } from '../algebra/galois-field.ts';
import { degree, type Polynomial } from '../algebra/polynomial.ts';
import { gcd } from '../algebra/primes.ts';
import { type Arena, roundUp } from './arena.ts';
import {
  LEAP_BYTES,
  NARROW_BYTES,
  type PLAN_FIELDS,
  ROW_STEP_BYTES,
  STEP_BYTES,
} from './generated/bch-plan.ts';

export interface BchShape {
  readonly field: GaloisField;
  readonly t: number;
  readonly generator: Polynomial;
  readonly swapBits: boolean;
  readonly parityBytes: number;
}

const VECTOR_BYTES = 16;

function sliceTable({ generator, swapBits }: BchShape, entryBytes: number, leapBytes = 0): Uint8Array {
  const table = new Uint8Array(STEP_BYTES * 256 * entryBytes);
  const entryAt = (slice: number, value: number) => table.subarray((256 * slice + value) * entryBytes);
  const parityBits = BigInt(degree(generator));
  // x^parityBits modulo g is the remainder of a step's last bit, and each earlier bit's is x times the next one's.
  let remainder = generator ^ (1n << parityBits);
  const timesX = () => {
    remainder <<= 1n;
    if (remainder >> parityBits) remainder ^= generator;
  };
  for (let bit = 0; bit < 8 * leapBytes; bit++) timesX();
  for (let slice = STEP_BYTES - 1; slice >= 0; slice--) {
    for (let place = 0; place < 8; place++) {
      const entry = entryAt(slice, swapBits ? 0x80 >> place : 1 << place);
      let rest = remainder << (BigInt(8 * entryBytes) - parityBits);
      for (let at = entryBytes - 1; at >= 0; at--, rest >>= 8n)
        entry[at] = swapBits ? reverseByte(Number(rest & 0xffn)) : Number(rest & 0xffn);
      timesX();
    }
    for (let value = 3; value < 256; value++) {
      const lowBit = value & -value;
      const [entry, low, others] = [value, lowBit, value ^ lowBit].map((each) => entryAt(slice, each));
      for (let at = 0; at < entryBytes; at++) entry[at] = low[at] ^ others[at];
    }
  }
  return table;
}

/** The kernel numbers a byte's bits from the lowest. Padding after the parity keeps rows of zeros. */
function syndromeTable(shape: BchShape, remainderBytes: number, rowBytes: number): Uint16Array {
  const table = new Uint16Array((8 * remainderBytes * rowBytes) / 2);
  const parityBits = degree(shape.generator);
  for (let bit = 0; bit < parityBits; bit++) {
    const row = ((shape.swapBits ? bit : bit ^ 7) * rowBytes) / 2;
    for (let half = 0; half < shape.t; half++)
      table[row + half] = shape.field.power((2 * half + 1) * (parityBits - 1 - bit));
  }
  return table;
}

function traceMaskOf(field: GaloisField): number {
  let mask = 0;
  for (let bit = 0; bit < field.degree; bit++) {
    let trace = 0;
    for (let squarings = 0; squarings < field.degree; squarings++) trace ^= field.power(bit * 2 ** squarings);
    mask |= trace << bit;
  }
  return mask;
}

/** The fields of a TraceSequence. `traces` has Tr(α^e) by e, and a search reads `searchBytes` from any offset. */
function planSequence(arena: Arena, traces: Uint8Array, odd: number, searchBytes: number): number[] {
  const order = traces.length;
  const rowCount = gcd(odd, order);
  const period = order / rowCount;
  const rowBytes = period + searchBytes;
  const rows = new Uint8Array(rowCount * rowBytes);
  for (let row = 0; row < rowCount; row++) {
    const bytes = rows.subarray(row * rowBytes, (row + 1) * rowBytes);
    for (let bit = 0, exponent = row; bit < 8 * period; bit++) {
      bytes[bit >> 3] |= traces[exponent] << (bit & 7);
      exponent += exponent + odd < order ? odd : odd - order;
    }
    for (let filled = period; filled < rowBytes; filled *= 2) bytes.copyWithin(filled, 0, filled);
  }
  let bytesPerStep = 0;
  while ((8 * odd * bytesPerStep - rowCount) % order !== 0) bytesPerStep++;
  return [arena.table(rows), rowCount, rowBytes, period, bytesPerStep];
}

export function planBch(arena: Arena, shape: BchShape): Record<(typeof PLAN_FIELDS)[number], number> {
  const { field, t, parityBytes } = shape;
  const order = field.size - 1;
  const parityBits = degree(shape.generator);
  const remainderBytes = roundUp(parityBits / 8, VECTOR_BYTES);
  const syndromeRowBytes = roundUp(2 * t, ROW_STEP_BYTES);
  const searchBytes = roundUp(order / 8, ROW_STEP_BYTES);
  const powers = new Uint16Array(4 * order + 1);
  const logarithms = new Uint32Array(field.size).fill(2 * order);
  const traces = new Uint8Array(order);
  const traceMask = traceMaskOf(field);
  for (let exponent = 0; exponent < order; exponent++) {
    const element = field.power(exponent);
    powers[exponent] = powers[order + exponent] = element;
    logarithms[element] = exponent;
    traces[exponent] = countOnes(element & traceMask) & 1;
  }
  const sequences = Array.from({ length: Math.ceil(t / 2) }, (_, half) =>
    planSequence(arena, traces, 2 * half + 1, searchBytes),
  );
  return {
    fieldBits: field.degree,
    order,
    t,
    parityBits,
    swapBits: Number(shape.swapBits),
    message: arena.reserve(searchBytes, STEP_BYTES),
    parity: arena.reserve(parityBytes + VECTOR_BYTES),
    remainder: arena.reserve(Math.max(parityBytes, remainderBytes + VECTOR_BYTES)),
    remainderBytes,
    slices: arena.table(sliceTable(shape, remainderBytes)),
    leapSlices:
      remainderBytes === NARROW_BYTES ? arena.table(sliceTable(shape, NARROW_BYTES, LEAP_BYTES)) : 0,
    powers: arena.table(powers),
    logarithms: arena.table(logarithms),
    traceMask,
    syndromeRows: arena.table(syndromeTable(shape, remainderBytes, syndromeRowBytes)),
    syndromeRowBytes,
    sequences: arena.table(sequences.flat()),
    rowList: arena.reserve(4 * 8 * remainderBytes),
    rowSum: arena.reserve(Math.max(searchBytes, syndromeRowBytes)),
    syndromeLogs: arena.reserve(4 * 2 * t),
    locator: arena.reserve(2 * (t + 1)),
    locatorLogs: arena.reserve(4 * (t + 1)),
    previousLogs: arena.reserve(4 * (t + 1)),
  };
}
