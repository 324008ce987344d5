// BP with a vector on each edge. A node convolves its edges' distributions, which multiplies their spectra.
import { all, exp, log } from '../math';
import { VECTOR_BYTES } from '../rows';
import { extendProduct, LEAST_MESSAGE, transform } from '../symbols/distributions';
import { BeliefPlan, FLOODING } from './belief-plan';
import { NODE_EDGE_BYTES, NodeEdge, NodePlan } from './node-plan';
import { decide, llrOf, variableBytes } from './variables';

/** Far below what the transform resolves, and far above where its products would underflow. */
const LEAST_EXPONENT: f32 = -23;

/** @inline */
function nodeEdgeAt(nodes: NodePlan, index: i32): NodeEdge {
  return changetype<NodeEdge>(nodes.edges + index * NODE_EDGE_BYTES);
}

/** @inline */
function termOf(edge: NodeEdge, value: i32): usize {
  return load<u16>(edge.terms + 2 * value);
}

/** @inline */
function fill(values: usize, bytes: usize, value: f32): void {
  for (let at = values; at < values + bytes; at += VECTOR_BYTES) v128.store(at, all(value));
}

/** The spectrum of the sums that a node allows. Its zeros average a message over the bits that no row checks. @inline */
function spectrumOfSyndrome(
  plan: BeliefPlan,
  nodes: NodePlan,
  rows: usize,
  bytes: usize,
  spectrum: usize,
): void {
  fill(spectrum, bytes, 0);
  v128.store(spectrum, all(1));
  for (let bit = 0; bit < nodes.rowsPerNode; bit++) {
    const signs = v128.load(plan.syndrome + load<i32>(rows + 4 * bit) * VECTOR_BYTES);
    const span: usize = VECTOR_BYTES << bit;
    for (let at = spectrum; at < spectrum + span; at += VECTOR_BYTES)
      v128.store(at + span, v128.xor(v128.load(at), signs));
  }
}

/** Writes the distribution of an edge's term, from a posterior less the edge's message. Returns its sum. @inline */
function toTerms(edge: NodeEdge, posterior: usize, message: usize, valueCount: i32, terms: usize): v128 {
  let least = all(0);
  for (let value = 1; value < valueCount; value++)
    least = f32x4.pmin(least, f32x4.sub(llrOf(posterior, value), llrOf(message, value)));
  fill(terms, valueCount * VECTOR_BYTES, 0);
  let total = exp(f32x4.pmax(least, all(LEAST_EXPONENT)));
  v128.store(terms, total);
  for (let value = 1; value < valueCount; value++) {
    const llr = f32x4.sub(llrOf(posterior, value), llrOf(message, value));
    const share = exp(f32x4.pmax(f32x4.sub(least, llr), all(LEAST_EXPONENT)));
    const term = terms + termOf(edge, value);
    v128.store(term, f32x4.add(v128.load(term), share));
    total = f32x4.add(total, share);
  }
  return total;
}

/** From the likelihood of each term, replaces an edge's message and adds it to the posteriors. @inline */
function send(
  plan: BeliefPlan,
  edge: NodeEdge,
  message: usize,
  valueCount: i32,
  terms: usize,
  gain: v128,
): void {
  const countsOld = i32x4.splat(plan.schedule === FLOODING ? 0 : -1);
  const ofNone = f32x4.pmax(v128.load(terms), all(LEAST_MESSAGE));
  for (let value = 1; value < valueCount; value++) {
    const at = (value - 1) * VECTOR_BYTES;
    const ofValue = f32x4.pmax(v128.load(terms + termOf(edge, value)), all(LEAST_MESSAGE));
    const fresh = f32x4.mul(log(f32x4.div(ofNone, ofValue)), all(plan.scale));
    const old = v128.load(message + at);
    const damped = f32x4.add(fresh, f32x4.mul(v128.load(plan.damping), f32x4.sub(old, fresh)));
    v128.store(message + at, damped);
    const posterior = plan.posteriors + edge.values + at;
    const change = f32x4.mul(gain, f32x4.sub(damped, v128.and(old, countsOld)));
    v128.store(posterior, f32x4.add(v128.load(posterior), change));
  }
}

/** Each message takes the product of the spectra before its edge and of those after it. @inline */
function updateNode(plan: BeliefPlan, nodes: NodePlan, node: i32, source: usize, valueCount: i32): void {
  const bytes: usize = valueCount * VECTOR_BYTES;
  const messageBytes = (valueCount - 1) * VECTOR_BYTES;
  const first = load<i32>(nodes.nodeStart + 4 * node);
  const end = load<i32>(nodes.nodeStart + 4 * node, 4);
  const rows = nodes.rows + 4 * node * nodes.rowsPerNode;
  const work = nodes.scratch;
  const after = work + bytes;
  // Each edge has the product before it, and then its spectrum.
  let before = after + bytes;
  fill(after, bytes, 1);
  spectrumOfSyndrome(plan, nodes, rows, bytes, before);

  for (let index = first; index < end; index++, before += 2 * bytes) {
    const edge = nodeEdgeAt(nodes, index);
    const spectrum = before + bytes;
    const total = toTerms(
      edge,
      source + edge.values,
      nodes.messages + index * messageBytes,
      valueCount,
      spectrum,
    );
    const toUnitSum = f32x4.div(all(1), total);
    transform(spectrum, bytes);
    for (let at: usize = 0; at < bytes; at += VECTOR_BYTES) {
      const own = f32x4.mul(v128.load(spectrum + at), toUnitSum);
      v128.store(spectrum + at, own);
      v128.store(spectrum + bytes + at, extendProduct(v128.load(before + at), own));
    }
  }

  const gain = v128.load(plan.gains + load<i32>(rows) * VECTOR_BYTES);
  for (let index = end - 1; index >= first; index--) {
    before -= 2 * bytes;
    for (let at: usize = 0; at < bytes; at += VECTOR_BYTES) {
      const product = v128.load(after + at);
      v128.store(work + at, f32x4.mul(v128.load(before + at), product));
      v128.store(after + at, extendProduct(product, v128.load(before + bytes + at)));
    }
    transform(work, bytes);
    send(plan, nodeEdgeAt(nodes, index), nodes.messages + index * messageBytes, valueCount, work, gain);
  }
}

/** @inline */
function iterateWith(plan: BeliefPlan, nodes: NodePlan, valueCount: i32): void {
  const isFlooding = plan.schedule === FLOODING;
  if (isFlooding) {
    const bytes: usize = plan.variableCount * variableBytes(plan);
    memory.copy(plan.parities, plan.posteriors, bytes);
    memory.copy(plan.posteriors, plan.priors, bytes);
  }
  const source = isFlooding ? plan.parities : plan.posteriors;
  for (let node = 0; node < nodes.nodeCount; node++) updateNode(plan, nodes, node, source, valueCount);
  decide(plan, valueCount);
}

/** In the flooding or the layered schedule. Qubits get a copy of the loops with a constant length. */
export function iterateNodes(plan: BeliefPlan, nodes: NodePlan): void {
  if (plan.valueCount === 4) iterateWith(plan, nodes, 4);
  else iterateWith(plan, nodes, plan.valueCount);
}
