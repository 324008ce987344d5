// The check-node update of the build without SIMD, and of the last resort on single rows. It keeps a row's messages as hardware does.
// They have only two magnitudes, so a row's record is:
//
//   the usual magnitude     1 byte
//   the other magnitude     1 byte, for the edge whose extrinsic was least
//   that edge's position    1 byte, or 4 in a row of more than MAX_SHORT_ROW_DEGREE edges
//   the messages' signs     a bit for each edge
//
// Between the two passes over a row, its extrinsics wait in the posteriors' place. The loops test at their
// end for the reason that check-update.ts gives.
import { getBit } from './bits';
import { LARGEST_MAGNITUDE, messageMagnitude, saturate } from './check-update';
import { LONG_ROW_HEADER_BYTES, MAX_SHORT_ROW_DEGREE, Plan, SHORT_ROW_HEADER_BYTES, Step } from './plan';
import { combineRow, NO_MAGNITUDE } from './sum-product';

@unmanaged
class RowHeader {
  usual: u8;
  forLeast: u8;
}

/** @inline */
function loadLeastEdge(record: usize, isShort: bool): i32 {
  return isShort ? load<u8>(record, offsetof<RowHeader>()) : load<i32>(record, offsetof<RowHeader>(), 1);
}

/** @inline */
function storeLeastEdge(record: usize, isShort: bool, edge: i32): void {
  if (isShort) store<u8>(record, edge, offsetof<RowHeader>());
  else store<i32>(record, edge, offsetof<RowHeader>(), 1);
}

/** `isNegative` is 0 or 1. @inline */
function withSign(magnitude: i32, isNegative: i32): i32 {
  return (magnitude ^ -isNegative) + isNegative;
}

/** Updates the row in one lane of a step, and returns where the next row's record starts. @inline */
export function updateCompressedRow(
  plan: Plan,
  step: Step,
  lane: i32,
  record: usize,
  hasMessages: bool,
  isSumProduct: bool,
): usize {
  const degree = step.degree;
  const windows = step.windows;
  const isShort = degree <= MAX_SHORT_ROW_DEGREE;
  const header = changetype<RowHeader>(record);
  const signBits = record + (isShort ? SHORT_ROW_HEADER_BYTES : LONG_ROW_HEADER_BYTES);
  if (degree === 0) return signBits;

  const lastUsual = header.usual as i32;
  const lastForLeast = header.forLeast as i32;
  const lastLeastEdge = loadLeastEdge(record, isShort);
  let least = LARGEST_MAGNITUDE;
  let second = LARGEST_MAGNITUDE;
  let leastEdge = 0;
  let signs = 0;
  let edge = 0;
  do {
    const posterior = load<usize>(windows + 4 * edge) + lane;
    let extrinsic = load<i8>(posterior) as i32;
    if (hasMessages) {
      const lastMagnitude = select<i32>(lastForLeast, lastUsual, edge === lastLeastEdge);
      extrinsic = saturate(extrinsic - withSign(lastMagnitude, getBit(signBits, edge)));
      store<i8>(posterior, extrinsic);
    }
    const magnitude = abs(extrinsic);
    leastEdge = select<i32>(edge, leastEdge, magnitude < least);
    second = min(second, max(least, magnitude));
    least = min(least, magnitude);
    signs ^= extrinsic;
  } while (++edge < degree);

  const usual = isSumProduct ? combineRow(plan, step, lane, NO_MAGNITUDE) : messageMagnitude(plan, least);
  const forLeast = isSumProduct
    ? combineRow(plan, step, lane, least < second ? least : NO_MAGNITUDE)
    : messageMagnitude(plan, second);
  header.usual = usual as u8;
  header.forLeast = forLeast as u8;
  storeLeastEdge(record, isShort, leastEdge);
  let latestSigns = 0;
  edge = 0;
  do {
    const posterior = load<usize>(windows + 4 * edge) + lane;
    const extrinsic = load<i8>(posterior) as i32;
    const isNegative = (signs ^ extrinsic) >>> 31;
    const message = withSign(select<i32>(forLeast, usual, edge === leastEdge), isNegative);
    store<i8>(posterior, saturate(extrinsic + message));
    latestSigns = (latestSigns << 1) | isNegative;
    store<u8>(signBits + (edge >> 3), latestSigns << (~edge & 7));
  } while (++edge < degree);
  return signBits + ((degree + 7) >> 3);
}
