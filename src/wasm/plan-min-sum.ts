/** Plans min-sum. Whichever way the rows are grouped into steps, the result is that of one row at a time. */
import { bytesForBits } from '../algebra/bits.ts';
import { termsOfRow } from '../algebra/circulant-elimination.ts';
import type { CirculantMatrix } from '../algebra/circulant-matrix.ts';
import { rowWeight, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import type { Arena } from './arena.ts';
import type { CodeShape, MinSumSettings, PlanFields } from './core-spec.ts';
import {
  LONG_ROW_HEADER_BYTES,
  MAX_SHORT_ROW_DEGREE,
  SHORT_ROW_HEADER_BYTES,
  STEP_LANES,
} from './generated/plan.ts';
import { planLastResort } from './plan-last-resort.ts';

const STEP_FIELDS = 5;
/** A frame moves in and out of its lane this many bytes at a time. */
const BATCH_COPY_BYTES = 8;
const LANE_RECORD_BYTES = 8;
/** With smaller layers, testing after each one costs more than stopping early saves. */
const MIN_TESTED_LAYER_ROWS = 64;
/** Lanes fall idle as a batch runs out, so it should hold many frames; it should also stay in the cache. */
const BATCH_INPUT_BYTES = 2 ** 20;
const MIN_BATCH_FRAMES = 4 * STEP_LANES;
const MAX_BATCH_FRAMES = 2048;
const MAX_BATCH_MEMORY_BYTES = 2 ** 27;

type Schedule = PlanFields & { stepCount: number };

/** Whether STEP_LANES consecutive rows never share a column, as they can in a heavy circulant. */
function hasIndependentLanes({ size, blocks, shifts }: CirculantMatrix): boolean {
  if (size === 1) return false;
  for (let row = 0; row < blocks.rowCount; row++) {
    for (let entry = blocks.rowStart[row] + 1, first = entry - 1; entry < blocks.rowStart[row + 1]; entry++) {
      if (blocks.columns[entry] !== blocks.columns[first]) first = entry;
      else if (
        Math.min(shifts[entry] - shifts[entry - 1], size + shifts[first] - shifts[entry]) < STEP_LANES
      ) {
        return false;
      }
    }
  }
  return true;
}

/** Whether a posterior held at 127 never decides a message, and so can stand for a column that is absent. */
function canPinColumns({ scale, offset, messageLimit }: MinSumSettings): boolean {
  return (((127 - messageLimit) * scale) >> 8) - offset >= messageLimit;
}

/** The records of assembly/core/compressed-row.ts, one for each row. */
function compressedMessageBytes(matrix: SparseMatrix): number {
  let byteCount = 0;
  for (let row = 0; row < matrix.rowCount; row++) {
    const degree = rowWeight(matrix, row);
    byteCount += degree <= MAX_SHORT_ROW_DEGREE ? SHORT_ROW_HEADER_BYTES : LONG_ROW_HEADER_BYTES;
    byteCount += bytesForBits(degree);
  }
  return byteCount;
}

/** One step for each row, on posteriors that have `lanes` bytes for each column. */
function planRowSteps(arena: Arena, matrix: SparseMatrix, posteriors: number, lanes: number): number {
  const windows = arena.table(matrix.columns.map((column) => posteriors + column * lanes));
  const steps = new Uint32Array(STEP_FIELDS * matrix.rowCount);
  for (let row = 0; row < matrix.rowCount; row++) {
    steps[STEP_FIELDS * row] = windows + 4 * matrix.rowStart[row];
    steps[STEP_FIELDS * row + 1] = rowWeight(matrix, row);
    steps[STEP_FIELDS * row + 2] = lanes;
  }
  return arena.table(steps);
}

function planRows(
  arena: Arena,
  { n, matrix }: CodeShape,
  llrs: number,
  simd: boolean,
  hasLastResort: boolean,
): Schedule {
  // The last resort starts from the input again, and compresses its messages in both builds.
  const posteriors = hasLastResort ? arena.lend(n) : llrs;
  const messageBytes = Math.max(
    simd ? matrix.columns.length : 0,
    !simd || hasLastResort ? compressedMessageBytes(matrix) : 0,
  );
  return {
    columnLanes: 1,
    posteriors,
    messages: arena.lend(messageBytes),
    messageBytes,
    steps: planRowSteps(arena, matrix, posteriors, 1),
    stepCount: matrix.rowCount,
  };
}

function planLanes(arena: Arena, circulants: CirculantMatrix, simd: boolean): Schedule {
  const { size, blocks, shifts } = circulants;
  const columnStride = size + STEP_LANES;
  const posteriors = arena.lend(blocks.columnCount * columnStride);
  const windows = new Uint32Array(shifts.length * Math.ceil(size / STEP_LANES));
  const firstWindow = arena.table(windows);
  const steps: number[] = [];
  const seams: number[] = [];
  let windowCount = 0;
  for (let blockRow = 0; blockRow < blocks.rowCount; blockRow++) {
    const terms = termsOfRow(circulants, blockRow);
    // A layer reads each posterior once, so its seams can wait for its end, unless a circulant is heavy.
    const isHeavy = terms.some(({ block }, i) => block === terms[i - 1]?.block);
    const overrunOf = new Map<number, number>();
    for (let row = 0; row < size; row += STEP_LANES) {
      const lanes = Math.min(STEP_LANES, size - row);
      steps.push(firstWindow + 4 * windowCount, terms.length, lanes, 4 * seams.length);
      for (const { block, shift } of terms) {
        const column = posteriors + block * columnStride;
        const start = (row + shift) % size;
        windows[windowCount++] = column + start;
        overrunOf.set(column, Math.max(overrunOf.get(column) ?? 0, start + lanes - size));
      }
      const closesSeams = isHeavy || row + lanes === size;
      steps.push(closesSeams ? overrunOf.size : 0);
      if (!closesSeams) continue;
      for (const [column, overrun] of overrunOf) seams.push(column, overrun);
      overrunOf.clear();
    }
  }
  const firstSeam = arena.table(seams);
  for (let field = 3; field < steps.length; field += STEP_FIELDS) steps[field] += firstSeam;
  const messageBytes = simd ? windowCount * STEP_LANES : size * compressedMessageBytes(blocks);
  return {
    columnLanes: size,
    columnStride,
    posteriors,
    messages: arena.lend(messageBytes),
    messageBytes,
    steps: arena.table(steps),
    stepCount: steps.length / STEP_FIELDS,
  };
}

interface MinSumLayout {
  readonly llrs: number;
  /** Whether a batch can do better than one frame at a time, with the same result. */
  readonly gainsFromBatch: boolean;
  readonly fields: PlanFields;
}

export function planMinSum(
  arena: Arena,
  code: CodeShape,
  circulants: CirculantMatrix,
  settings: MinSumSettings,
  simd: boolean,
): MinSumLayout {
  const { size, blocks, skippedColumns } = circulants;
  const llrs = arena.reserve(code.n, skippedColumns);
  const hasLayers = hasIndependentLanes(circulants);
  const usesLanes = hasLayers && (skippedColumns === 0 || canPinColumns(settings));
  const hasLastResort = settings.lastResortLimit > 0;
  const schedule = usesLanes
    ? planLanes(arena, circulants, simd)
    : planRows(arena, code, llrs, simd, hasLastResort);
  const testsLayers = hasLayers && size >= MIN_TESTED_LAYER_ROWS;
  const fields = {
    ...settings,
    ...schedule,
    ...(hasLastResort && planLastResort(arena, code)),
    earlyStop: Number(settings.earlyStop),
    llrs,
    punctured: arena.table(code.punctured),
    puncturedCount: code.punctured.length,
    stepsPerStopTest: schedule.stepCount / (testsLayers ? blocks.rowCount : 1),
    laneMasks: arena.table(new Uint8Array(2 * STEP_LANES).fill(0xff, 0, STEP_LANES)),
  };
  return { llrs, gainsFromBatch: !testsLayers, fields };
}

/** Undefined if the code is too large for a frame in each lane. */
export function planBatch(arena: Arena, code: CodeShape) {
  const { n, m, edges } = code;
  const frames = Math.max(MIN_BATCH_FRAMES, Math.min(Math.floor(BATCH_INPUT_BYTES / n), MAX_BATCH_FRAMES));
  if ((n + edges) * STEP_LANES + frames * n > MAX_BATCH_MEMORY_BYTES) return undefined;
  const batchDataBytes = bytesForBits(n - code.elimination.pivotColumns.length);
  const batchPosteriors = arena.reserve((n + BATCH_COPY_BYTES) * STEP_LANES);
  const fields = {
    batchLlrs: arena.reserve(frames * n),
    batchData: arena.reserve(frames * batchDataBytes),
    batchDataBytes,
    batchOk: arena.reserve(frames),
    batchIterations: arena.reserve(2 * frames),
    batchSteps: planRowSteps(arena, code.matrix, batchPosteriors, STEP_LANES),
    batchStepCount: m,
    batchPosteriors,
    batchMessages: arena.reserve(edges * STEP_LANES),
    batchWords: arena.reserve((bytesForBits(n) + BATCH_COPY_BYTES) * STEP_LANES),
    batchLanes: arena.reserve(STEP_LANES * (1 + LANE_RECORD_BYTES)),
  } satisfies PlanFields;
  return { frames, fields };
}
