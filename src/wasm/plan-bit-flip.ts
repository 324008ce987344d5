import { transposeCirculants } from '../algebra/circulant-matrix.ts';
import { maxRowWeight } from '../algebra/sparse-matrix.ts';
import type { Arena } from './arena.ts';
import type { CodeShape, FlipSettings, PlanFields } from './core-spec.ts';
import { FLIP_GRADIENT, FLIP_THRESHOLD } from './generated/plan.ts';
import type { WordLayout } from './plan-words.ts';

const FLIP_EDGE_FIELDS = 3;
const MARKED_CHUNK_BYTES = 12;
/** Two words of the build without SIMD. */
const SMALLEST_CHUNK_BYTES = 16;
const COUNTER_PLANE_BYTES = 32 * 16;
/** Fitted to where bit flipping starts to lose more time on failed frames than it saves on the others. */
const WORTHWHILE_ODDS = 8;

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

export function planBitFlip(
  arena: Arena,
  code: CodeShape,
  layout: WordLayout,
  settings: FlipSettings,
): PlanFields {
  const { circulants, paddedBlockBytes, syndromeBytes, syndromeRowBits } = layout;
  const { size, blocks: byColumn, shifts } = transposeCirculants(circulants);
  const snapshot = arena.reserve(size === 1 ? 0 : 8 * syndromeBytes);
  const edges = new Uint32Array(FLIP_EDGE_FIELDS * shifts.length);
  shifts.forEach((shift, edge) => {
    const rowBit = byColumn.columns[edge] * syndromeRowBits;
    edges[FLIP_EDGE_FIELDS * edge] = snapshot + (shift % 8) * syndromeBytes + ((rowBit + shift) >>> 3);
    edges[FLIP_EDGE_FIELDS * edge + 1] = rowBit;
    edges[FLIP_EDGE_FIELDS * edge + 2] = shift;
  });
  const firstEdge = arena.table(edges);
  const markBytes = byColumn.rowCount * paddedBlockBytes;
  const chunkCount = byColumn.rowCount * Math.ceil(paddedBlockBytes / SMALLEST_CHUNK_BYTES);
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
    marks: arena.reserve(markBytes),
    markedChunks: arena.reserve(MARKED_CHUNK_BYTES * (chunkCount + 1)),
    changed: arena.reserve(markBytes),
    flipTimes: arena.reserve(isGradient ? 2 * code.n : 0),
    counterPlanes: arena.reserve(COUNTER_PLANE_BYTES),
  };
}
