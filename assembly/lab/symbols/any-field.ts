// A row's update in any field. A check convolves its edges' distributions, which multiplies their spectra.
// Each message takes the product of the spectra before its edge and of those after it.
import { all } from '../math';
import { VECTOR_BYTES } from '../rows';
import {
  distributionBytes,
  extendProduct,
  LEAST_MESSAGE,
  multiplyColumn,
  roundToSteps,
  timesLabel,
  transform,
} from './distributions';
import { EDGE_BYTES, Edge, SymbolPlan } from './plan';

/** Far below what the transform resolves, and far above where its products would underflow. */
const LEAST_SHARE: f32 = 1e-10;

/** @inline */
function fillWithOnes(values: usize, bytes: usize): void {
  for (let at = values; at < values + bytes; at += VECTOR_BYTES) v128.store(at, all(1));
}

/** The distribution of the label times the symbol, with a sum of 1. @inline */
function toCheckTerm(edge: Edge, extrinsic: usize, bytes: usize, term: usize): void {
  let total = all(0);
  for (let at = extrinsic; at < extrinsic + bytes; at += 4 * VECTOR_BYTES) {
    const low = f32x4.add(v128.load(at), v128.load(at, 16));
    total = f32x4.add(total, f32x4.add(low, f32x4.add(v128.load(at, 32), v128.load(at, 48))));
  }
  const least = f32x4.mul(total, all(LEAST_SHARE));
  const gain = f32x4.div(all(1), total);
  for (let at: usize = 0; at < bytes; at += VECTOR_BYTES)
    v128.store(term + timesLabel(edge, at), f32x4.mul(f32x4.pmax(v128.load(extrinsic + at), least), gain));
}

export function updateRow(plan: SymbolPlan, firstEdge: usize, endEdge: usize): void {
  const bytes = distributionBytes(plan);
  const columns = plan.columns;
  const step = plan.step;
  const work = plan.scratch;
  const after = work + bytes;
  // Each edge has the product before it, and then its spectrum.
  let before = after + bytes;
  fillWithOnes(after, bytes * 2);

  for (let address = firstEdge; address < endEdge; address += EDGE_BYTES) {
    const edge = changetype<Edge>(address);
    const spectrum = before + bytes;
    multiplyColumn(columns + edge.column, columns + edge.message, columns + edge.columnEnd, bytes, work);
    if (step > 0) roundToSteps(work, bytes, step);
    toCheckTerm(edge, work, bytes, spectrum);
    transform(spectrum, bytes);
    for (let at: usize = 0; at < bytes; at += VECTOR_BYTES)
      v128.store(spectrum + bytes + at, extendProduct(v128.load(before + at), v128.load(spectrum + at)));
    before += bytes * 2;
  }

  for (let address = endEdge; address > firstEdge;) {
    address -= EDGE_BYTES;
    before -= bytes * 2;
    const edge = changetype<Edge>(address);
    const message = plan.nextColumns + edge.message;
    for (let at: usize = 0; at < bytes; at += VECTOR_BYTES) {
      const product = v128.load(after + at);
      v128.store(work + at, f32x4.mul(v128.load(before + at), product));
      v128.store(after + at, extendProduct(product, v128.load(before + bytes + at)));
    }
    transform(work, bytes);
    for (let at: usize = 0; at < bytes; at += VECTOR_BYTES)
      v128.store(message + at, f32x4.pmax(v128.load(work + timesLabel(edge, at)), all(LEAST_MESSAGE)));
    if (step > 0) roundToSteps(message, bytes, step);
  }
}
