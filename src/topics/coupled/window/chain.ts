/** From a chain's description to the ring that holds a window of it, and from a matrix back to its description. */
import { checkInteger, checkObject } from '../../../algebra/checks.ts';
import { type CirculantMatrix, transposeCirculants } from '../../../algebra/circulant-matrix.ts';
import { modulo } from '../../../algebra/primes.ts';
import { maxRowWeight } from '../../../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../../../code/code.ts';
import { LIMITS } from '../../../code/limits.ts';
import { range } from '../../../construct/qc-edges.ts';
import { baseMatrix, type Coupling, checkCoupling, memoryOf, shapeOf } from '../construct.ts';
import type { RingShape } from './ring.ts';

/** A coupling of any length: a stream ends when it ends. */
export type Chain = Omit<Coupling, 'length'>;

const MAX_RING_CIRCULANTS = 2 ** 20;

/** Returns the chain's memory. */
export function checkChainOfAnyLength(chain: Chain): number {
  checkCoupling({ ...checkObject('the chain', chain), length: 1 });
  checkInteger("a window decoder's circulant size", chain.circulantSize, 2, LIMITS.rows);
  return memoryOf(chain.partition);
}

/** A window must hold all the checks of its oldest replica. */
export function checkWindow({ partition, circulantSize }: Chain, window: unknown): number {
  const { gamma, kappa } = shapeOf(partition);
  const memory = memoryOf(partition);
  const mostSlots = Math.min(
    LIMITS.columns / (Math.max(gamma, kappa) * circulantSize),
    Math.min(LIMITS.edges / circulantSize, MAX_RING_CIRCULANTS) / (gamma * kappa),
  );
  const most = Math.floor(mostSlots) - memory;
  if (most <= memory) {
    throw new RangeError(
      `a chain of memory ${memory} needs room for ${2 * memory + 1} replicas, and only ${most + memory} of this size fit`,
    );
  }
  return checkInteger(`the window of a chain of memory ${memory}`, window, memory + 1, most);
}

export function ringOf({ partition, powers, circulantSize: size }: Chain, slots: number): RingShape {
  const { gamma, kappa } = shapeOf(partition);
  const orders = partition.map((lags) => range(kappa).sort((a, b) => lags[b] - lags[a]));
  const entries = (valueAt: (slot: number, row: number, column: number) => number) =>
    Uint32Array.from(
      range(slots).flatMap((slot) =>
        orders.flatMap((order, row) => order.map((column) => valueAt(slot, row, column))),
      ),
    );
  const blocks = {
    rowCount: slots * gamma,
    columnCount: slots * kappa,
    rowStart: Uint32Array.from(range(slots * gamma + 1), (row) => row * kappa),
    columns: entries((slot, row, column) => modulo(slot - partition[row][column], slots) * kappa + column),
  };
  const shifts = entries((_, row, column) => modulo(-powers[row][column], size));
  return {
    code: Code.of({ size, blocks, shifts, skippedColumns: 0 }),
    slots,
    lags: orders.map((order, row) => order.map((column) => partition[row][column])),
  };
}

/** Reads the transposed matrix as replicas of `kappa` block columns, or gives undefined if they differ. */
function readReplicas({ size, blocks, shifts }: CirculantMatrix, gamma: number, kappa: number) {
  const [partition, powers] = [-1, -1].map((unset) => baseMatrix({ gamma, kappa }, () => unset));
  for (let entry = 0; entry < shifts.length; entry++) {
    const blockColumn = Math.floor(entry / gamma);
    const [replica, column] = [Math.floor(blockColumn / kappa), blockColumn % kappa];
    const row = blocks.columns[entry] % gamma;
    const component = Math.floor(blocks.columns[entry] / gamma) - replica;
    if (replica === 0) {
      if (partition[row][column] >= 0) return undefined;
      partition[row][column] = component;
      powers[row][column] = shifts[entry];
    } else if (partition[row][column] !== component || powers[row][column] !== shifts[entry])
      return undefined;
  }
  return { partition, powers, circulantSize: size, length: blocks.rowCount / kappa };
}

/** The description of a code that is a coupled chain, whatever recipe or file it came from. */
export function findCoupling(code: Code): Coupling {
  if ('fieldSize' in checkCode(code)) {
    throw new RangeError(
      'the sliding window takes binary chains, got a non-binary code; the decoder fft-sum-product decodes it whole',
    );
  }
  const { circulants } = code;
  const refuse = (cause: string) =>
    new RangeError(`the code must be a spatially coupled chain, as the recipe coupled: builds, but ${cause}`);
  if (circulants.size === 1) throw refuse('it has no circulants');
  if (circulants.skippedColumns > 0) throw refuse('it is shortened within a circulant');
  const transposed = transposeCirculants(circulants);
  const blockColumns = transposed.blocks.rowCount;
  const gamma = maxRowWeight(transposed.blocks);
  if (gamma * blockColumns !== transposed.shifts.length) throw refuse('its columns differ in weight');
  for (let kappa = 2; kappa <= blockColumns; kappa++) {
    const coupling = blockColumns % kappa === 0 && readReplicas(transposed, gamma, kappa);
    if (coupling && (coupling.length > 1 || memoryOf(coupling.partition) > 0)) return coupling;
  }
  throw refuse('its circulants do not repeat along the diagonal');
}
