// The lab's decoders as the textbooks give them, in double precision. Each returns the state after one more iteration.
import { syndrome } from './linear.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const signOf = (value) => (value < 0 ? -1 : 1);
const signOfAll = (values) => values.reduce((sign, value) => sign * signOf(value), 1);
const bitsOf = (values) => values.map((value) => (value < 0 ? 1 : 0));

function edgesByColumn(rows, n) {
  const edges = Array.from({ length: n }, () => []);
  for (const [row, columns] of rows.entries())
    for (const [slot, column] of columns.entries()) edges[column].push([row, slot]);
  return edges;
}

const without = (values, index) => values.filter((_, other) => other !== index);

const CHECK_RULES = {
  'sum-product': (others) => 2 * Math.atanh(others.reduce((product, llr) => product * Math.tanh(llr / 2), 1)),
  'min-sum': (others, { scale, offset }) =>
    signOfAll(others) * Math.max(scale * Math.min(...others.map(Math.abs)) - offset, 0),
};

function* propagate(rows, llrs, settings, rule) {
  const edges = edgesByColumn(rows, llrs.length);
  const messages = rows.map((row) => row.map(() => 0));
  const posteriorOf = (column) => llrs[column] + sum(edges[column].map(([row, slot]) => messages[row][slot]));
  for (;;) {
    const before = llrs.map((_, column) => posteriorOf(column));
    rows.forEach((row, index) => {
      const extrinsics = row.map(
        (column, slot) =>
          (settings.schedule === 'layered' ? posteriorOf(column) : before[column]) - messages[index][slot],
      );
      messages[index] = row.map((_, slot) => rule(without(extrinsics, slot), settings, slot));
    });
    yield llrs.map((_, column) => posteriorOf(column));
  }
}

/** Qm.f arithmetic on LLRs, with every value rounded and saturated where a circuit would. */
function fixedPoint({ integerBits, fractionBits }) {
  const step = 2 ** -fractionBits;
  const largest = 2 ** (integerBits - 1) - step;
  const quantize = (value) => {
    const steps = Math.min(Math.abs(value), largest) / step;
    return signOf(value) * step * (steps % 2 === 0.5 ? steps - 0.5 : Math.round(steps));
  };
  const exactPhi = (x) => Math.log((Math.exp(x) + 1) / (Math.exp(x) - 1));
  const phi = (x) => (x >= largest ? 0 : quantize(exactPhi(Math.max(x, step / 4))));
  const correction = (x) => quantize(Math.log(1 + Math.exp(-Math.abs(x))));
  const xor = (a, b) => Math.max(Math.min(a, b) + correction(a + b) - correction(a - b), 0);
  const magnitudes = {
    'quantized-sum-product': (before, after) => phi(sum([...before, ...after].map(phi))),
    'soft-xor': (before, after) => {
      const sides = [before, after.toReversed()].filter((side) => side.length > 0);
      return sides.length > 0 ? sides.map((side) => side.reduce(xor)).reduce(xor) : largest;
    },
  };
  return { quantize, magnitudes };
}

function propagateFixed(rows, llrs, settings) {
  const { quantize, magnitudes } = fixedPoint(settings);
  return propagate(rows, llrs, settings, (others, _, slot) => {
    const sizes = others.map((llr) => Math.abs(quantize(llr)));
    return signOfAll(others) * magnitudes[settings.decoder](sizes.slice(0, slot), sizes.slice(slot));
  });
}

function* gallager(rows, llrs, { decoder, threshold }) {
  const read = llrs.map(signOf);
  const edges = edgesByColumn(rows, llrs.length);
  let toBits = rows.map((row) => row.map(() => 0));
  for (;;) {
    const toChecks = rows.map((row, index) =>
      row.map((column) => {
        const others = edges[column]
          .filter(([other]) => other !== index)
          .map(([other, slot]) => toBits[other][slot]);
        const against = others.filter((message) => message === -read[column]).length;
        const needed =
          decoder === 'gallager-a'
            ? others.length
            : Math.min(threshold ?? Math.floor((others.length + 1) / 2) + 1, others.length);
        return 2 * against > others.length && against >= needed ? -read[column] : read[column];
      }),
    );
    toBits = toChecks.map((inputs) =>
      inputs.map((_, slot) => without(inputs, slot).reduce((a, b) => a * b, 1)),
    );
    yield read.map(
      (own, column) => Math.sign(sum(edges[column].map(([row, slot]) => toBits[row][slot]))) || own,
    );
  }
}

/** Equation 29 of Kou, Lin and Fossorier; without `llrs`, every check weighs 1. */
function votes(rows, values, llrs = undefined) {
  const failed = syndrome(rows, bitsOf(values));
  const weights = rows.map((row) => (llrs ? Math.min(...row.map((column) => Math.abs(llrs[column]))) : 1));
  return edgesByColumn(rows, values.length).map((edges) =>
    sum(edges.map(([row]) => (2 * failed[row] - 1) * weights[row])),
  );
}

const byMajority = (values, against) => values.map((value, column) => (against[column] > 0 ? -value : value));

function* simpleFlip(rows, llrs) {
  for (let values = llrs; ;) {
    const against = votes(rows, values);
    values = values.map((value, column) => (against[column] === Math.max(...against) ? -value : value));
    yield values;
  }
}

function* weightedFlip(rows, llrs, { ownWeight }) {
  const values = [...llrs];
  for (;;) {
    const against = votes(rows, values, llrs).map(
      (vote, column) => vote - ownWeight * Math.abs(llrs[column]),
    );
    values[against.indexOf(Math.max(...against))] *= -1;
    yield values;
  }
}

function* peel(rows, llrs) {
  const values = [...llrs];
  for (let isStuck = false; !isStuck;) {
    isStuck = true;
    for (const row of rows) {
      const erased = row.filter((column) => values[column] === 0);
      if (erased.length !== 1) continue;
      values[erased[0]] = row.reduce((sign, column) => sign * signOf(values[column]), 1);
      isStuck = false;
    }
    yield values;
  }
}

const STEPS = {
  'min-sum': (rows, llrs, settings) => propagate(rows, llrs, settings, CHECK_RULES['min-sum']),
  'sum-product': (rows, llrs, settings) => propagate(rows, llrs, settings, CHECK_RULES['sum-product']),
  hybrid: (rows, llrs, settings) => propagate(rows, llrs, settings, CHECK_RULES['sum-product']),
  'quantized-sum-product': propagateFixed,
  'soft-xor': propagateFixed,
  'gallager-a': gallager,
  'gallager-b': gallager,
  'majority-logic': (rows, llrs) => [byMajority(llrs, votes(rows, llrs))],
  'weighted-majority-logic': (rows, llrs) => [byMajority(llrs, votes(rows, llrs, llrs))],
  'simple-bit-flip': simpleFlip,
  'weighted-bit-flip': weightedFlip,
  peeling: peel,
};

export function decodeInDoubles(rows, input, settings) {
  const llrs = settings.precision === 'fixed' ? input.map(fixedPoint(settings).quantize) : input;
  const isDecoded = (values) => !values.includes(0) && !syndrome(rows, bitsOf(values)).includes(1);
  let values = llrs;
  let iterations = 0;
  for (const next of isDecoded(llrs) ? [] : STEPS[settings.decoder](rows, llrs, settings)) {
    values = next;
    if (++iterations === settings.iterations || isDecoded(values)) break;
  }
  if (settings.decoder === 'hybrid' && !isDecoded(values)) values = byMajority(values, votes(rows, values));
  return { ok: isDecoded(values), iterations, bits: bitsOf(values) };
}
