/** Tests a growing exponent matrix for short cycles and forbidden sets. */
import { checkList, describeValue } from '../../algebra/checks.ts';
import { type CirculantMatrix, circulantsFromTable } from '../../algebra/circulant-matrix.ts';
import { modulo } from '../../algebra/primes.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { girth } from '../../analysis/girth.ts';
import { Code } from '../../code/code.ts';
import type { ExponentMatrix } from '../../construct/exponent-matrix.ts';
import { canonicalForm, formOf, subgraphOf } from '../../error-floor/structures/canonical-form.ts';
import { checkRanges, isInRanges, trappingOntology } from '../../error-floor/structures/ontology.ts';
import { isElementary } from '../../error-floor/structures/subgraph.ts';
import { type SetRange, SetSearcher } from '../../error-floor/trapping-sets/searcher.ts';
import type { ArrayShape, Column } from './cycle-test.ts';

/** The list of targets only saves time, so it may not take much. */
const SECONDS_FOR_TARGETS = 10;
const SHARE_FOR_TARGETS = 0.2;

/** A range of leafless elementary sets, or the canonical form of one structure. */
export type Forbidden = SetRange | string;

export function circulantsOfColumns(columns: readonly Column[], liftSize: number): CirculantMatrix {
  return circulantsFromTable(
    liftSize,
    columns[0].map((_, row) => columns.map((column) => modulo(-column[row], liftSize))),
  );
}

/** The class of a form, which must be that of a leafless elementary structure of this column weight. */
function classOfForm(form: string, columnWeight: number): SetRange {
  if (new RegExp(`^[1-9]\\d?x${columnWeight}:[\\da-z]{2}(\\.[\\da-z]{2})+$`).test(form)) {
    const subgraph = subgraphOf(form);
    const size = subgraph.weights.length;
    const ends = subgraph.sharedChecks.flat();
    const degrees = subgraph.weights.map((_, bit) => ends.filter((end) => end === bit).length);
    const isLeafless =
      ends.every((end) => end < size) && degrees.every((degree) => degree >= 2 && degree <= columnWeight);
    if (isLeafless && isElementary(subgraph) && formOf(subgraph) === form) {
      return { minSize: size, maxSize: size, maxOdd: size * columnWeight - ends.length };
    }
  }
  throw new RangeError(
    `a structure to avoid must be the canonical form of a leafless elementary one of column weight ${columnWeight}, got ${describeValue(form)}`,
  );
}

/** One layer for each size that has a target. Other sets of the range hold a target or cannot occur. */
async function targetLayers(
  shape: ArrayShape,
  ranges: SetRange[],
  budget: SearchBudget,
): Promise<SetRange[]> {
  const limits = budget.share(SHARE_FOR_TARGETS);
  const { structures, complete } = await trappingOntology({
    ...limits,
    seconds: Math.min(SECONDS_FOR_TARGETS, limits.seconds as number),
    columnWeight: shape.blockRows,
    girth: shape.girth,
    ranges,
  });
  if (!complete) return ranges;
  const targets = structures.filter(({ isTarget, fitsCirculants }) => isTarget && fitsCirculants);
  const mostOdd = new Map(targets.map(({ size, odd }) => [size, odd]));
  return Array.from(mostOdd, ([size, maxOdd]) => ({ minSize: size, maxSize: size, maxOdd }));
}

export type Screen = Awaited<ReturnType<typeof openScreen>>;

export async function openScreen(shape: ArrayShape, avoid: readonly Forbidden[], budget: SearchBudget) {
  const forms = checkList('avoid', avoid).filter((item) => typeof item === 'string');
  const ranges = avoid.filter((item) => typeof item !== 'string');
  const layers = await targetLayers(shape, ranges, budget);
  const searched = [...layers, ...forms.map((form) => classOfForm(form, shape.blockRows))];
  checkRanges(searched);
  const searcher = await SetSearcher.open();

  /**
   * The block columns of the first short cycle or forbidden set through the last one; the others must have none
   * among themselves. If `goesOn` ends the search, all count as at fault, so that none passes untested.
   */
  async function faultIn(
    columns: readonly Column[],
    liftSize: number,
    goesOn: () => Promise<boolean>,
  ): Promise<number[] | undefined> {
    const matrix = circulantsOfColumns(columns, liftSize);
    let code: Code | undefined;
    const asCode = () => (code ??= Code.of(matrix));
    // The cycle test has seen to all cycles but those that pass the new column twice.
    if (shape.girth > 8 && girth(asCode()) < shape.girth) return [...columns.keys()];
    if (searched.length === 0) return undefined;
    const query = { ranges: searched, blockColumn: columns.length - 1 };
    for (const { orbits, shareDone } of searcher.slices(matrix, query, Number.POSITIVE_INFINITY, 1)) {
      for (const { bits, size, odd } of orbits) {
        if (isInRanges(layers, size, odd) || forms.includes(canonicalForm(asCode(), bits))) {
          return bits.map((bit) => Math.floor(bit / liftSize));
        }
      }
      if (shareDone < 1 && !(await goesOn())) return [...columns.keys()];
    }
    return undefined;
  }

  /** Whether a matrix that is known to have the girth is shown to have nothing forbidden. */
  async function passes({ liftSize, exponents }: ExponentMatrix): Promise<boolean> {
    const columns: Column[] = [new Array(exponents.length + 1).fill(0)];
    for (const index of exponents[0].keys()) {
      columns.push([0, ...exponents.map((row) => row[index])]);
      if (await faultIn(columns, liftSize, () => budget.allows())) return false;
    }
    return true;
  }

  return { faultIn, passes };
}
