// One iteration in each schedule. `valueCount` is a constant wherever these are inlined for bits or qubits.
import { corrected, minSum, sumProduct } from '../check-rules';
import { signOf } from '../math';
import { VECTOR_BYTES } from '../rows';
import { BeliefPlan, EDGE_BYTES, Edge, FLOODING } from './belief-plan';
import { addToPosteriors, llrOf, parityLlr, variableBytes } from './variables';

/** @inline */
export function firstEdgeOf(plan: BeliefPlan, row: i32): i32 {
  return load<i32>(plan.rowStart + 4 * row);
}

/** @inline */
export function edgeAt(plan: BeliefPlan, index: i32): Edge {
  return changetype<Edge>(plan.edges + index * EDGE_BYTES);
}

/** From the extrinsics at the start of the scratch. Returns where the messages are. @inline */
function applyRule(plan: BeliefPlan, bytes: usize, signs: v128): usize {
  const messages = plan.scratch + 2 * bytes;
  if (plan.isMinSum) {
    minSum(plan.scratch, messages, bytes, signs, plan.scale, plan.offset);
    return messages;
  }
  sumProduct(plan.scratch, messages, bytes, signs);
  if (plan.scale === 1 && plan.offset === 0) return messages;
  for (let at = messages; at < messages + bytes; at += VECTOR_BYTES) {
    const message = v128.load(at);
    v128.store(at, v128.or(corrected(f32x4.abs(message), plan.scale, plan.offset), signOf(message)));
  }
  return messages;
}

/** Damps an edge's new message, stores it and returns it. @inline */
function replaceMessage(plan: BeliefPlan, address: usize, fresh: v128): v128 {
  const damped = f32x4.add(fresh, f32x4.mul(v128.load(plan.damping), f32x4.sub(v128.load(address), fresh)));
  const message = v128.and(damped, i32x4.splat(plan.keptBits));
  v128.store(address, message);
  return message;
}

/** Saves the posteriors for the check nodes, and resets them to the priors. A qudit has too many parities to list. @inline */
export function startFlooding(plan: BeliefPlan, valueCount: i32): void {
  const bytes: usize = plan.variableCount * variableBytes(plan);
  if (valueCount !== 4) memory.copy(plan.parities, plan.posteriors, bytes);
  for (let at: usize = 0; valueCount === 4 && at < bytes; at += 3 * VECTOR_BYTES) {
    v128.store(plan.parities + at, parityLlr(plan.posteriors + at, 4, 1));
    v128.store(plan.parities + at, parityLlr(plan.posteriors + at, 4, 2), 16);
    v128.store(plan.parities + at, parityLlr(plan.posteriors + at, 4, 3), 32);
  }
  memory.copy(plan.posteriors, plan.priors, bytes);
}

/** Flooding and layered. @inline */
export function updateRows(plan: BeliefPlan, valueCount: i32): void {
  const isFlooding = plan.schedule === FLOODING;
  if (isFlooding) startFlooding(plan, valueCount);
  const source = isFlooding ? plan.parities : plan.posteriors;
  const isListed = isFlooding && valueCount === 4;
  const countsOld = i32x4.splat(isFlooding ? 0 : -1);
  for (let row = 0; row < plan.rowCount; row++) {
    const first = firstEdgeOf(plan, row);
    const count = firstEdgeOf(plan, row + 1) - first;
    if (count === 0) continue;
    const stored = plan.messages + first * VECTOR_BYTES;
    let signs = v128.load(plan.syndrome + row * VECTOR_BYTES);
    for (let i = 0; i < count; i++) {
      const edge = edgeAt(plan, first + i);
      const values = source + edge.values;
      const llr = isListed ? llrOf(values, edge.mask) : parityLlr(values, valueCount, edge.mask);
      const extrinsic = f32x4.sub(llr, v128.load(stored + i * VECTOR_BYTES));
      v128.store(plan.scratch + i * VECTOR_BYTES, extrinsic);
      signs = v128.xor(signs, extrinsic);
    }
    const fresh = applyRule(plan, count * VECTOR_BYTES, signs);
    const gain = v128.load(plan.gains + row * VECTOR_BYTES);
    for (let i = 0; i < count; i++) {
      const old = v128.and(v128.load(stored + i * VECTOR_BYTES), countsOld);
      const message = replaceMessage(plan, stored + i * VECTOR_BYTES, v128.load(fresh + i * VECTOR_BYTES));
      addToPosteriors(plan, valueCount, edgeAt(plan, first + i), f32x4.mul(gain, f32x4.sub(message, old)));
    }
  }
}

/** For the serial schedule: an edge's variable-to-check message, in the lanes of `mask`. @inline */
export function refreshExtrinsic(plan: BeliefPlan, index: i32, mask: v128): void {
  const edge = edgeAt(plan, index);
  const at = index * VECTOR_BYTES;
  const llr = parityLlr(plan.posteriors + edge.values, plan.valueCount, edge.mask);
  const extrinsic = f32x4.sub(llr, v128.load(plan.messages + at));
  v128.store(plan.extrinsics + at, v128.bitselect(extrinsic, v128.load(plan.extrinsics + at), mask));
}

function updateMessage(plan: BeliefPlan, index: i32, row: i32): void {
  const first = firstEdgeOf(plan, row);
  const bytes = (firstEdgeOf(plan, row + 1) - first) * VECTOR_BYTES;
  let signs = v128.load(plan.syndrome + row * VECTOR_BYTES);
  for (let at = 0; at < bytes; at += VECTOR_BYTES) {
    const extrinsic = v128.load(plan.extrinsics + first * VECTOR_BYTES + at);
    v128.store(plan.scratch + at, extrinsic);
    signs = v128.xor(signs, extrinsic);
  }
  const fresh = v128.load(applyRule(plan, bytes, signs) + (index - first) * VECTOR_BYTES);
  const message = replaceMessage(plan, plan.messages + index * VECTOR_BYTES, fresh);
  const gain = v128.load(plan.gains + row * VECTOR_BYTES);
  addToPosteriors(plan, plan.valueCount, edgeAt(plan, index), f32x4.mul(gain, message));
}

/** Serial (shuffled): for each variable in turn, its check-to-variable messages and then its extrinsics. */
export function updateVariables(plan: BeliefPlan): void {
  const bytes = variableBytes(plan);
  for (let variable = 0; variable < plan.variableCount; variable++) {
    const first = plan.columnEdges + 8 * load<i32>(plan.columnStart + 4 * variable);
    const end = plan.columnEdges + 8 * load<i32>(plan.columnStart + 4 * variable, 4);
    memory.copy(plan.posteriors + variable * bytes, plan.priors + variable * bytes, bytes);
    for (let pair = first; pair < end; pair += 8) updateMessage(plan, load<i32>(pair), load<i32>(pair, 4));
    for (let pair = first; pair < end; pair += 8) refreshExtrinsic(plan, load<i32>(pair), i32x4.splat(-1));
  }
}
