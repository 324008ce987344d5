/** The one engine behind every kind of OSD, set up for a system. */

import { choose } from '../../../../algebra/binomial.ts';
import type { QuantumCode } from '../../code/code.ts';
import { bitsOfPauli, X } from '../../code/pauli.ts';
import {
  MAX_ORDER,
  MAX_ORDERED_COLUMNS,
  type OrderedSolver,
  type Ordering,
  openOrderedSolver,
} from '../../kernels/ordered.ts';
import type { Setting } from '../stages.ts';
import { llrsOf, priorsOf, type System } from '../system.ts';
import { lightStabilizers } from './stabilizers.ts';

/** Of one frame, which then takes up to some seconds. */
export const MAX_CANDIDATES = 2 ** MAX_ORDER;
/** A weight must cost something, even on a channel where errors are likelier than none. */
const LEAST_LLR = 1e-3;

export interface OrderedSettings {
  readonly ordering: Ordering;
  readonly order: number;
  readonly flipBits?: number;
  readonly flips?: 'all' | 'logical';
  readonly cost: 'pauli' | 'hamming' | 'likelihood';
  readonly stabilizerWeight: number;
  readonly freezeAt?: number;
  /** ADOSD's choice of the order. */
  readonly adaptive?: { readonly candidates?: number; readonly distance?: number };
}

function countCandidates(bitCount: number, order: number): number {
  let total = 0;
  for (let flips = 0; flips <= Math.min(order, bitCount); flips++) total += choose(bitCount, flips);
  return total;
}

function freeBitCount(code: QuantumCode, { pauli }: System): number {
  if (!pauli) return code.n + code.k;
  return code.n - ((pauli === X ? code.hz : code.hx)?.rank ?? 0);
}

/** Of X, Z and Y; undefined if the Pauli weight ranks candidates the same way. */
function llrsFor({ model }: Setting, system: System, { cost, stabilizerWeight }: OrderedSettings) {
  if (stabilizerWeight === 0 && (cost === 'pauli' || (cost === 'hamming' && system.pauli))) return undefined;
  const priorsIn = (bitsPerVariable: number) =>
    Array.from(
      priorsOf({ ...system, bits: system.bits.subarray(0, bitsPerVariable), bitsPerVariable }, model),
    );
  if (cost === 'likelihood' && !system.pauli) return priorsIn(2);
  if (cost === 'hamming' || system.pauli) {
    const llr = Math.max(priorsIn(1)[0], LEAST_LLR);
    return [llr, llr, 2 * llr];
  }
  const meanOdds = priorsIn(2).reduce((sum, llr) => sum + Math.exp(-llr), 0) / 3;
  return new Array<number>(3).fill(Math.max(llrsOf([1, meanOdds])[0], LEAST_LLR));
}

/** With X and Z exchanged, so that an odd overlap means that two operators anticommute. */
function swappedLogicals(code: QuantumCode): number[][] {
  const operators = code.logicalOperators().flatMap(({ x, z }) => [x, z]);
  return operators.map((operator) => bitsOfPauli(operator).map((bit) => bit ^ 1));
}

export async function openOrdered(
  setting: Setting,
  system: System,
  settings: OrderedSettings,
): Promise<OrderedSolver> {
  const { code } = setting;
  const { ordering, order, freezeAt, adaptive } = settings;
  if (system.bits.length > MAX_ORDERED_COLUMNS)
    throw new RangeError(
      `OSD solves for up to ${MAX_ORDERED_COLUMNS} bits at once, got ${system.bits.length}`,
    );
  const freeBits = order > 0 || adaptive ? freeBitCount(code, system) : 0;
  const flipBits = Math.min(settings.flipBits ?? freeBits, freeBits);
  const candidateCount = countCandidates(flipBits, order);
  if (candidateCount > MAX_CANDIDATES) {
    throw new RangeError(
      `order ${order} on ${flipBits} bits has ${candidateCount.toPrecision(2)} candidates, and the most is ${MAX_CANDIDATES}; lower the order`,
    );
  }
  const distance = adaptive?.distance ?? code.options.distance ?? 1;
  if (distance > code.n)
    throw new RangeError(`distance must be at most the ${code.n} qubits, got ${distance}`);
  const budget = adaptive?.candidates ?? Math.min(countCandidates(freeBits, 2), MAX_CANDIDATES);
  return openOrderedSolver(system, {
    ...{ ordering, order, flipBits },
    freezingLlr: freezeAt && Math.log(freezeAt / (1 - freezeAt)),
    adaptive: adaptive && { budget, distance },
    logicals: settings.flips === 'logical' ? swappedLogicals(code) : [],
    llrs: llrsFor(setting, system, settings),
    stabilizers: lightStabilizers(code, settings.stabilizerWeight, system.pauli),
  });
}
