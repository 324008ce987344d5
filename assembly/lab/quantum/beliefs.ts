// BP's main loop, and the moving of frames in and out of the lanes. A set of lanes is a number with a bit for each.
import { maskOf, VECTOR_BYTES } from '../rows';
import { BeliefPlan, BIASED, EDGE_BYTES, Edge, SERIAL } from './belief-plan';
import { iterateBiased } from './biased';
import { NodePlan } from './node-plan';
import { isPlainMinSum, updateByPlainMinSum } from './plain-min-sum';
import { firstEdgeOf, refreshExtrinsic, updateRows, updateVariables } from './schedules';
import { decide, variableBytes } from './variables';
import { iterateNodes } from './vector-nodes';

/** Copies `count` words into one lane of as many vectors. */
export function fillLane(vectors: usize, lane: i32, words: usize, count: i32): void {
  for (let i = 0; i < count; i++) store<u32>(vectors + i * VECTOR_BYTES + 4 * lane, load<u32>(words + 4 * i));
}

export function readLane(vectors: usize, lane: i32, words: usize, count: i32): void {
  for (let i = 0; i < count; i++) store<u32>(words + 4 * i, load<u32>(vectors + i * VECTOR_BYTES + 4 * lane));
}

/** From a byte for each row. */
export function setSyndrome(plan: BeliefPlan, lane: i32, bytes: usize): void {
  for (let row = 0; row < plan.rowCount; row++)
    store<u32>(plan.syndrome + row * VECTOR_BYTES + 4 * lane, (load<u8>(bytes + row) as u32) << 31);
}

/** To a byte for each variable. */
export function readDecisions(plan: BeliefPlan, lane: i32, bytes: usize): void {
  for (let variable = 0; variable < plan.variableCount; variable++)
    store<u8>(bytes + variable, load<u8>(plan.decisions + variable * VECTOR_BYTES + 4 * lane));
}

function reset(vectors: usize, count: i32, value: i32, lanes: i32): void {
  const mask = maskOf(lanes);
  const values = v128.and(i32x4.splat(value), mask);
  for (let at = vectors, end = vectors + count * VECTOR_BYTES; at < end; at += VECTOR_BYTES)
    v128.store(at, v128.or(v128.andnot(v128.load(at), mask), values));
}

function restartBitExtrinsics(plan: BeliefPlan, mask: v128): void {
  const priors = plan.priors;
  const end = plan.extrinsics + plan.edgeCount * VECTOR_BYTES;
  for (let at = plan.extrinsics, edge = plan.edges; at < end; at += VECTOR_BYTES, edge += EDGE_BYTES)
    v128.store(at, v128.bitselect(v128.load(priors + changetype<Edge>(edge).values), v128.load(at), mask));
}

function restart(plan: BeliefPlan, lanes: i32): void {
  const mask = maskOf(lanes);
  const priors = plan.priors;
  const posteriors = plan.posteriors;
  for (let at: usize = 0, end: usize = plan.variableCount * variableBytes(plan); at < end; at += VECTOR_BYTES)
    v128.store(posteriors + at, v128.bitselect(v128.load(priors + at), v128.load(posteriors + at), mask));
  reset(plan.messages, plan.edgeCount, 0, lanes);
  reset(plan.decisions, plan.variableCount, 0, lanes);
  reset(plan.runLengths, plan.variableCount, 1, lanes);
  reset(plan.iterations, 1, 0, lanes);
  const nodes = changetype<NodePlan>(plan.nodes);
  if (plan.nodes) reset(nodes.messages, nodes.edgeCount * (plan.valueCount - 1), 0, lanes);
  if (plan.schedule === BIASED) reset(plan.sums, plan.variableCount, 0, lanes);
  if (plan.schedule !== SERIAL) return;
  if (plan.valueCount === 2) restartBitExtrinsics(plan, mask);
  else for (let index = 0; index < plan.edgeCount; index++) refreshExtrinsic(plan, index, mask);
}

/** Those of `lanes` whose decisions give the syndrome. */
function findMatched(plan: BeliefPlan, lanes: i32): i32 {
  const decisions = plan.decisions;
  let matched = lanes;
  for (let row = 0, at = plan.edges; matched && row < plan.rowCount; row++) {
    let bits = i32x4.splat(0);
    for (const end = plan.edges + firstEdgeOf(plan, row + 1) * EDGE_BYTES; at < end; at += EDGE_BYTES) {
      const edge = changetype<Edge>(at);
      bits = v128.xor(bits, v128.and(v128.load(decisions + edge.decision), i32x4.splat(edge.mask)));
    }
    const parity = i32x4.shl(i8x16.popcnt(bits), 31);
    matched &= ~i32x4.bitmask(v128.xor(parity, v128.load(plan.syndrome + row * VECTOR_BYTES)));
  }
  return matched;
}

/** @inline */
function iterateWith(plan: BeliefPlan, valueCount: i32): void {
  if (valueCount === 2 && isPlainMinSum(plan)) updateByPlainMinSum(plan);
  else if (plan.schedule === SERIAL) updateVariables(plan);
  else updateRows(plan, valueCount);
  decide(plan, valueCount);
}

function iterateBits(plan: BeliefPlan): void {
  iterateWith(plan, 2);
}

function iterateQubits(plan: BeliefPlan): void {
  iterateWith(plan, 4);
}

function iterateQudits(plan: BeliefPlan): void {
  iterateWith(plan, plan.valueCount);
}

/** Returns the `busy` lanes that end here, and four bits higher the ones among them that matched their syndrome. */
function endIteration(plan: BeliefPlan, busy: i32): i32 {
  const iterations = i32x4.add(v128.load(plan.iterations), i32x4.splat(1));
  v128.store(plan.iterations, iterations);
  const matched = findMatched(plan, busy);
  return matched | (busy & i32x4.bitmask(i32x4.ge_s(iterations, v128.load(plan.limits)))) | (matched << 4);
}

/** Starts the `fresh` lanes from their priors, and iterates until some `busy` ones end, as `endIteration` tells. */
export function runBeliefs(plan: BeliefPlan, busy: i32, fresh: i32): i32 {
  if (fresh) restart(plan, fresh);
  let ended = 0;
  while (!ended) {
    if (plan.nodes) iterateNodes(plan, changetype<NodePlan>(plan.nodes));
    else if (plan.schedule === BIASED) iterateBiased(plan);
    else if (plan.valueCount === 2) iterateBits(plan);
    else if (plan.valueCount === 4) iterateQubits(plan);
    else iterateQudits(plan);
    ended = endIteration(plan, busy);
  }
  return ended;
}
