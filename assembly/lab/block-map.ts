// Bitwise MAP decoding of short block codes through their duals, four blocks at a time.
//
// Let t = tanh(LLR / 2), and P(u) be the product of t over the dual word that sums the rows u of H. A bit's
// extrinsic LLR is ln((A + B) / (A - B)), where A sums P over the dual words without the bit and B sums P / t over
// those with it. One butterfly network gives every P, and a Hadamard transform of P every A and B.
// The sums cancel almost to nothing, so they are kept in doubles.
import { all, exp, log, signOf } from './math';
import { VECTOR_BYTES } from './rows';

/** Four doubles, one for each block. */
const CELL_BYTES: usize = 32;
/** With larger inputs, two confident errors in a block would cancel more digits than a double has. */
const MAX_INPUT_LLR: f32 = 15;
/** B is found by dividing t out again. */
const LEAST_TANH: f64 = 1e-7;
/** What an erased neighbour leaks through LEAST_TANH must come out as no message at all. */
const LEAST_MESSAGE: f32 = 2e-4;
/** The rounding error that a sum may have for each of its terms. */
const ROUNDING: f64 = 2e-16;

/** @inline */
function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** @inline */
function gather(posteriors: usize, slots: usize): v128 {
  let llrs = v128.load32_zero(posteriors + load<u32>(slots));
  llrs = v128.load32_lane(posteriors + load<u32>(slots, 4), llrs, 1);
  llrs = v128.load32_lane(posteriors + load<u32>(slots, 8), llrs, 2);
  return v128.load32_lane(posteriors + load<u32>(slots, 12), llrs, 3);
}

/** @inline */
function scatter(posteriors: usize, slots: usize, llrs: v128): void {
  v128.store32_lane(posteriors + load<u32>(slots), llrs, 0);
  v128.store32_lane(posteriors + load<u32>(slots, 4), llrs, 1);
  v128.store32_lane(posteriors + load<u32>(slots, 8), llrs, 2);
  v128.store32_lane(posteriors + load<u32>(slots, 12), llrs, 3);
}

/** tanh(LLR / 2) of the two low lanes, from exp(-|LLR|) with the LLR's sign. @inline */
function tanhOfLow(signedOdds: v128): v128 {
  const signed = f64x2.promote_low_f32x4(signedOdds);
  const odds = f64x2.abs(signed);
  const magnitude = f64x2.div(f64x2.sub(both(1), odds), f64x2.add(both(1), odds));
  return v128.or(f64x2.pmax(magnitude, both(LEAST_TANH)), v128.xor(signed, odds));
}

/** From t at each column of H in `even`, and ones in `odd`, to the products of t where u·column is even and odd. */
function multiplyOverDual(even: usize, odd: usize, bytes: usize): void {
  for (let span = CELL_BYTES; span < bytes; span <<= 1) {
    for (let start: usize = 0; start < bytes; start += 2 * span) {
      for (let at = start; at < start + span; at += VECTOR_BYTES) {
        const lowEven = v128.load(even + at);
        const lowOdd = v128.load(odd + at);
        const highEven = v128.load(even + at + span);
        const highOdd = v128.load(odd + at + span);
        v128.store(even + at, f64x2.mul(lowEven, highEven));
        v128.store(odd + at, f64x2.mul(lowOdd, highOdd));
        v128.store(even + at + span, f64x2.mul(lowEven, highOdd));
        v128.store(odd + at + span, f64x2.mul(lowOdd, highEven));
      }
    }
  }
}

function hadamard(cells: usize, bytes: usize): void {
  for (let span = CELL_BYTES; span < bytes; span <<= 1) {
    for (let start = cells; start < cells + bytes; start += 2 * span) {
      for (let at = start; at < start + span; at += VECTOR_BYTES) {
        const low = v128.load(at);
        const high = v128.load(at + span);
        v128.store(at, f64x2.add(low, high));
        v128.store(at + span, f64x2.sub(low, high));
      }
    }
  }
}

/** (A + B) / (A - B) in the two low lanes, from the transform at 0 and at the bit's column. @inline */
function extrinsicOdds(atZero: v128, atColumn: v128, tanh: v128, rounding: v128): v128 {
  const inverse = f64x2.div(both(1), tanh);
  const a = f64x2.add(atZero, atColumn);
  const b = f64x2.mul(f64x2.sub(atZero, atColumn), inverse);
  const floor = f64x2.mul(rounding, f64x2.abs(inverse));
  return f32x4.demote_f64x2_zero(
    f64x2.div(f64x2.pmax(f64x2.add(a, b), floor), f64x2.pmax(f64x2.sub(a, b), floor)),
  );
}

/**
 * Updates groups of four blocks in turn; a group's blocks share no bit. A block has `checks` rows and `length`
 * distinct `columns`, as numbers. For each group and column, `slots` has four byte offsets into `posteriors`, and
 * `messages` the four extrinsics sent last. `scratch` takes 3 × 2^checks cells.
 * Returns whether the posteriors were a codeword of every block when its turn came.
 */
export function updateBlocks(
  checks: i32,
  length: i32,
  columns: usize,
  groupCount: i32,
  slots: usize,
  messages: usize,
  posteriors: usize,
  scratch: usize,
): bool {
  const bytes = CELL_BYTES << checks;
  const even = scratch;
  const odd = even + bytes;
  const tanhs = odd + bytes;
  const rounding = both(ROUNDING * f64(1 << checks));
  let unsettled = i32x4.splat(0);
  for (let group = 0; group < groupCount; group++) {
    for (let at = even; at < tanhs; at += VECTOR_BYTES) v128.store(at, both(1));
    let syndromes = i32x4.splat(0);
    for (let i = 0; i < length; i++) {
      const column = load<usize>(columns + 4 * i);
      const posterior = gather(posteriors, slots + i * VECTOR_BYTES);
      syndromes = v128.xor(syndromes, v128.and(i32x4.shr_s(posterior, 31), i32x4.splat(i32(column))));
      unsettled = v128.or(unsettled, f32x4.eq(posterior, all(0)));
      const input = f32x4.sub(posterior, v128.load(messages + i * VECTOR_BYTES));
      // The message's place keeps the input until the new message is known.
      v128.store(messages + i * VECTOR_BYTES, input);
      const odds = v128.or(exp(f32x4.neg(f32x4.pmin(f32x4.abs(input), all(MAX_INPUT_LLR)))), signOf(input));
      v128.store(even + column * CELL_BYTES, tanhOfLow(odds));
      v128.store(even + column * CELL_BYTES, tanhOfLow(v128.shuffle<u64>(odds, odds, 1, 1)), 16);
    }
    unsettled = v128.or(unsettled, syndromes);

    memory.copy(tanhs, even, bytes);
    multiplyOverDual(even, odd, bytes);
    hadamard(odd, bytes);

    for (let i = 0; i < length; i++, slots += VECTOR_BYTES, messages += VECTOR_BYTES) {
      const at = load<usize>(columns + 4 * i) * CELL_BYTES;
      const low = extrinsicOdds(v128.load(odd), v128.load(odd + at), v128.load(tanhs + at), rounding);
      const high = extrinsicOdds(
        v128.load(odd, 16),
        v128.load(odd + at, 16),
        v128.load(tanhs + at, 16),
        rounding,
      );
      const llr = log(v128.shuffle<u64>(low, high, 0, 2));
      const message = v128.and(llr, f32x4.ge(f32x4.abs(llr), all(LEAST_MESSAGE)));
      scatter(posteriors, slots, f32x4.add(v128.load(messages), message));
      v128.store(messages, message);
    }
  }
  return !v128.any_true(unsettled);
}
