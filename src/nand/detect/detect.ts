/** Finds the BCH code and the layout of a raw dump. docs/reference/detect.md says what it covers. */
import { pick } from '../../algebra/options.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { defaultPolynomial } from '../../bch/codec.ts';
import type { PageGeometry } from '../../flash/page-layout.ts';
import type { BitTransform } from '../bit-order.ts';
import { type ChunkCode, openChunkCode } from '../dump/chunk-code.ts';
import { checkPage, type NandLayout } from '../dump/layout.ts';
import type { ByteSource } from '../records.ts';
import { completeLayout } from './complete.ts';
import { type ControllerVerdict, findController } from './controllers.ts';
import { bestOfLikeliest, better, samplePages, sampleRows, type Verdict } from './evidence.ts';
import { type FieldTables, polynomialOfRoot, primitivePolynomials, tablesOf } from './fields.ts';
import { type Breadth, ChunkSearch } from './first-chunk.ts';

export const DEFAULT_DETECT_SECONDS = 50;
const ATMEL_POLYNOMIAL = 0x4443;
const TRANSFORMS: BitTransform[] = [
  {},
  { bitOrder: 'lsb' },
  { swapNibbles: true },
  { bitOrder: 'lsb', swapNibbles: true },
];
/** Chunk sizes and their m, the commonest first. */
const USUAL_SIZES = [
  [512, 13],
  [1024, 14],
  [512, 14],
];
const RARE_SIZES = [
  [1024, 15],
  [2048, 15],
  [256, 12],
];
/** The best hits are completed. Constant bytes can make hundreds that mean the same. */
const MAX_HITS = 48;
const MAX_FOUND_HITS = 4096;
/** Of the evidence, for a layout to be preferred to a shipped one. */
const STRONGER_RATIO = 1.05;

interface Stage {
  readonly sizes: number[][];
  readonly isCommon: boolean;
  readonly breadth: Breadth;
  readonly pageCount: number;
}

/** The likeliest and cheapest first. The work grows with the square of the pages. */
const STAGES: Stage[] = [
  {
    sizes: [...USUAL_SIZES, ...RARE_SIZES, [2048, 16], [4096, 16]],
    isCommon: true,
    breadth: 'plain',
    pageCount: 32,
  },
  { sizes: [...USUAL_SIZES, ...RARE_SIZES], isCommon: true, breadth: 'all', pageCount: 8 },
  { sizes: USUAL_SIZES, isCommon: false, breadth: 'plain', pageCount: 10 },
  { sizes: USUAL_SIZES, isCommon: false, breadth: 'usual', pageCount: 5 },
  { sizes: RARE_SIZES, isCommon: false, breadth: 'plain', pageCount: 5 },
];
const COMMON_STAGES = STAGES.filter(({ isCommon }) => isCommon);

export interface Detection {
  /** Undefined if none was found. */
  readonly layout?: NandLayout;
  /** The shipped layout that it is, if any. */
  readonly controller?: ControllerVerdict['controller'];
  /** The written pages that were looked at, and how their chunks fare under the layout. */
  readonly pages: number;
  readonly decoded: number;
  readonly uncorrectable: number;
  /** False if the time limit ended the search. */
  readonly complete: boolean;
}

interface Sample {
  readonly page: PageGeometry;
  readonly pages: readonly Uint8Array[];
  readonly budget: SearchBudget;
}

/** Two errors need 2m bits of parity. */
function hasRoom({ dataBytes, spareBytes }: PageGeometry, stepBytes: number, m: number): boolean {
  return dataBytes % stepBytes === 0 && 8 * spareBytes * stepBytes >= 2 * m * dataBytes;
}

function rowsOf(search: ChunkSearch, pages: readonly Uint8Array[], transform: BitTransform): Int8Array[] {
  return sampleRows(pages, transform).map((row) => search.rowOf(row));
}

/**
 * The best layout in a field that has shown a codeword. The first hit may be a false reading of the true one: two
 * chunks in a row are a codeword too, and metadata that seldom changes seems to lie anywhere.
 */
async function bestInField(
  { page, pages, budget }: Sample,
  field: FieldTables,
  transform: BitTransform,
): Promise<Verdict | undefined> {
  const { m, polynomial } = field;
  const codes = new Map<number, Promise<ChunkCode>>();
  let best: Verdict | undefined;
  for (const stepBytes of [2 ** (m - 5), 2 ** (m - 4)].filter((step) => hasRoom(page, step, m))) {
    for (const { breadth, pageCount } of COMMON_STAGES) {
      const search = new ChunkSearch(page, stepBytes, m, breadth);
      const rows = rowsOf(search, pages.slice(0, pageCount), transform);
      const hits = [...search.hitsIn(field, search.weightsIn(field), rows, budget).take(MAX_FOUND_HITS)];
      const likeliest = hits.sort((a, b) => b.score - a.score).slice(0, MAX_HITS);
      const found = await bestOfLikeliest(likeliest, budget, async (hit) => {
        const ecc = { m, t: hit.t, polynomial };
        const code = await codes.getOrInsertComputed(hit.t, () => openChunkCode(ecc));
        return completeLayout(hit, { page, stepBytes, ecc, code, transform, pages, budget });
      });
      best = better(best, found);
    }
  }
  return best;
}

/** A code with the roots α to α^2t lies in a weaker one built on α^3, or α^5, and so on, which may be met first. */
function strongestField(
  search: ChunkSearch,
  field: FieldTables,
  rows: readonly Int8Array[],
  budget: SearchBudget,
): FieldTables {
  const strengthIn = (each: FieldTables) =>
    Math.max(
      0,
      ...search
        .hitsIn(each, search.weightsIn(each), rows, budget)
        .take(MAX_HITS)
        .map(({ t }) => t),
    );
  let best = { field, t: strengthIn(field) };
  // The weaker code has the roots α^degree and α^(3 degree) at least.
  for (let degree = 3; 3 * degree * field.m < 2 * search.maxTailBits; degree += 2) {
    const polynomial = polynomialOfRoot(field, degree);
    const root = polynomial === undefined ? undefined : tablesOf(polynomial);
    const t = root ? strengthIn(root) : 0;
    if (root && t > best.t) best = { field: root, t };
  }
  return best.field;
}

async function searchSize(
  sample: Sample,
  { isCommon, breadth, pageCount }: Stage,
  stepBytes: number,
  m: number,
): Promise<Verdict | undefined> {
  const polynomials = isCommon
    ? [defaultPolynomial(m), ...(m === 14 ? [ATMEL_POLYNOMIAL] : [])]
    : primitivePolynomials(m);
  const search = new ChunkSearch(sample.page, stepBytes, m, breadth);
  const rows = TRANSFORMS.map((transform) => rowsOf(search, sample.pages.slice(0, pageCount), transform));
  for (const [index, polynomial] of polynomials.entries()) {
    const field = tablesOf(polynomial);
    const weights = search.weightsIn(field);
    const status = () =>
      `chunks of ${stepBytes} bytes, m = ${m}: polynomial ${index + 1} of ${polynomials.length}`;
    for (const [order, transform] of TRANSFORMS.entries()) {
      if (!(await sample.budget.allows(status))) return undefined;
      const found =
        !search.hitsIn(field, weights, rows[order], sample.budget).next().done &&
        (await bestInField(sample, strongestField(search, field, rows[order], sample.budget), transform));
      if (found) return found;
    }
  }
  return undefined;
}

async function searchStages(sample: Sample): Promise<Verdict | undefined> {
  for (const stage of STAGES) {
    for (const [stepBytes, m] of stage.sizes.filter(([step, m]) => hasRoom(sample.page, step, m))) {
      const found = sample.budget.secondsLeft > 0 && (await searchSize(sample, stage, stepBytes, m));
      if (found) return found;
    }
  }
  return undefined;
}

/** A codeword is also one of every weaker code, so a shipped layout may fit with too small a t. */
async function strongerThan({ layout, evidenceBits }: Verdict, sample: Sample): Promise<Verdict | undefined> {
  const { polynomial } = layout.ecc as { polynomial: number };
  const other = await bestInField(sample, tablesOf(polynomial), pick(layout, ['bitOrder']));
  return other && other.evidenceBits > STRONGER_RATIO * evidenceBits ? other : undefined;
}

export async function detectLayout(
  page: PageGeometry,
  source: ByteSource,
  limits: SearchLimits = {},
): Promise<Detection> {
  checkSearchOptions(limits);
  const budget = new SearchBudget(limits, DEFAULT_DETECT_SECONDS);
  const pages = await samplePages(source, checkPage(page));
  const shipped = await findController(page, pages, budget);
  const sample = { page, pages, budget };
  const found = shipped
    ? ((await strongerThan(shipped, sample)) ?? shipped)
    : pages.length > 0
      ? await searchStages(sample)
      : undefined;
  const { layout, controller, decoded = 0, uncorrectable = 0 }: Partial<ControllerVerdict> = found ?? {};
  return {
    layout,
    controller,
    pages: pages.length,
    decoded,
    uncorrectable,
    complete: budget.secondsLeft > 0,
  };
}
