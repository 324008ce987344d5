// Pradhan, Raveendran, Rengaswamy and Vasić, "Linear Time Iterative Decoders for Hypergraph-Product and
// Lifted-Product Codes": Algorithm 1 has one turn in an iteration, and Algorithm 2 has two.
import { VECTOR_BYTES } from '../rows';
import { FlipPlan, QUBITS_PER_VECTOR } from './flip-plan';
import { wordAt } from './ordered/bit-sets';

/** 2^32 over the golden ratio. */
const SCRAMBLER: u32 = 0x9e3779b1;

/** `change` is 1 for a row that now fails, and -1 for one that no longer does. */
function countRow(plan: FlipPlan, row: i32, change: i32): void {
  plan.failingCount += change;
  for (let entry = wordAt(plan.rowStart, row), end = wordAt(plan.rowStart, row + 1); entry < end; entry++) {
    const margin = plan.margins + 2 * wordAt(plan.rowQubits, entry);
    store<i16>(margin, load<i16>(margin) + 2 * change);
  }
}

function flip(plan: FlipPlan, qubit: i32): void {
  store<u8>(plan.estimate + qubit, load<u8>(plan.estimate + qubit) ^ 1);
  const end = wordAt(plan.qubitStart, qubit + 1);
  for (let entry = wordAt(plan.qubitStart, qubit); entry < end; entry++) {
    const row = wordAt(plan.qubitRows, entry);
    const fails: i32 = load<u8>(plan.failing + row) ^ 1;
    store<u8>(plan.failing + row, fails);
    countRow(plan, row, 2 * fails - 1);
  }
}

function stir(plan: FlipPlan, value: u32): u32 {
  const mixed = (plan.randomState + value + 1) * SCRAMBLER;
  plan.randomState = mixed ^ (mixed >> 15);
  return plan.randomState * SCRAMBLER;
}

/** The syndrome also seeds the ties, so that it alone decides the result. */
function start(plan: FlipPlan): void {
  memory.copy(plan.margins, plan.restingMargins, 2 * plan.qubitCount);
  memory.fill(plan.estimate, 0, plan.qubitCount);
  plan.failingCount = 0;
  plan.randomState = 0;
  for (let first = 0; first < plan.rowCount; first += VECTOR_BYTES) {
    for (let rows = i8x16.bitmask(i8x16.neg(v128.load(plan.failing + first))); rows; rows &= rows - 1) {
      countRow(plan, first + ctz(rows), 1);
      stir(plan, first + ctz(rows));
    }
  }
}

/** Lists the qubits of a turn with a margin of `least` or more, and returns how many they are. */
function choose(plan: FlipPlan, turn: i32, least: i16): i32 {
  const margins = plan.margins;
  const turns = plan.turns;
  let count = 0;
  for (let first = 0, end = plan.qubitCount; first < end; first += QUBITS_PER_VECTOR) {
    const isOver = i16x8.ge_s(v128.load(margins + 2 * first), i16x8.splat(least));
    const isDue = i16x8.eq(v128.load(turns + 2 * first), i16x8.splat(turn as i16));
    for (let qubits = i16x8.bitmask(v128.and(isOver, isDue)); qubits; qubits &= qubits - 1)
      store<i32>(plan.chosen + 4 * count++, first + ctz(qubits));
  }
  return count;
}

/** Returns whether any qubit flipped. */
function takeTurn(plan: FlipPlan, turn: i32): bool {
  const count = choose(plan, turn, 1);
  for (let index = 0; index < count; index++) flip(plan, wordAt(plan.chosen, index));
  if (count > 0 || !plan.breaksTies) return count > 0;
  // Example 5: only when no qubit of either kind has a majority.
  if (choose(plan, turn ^ 1, 1) > 0) return false;
  const tieCount = choose(plan, turn, 0);
  if (tieCount > 0) flip(plan, wordAt(plan.chosen, i32((u64(stir(plan, 0)) * u64(tieCount)) >> 32)));
  return tieCount > 0;
}

/** Until the syndrome is matched, nothing flips, or `limit`. Returns the iterations. */
export function runFlipping(plan: FlipPlan, limit: i32): i32 {
  start(plan);
  let iterations = 0;
  for (let hasMoved = true; hasMoved && plan.failingCount > 0 && iterations < limit; iterations++) {
    hasMoved = false;
    for (let turn = 0; turn < plan.turnCount && plan.failingCount > 0; turn++) {
      if (takeTurn(plan, turn)) hasMoved = true;
    }
  }
  return iterations;
}
