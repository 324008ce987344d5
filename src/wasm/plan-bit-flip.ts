import { bytesForBits } from '../algebra/bits.ts';
import { type CirculantMatrix, transposeCirculants } from '../algebra/circulant-matrix.ts';
import { maxRowWeight, rowWeight } from '../algebra/sparse-matrix.ts';
import type { Arena } from './arena.ts';
import type { CodeShape, FlipSettings, PlanFields } from './core-spec.ts';
import { CHUNK_BYTES, FLIP_GRADIENT, FLIP_THRESHOLD } from './generated/plan.ts';
import { planGuards } from './plan-guards.ts';
import type { WordLayout } from './plan-words.ts';

const FLIP_EDGE_FIELDS = 2;
const COUNTER_PLANE_BYTES = 32 * 16;
/** Fitted to the RBER above which bit flipping loses more time on failed frames than it saves on the others. */
const WORTHWHILE_ODDS = 6;

/**
 * The largest syndrome weight at which a bit whose checks all fail is still WORTHWHILE_ODDS times likelier
 * to be wrong than right.
 */
function worthwhileWeight({ n, m, edges, punctured }: CodeShape): number {
  if (punctured.length > 0) return 0;
  let low = 0;
  let high = m / 2;
  while (high - low > 0.5) {
    const weight = (low + high) / 2;
    const failedShare = weight / m;
    const errorRate = (1 - (1 - 2 * failedShare) ** (m / edges)) / 2;
    if (errorRate * (1 / failedShare - 1) ** (edges / n) >= WORTHWHILE_ODDS) low = weight;
    else high = weight;
  }
  return Math.floor(low);
}

/** The table that assembly/core/flip-marks.ts describes. */
function planMarkTable(arena: Arena, columns: CirculantMatrix, layout: WordLayout, snapshot: number): number {
  const { blocks: byColumn, shifts } = columns;
  const { paddedBlockBytes, syndromeBytes, syndromeRowBits } = layout;
  const groups = new Map<number, number[]>();
  for (let column = 0; column < byColumn.rowCount; column++) {
    const chunks = groups.get(rowWeight(byColumn, column)) ?? [];
    groups.set(rowWeight(byColumn, column), chunks);
    for (let offset = 0; offset < paddedBlockBytes; offset += CHUNK_BYTES) {
      chunks.push(column * paddedBlockBytes + offset);
      for (let edge = byColumn.rowStart[column]; edge < byColumn.rowStart[column + 1]; edge++) {
        const firstCheck = byColumn.columns[edge] * syndromeRowBits + shifts[edge];
        chunks.push(snapshot + (firstCheck % 8) * syndromeBytes + (firstCheck >>> 3) + offset);
      }
    }
  }
  const table = new Int32Array(
    [...groups.values()].reduce((length, chunks) => length + 2 + chunks.length, 1),
  );
  const address = arena.table(table.fill(-1));
  let length = 0;
  for (const [weight, chunks] of groups) {
    table.set([weight, address + 4 * (length + 2 + chunks.length)], length);
    table.set(chunks, length + 2);
    length += 2 + chunks.length;
  }
  return address;
}

export function planBitFlip(
  arena: Arena,
  code: CodeShape,
  layout: WordLayout,
  settings: FlipSettings,
): PlanFields {
  const { circulants, paddedBlockBytes, syndromeBytes, syndromeRowBits } = layout;
  const columns = transposeCirculants(circulants);
  const { size, blocks: byColumn, shifts } = columns;
  const snapshot = arena.borrow(size === 1 ? 0 : 8 * syndromeBytes);
  const edges = new Uint32Array(FLIP_EDGE_FIELDS * shifts.length);
  shifts.forEach((shift, edge) => {
    edges[FLIP_EDGE_FIELDS * edge] = byColumn.columns[edge] * syndromeRowBits;
    edges[FLIP_EDGE_FIELDS * edge + 1] = shift;
  });
  const firstEdge = arena.table(edges);
  const markBytes = byColumn.rowCount * paddedBlockBytes;
  const isGradient = settings.form === 'gradient';
  return {
    flipForm: isGradient ? FLIP_GRADIENT : FLIP_THRESHOLD,
    flipIterations: settings.iterationLimit,
    flipWeightLimit: worthwhileWeight(code),
    flipProbability: settings.probability,
    flipSeed: settings.seed,
    momentum: arena.table(settings.momentum),
    momentumLength: settings.momentum.length,
    maxRowWeight: maxRowWeight(circulants.blocks),
    maxColumnWeight: maxRowWeight(byColumn),
    columnStart: arena.table(byColumn.rowStart.map((edge) => firstEdge + 4 * FLIP_EDGE_FIELDS * edge)),
    snapshot,
    marks: arena.borrow(markBytes),
    markTable: size === 1 ? 0 : planMarkTable(arena, columns, layout, snapshot),
    occupancy: arena.borrow(bytesForBits(markBytes)),
    markedBytes: arena.borrow(4 * markBytes),
    changed: arena.borrow(markBytes),
    flipTimes: arena.borrow(isGradient ? 2 * code.n : 0),
    counterPlanes: arena.borrow(COUNTER_PLANE_BYTES),
    ...planGuards(arena, code, circulants, columns),
  };
}
