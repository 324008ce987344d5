/** Ways to store codewords in the same cells, side by side: spread over the pages, or one code on each page. */

import { exactInterval } from '../../algebra/binomial.ts';
import { checkChoice, checkInteger, checkList, checkObject, checkOptions } from '../../algebra/checks.ts';
import { sumOf } from '../../algebra/sum.ts';
import { type Memoryless, rawErrorRate } from '../../channel/capacity.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { CELL_TYPES, type CellType } from '../../flash/device.ts';
import { identifyPlugIns, type WithPlugIns } from '../../simulate/plug-ins.ts';
import { countRun } from '../../simulate/results/run.ts';
import type { Progress } from '../../simulate/run-point.ts';
import { planSimulation, type SimulateOptions, simulate } from '../../simulate/simulate.ts';

const MAX_SCHEMES = 100;

/** `spread` has bit i on page i mod pages, as `inCellOrder` gives it. `perPage` has a code for each page. */
export type PageScheme = { readonly name: string } & (
  | { readonly spread: Code }
  | { readonly perPage: readonly Code[] }
);

export interface SchemeOptions
  extends Omit<SimulateOptions, 'page' | 'shard' | 'out' | 'label' | 'onProgress'> {
  onProgress?: (progress: Progress, scheme: string) => void;
}

export interface SchemePoint {
  readonly at: number;
  /** Of all the scheme's codes together. */
  readonly frames: number;
  readonly frameErrors: number;
  /** The share of the data that is in lost codewords: for one code, its frame error rate. */
  readonly lostShare: number;
  /** A 95% interval. For codes on single pages it is the mean of theirs, which errs on the wide side. */
  readonly low: number;
  readonly high: number;
}

export interface SchemeResult {
  readonly name: string;
  /** Schemes compare fairly if these agree. */
  readonly dataBitsPerCell: number;
  readonly points: SchemePoint[];
}

/** One code, and where it is stored. */
interface Part {
  readonly code: Code;
  readonly page: number | 'all';
  readonly dataBitsPerCell: number;
}

export function pagesOfCell(cell: unknown): number {
  return 1 + CELL_TYPES.indexOf(checkChoice<CellType>('the cell', cell, CELL_TYPES.slice(1)));
}

function partsOf(scheme: PageScheme, pages: number): Part[] {
  const layout = 'spread' in checkObject('a scheme', scheme) ? 'spread' : 'perPage';
  checkOptions('a scheme', scheme, ['name', layout]);
  if ('spread' in scheme)
    return [{ code: scheme.spread, page: 'all', dataBitsPerCell: pages * checkCode(scheme.spread).rate }];
  if (checkList('perPage', scheme.perPage).length !== pages)
    throw new RangeError(`there must be a code for each of ${pages} pages, got ${scheme.perPage.length}`);
  return scheme.perPage.map((code, page) => ({ code, page, dataBitsPerCell: checkCode(code).rate }));
}

/** The noisiest page goes first. The others then need no more frames than it took, as it has most of the losses. */
async function measure(parts: readonly Part[], at: number, options: SimulateOptions): Promise<SchemePoint> {
  const planned = parts.map((part) => {
    const { channel, limits } = planSimulation(part.code, { ...options, page: part.page });
    return { ...part, limits, noise: rawErrorRate(channel.modelAt(at, 1) as Memoryless) };
  });
  const measured: (SchemePoint & Part)[] = [];
  for (const { limits, ...part } of planned.sort((a, b) => b.noise - a.noise)) {
    const results = await simulate(part.code, {
      ...options,
      at: [at],
      page: part.page,
      errors: limits.errors ?? undefined,
      frames: measured[0]?.frames || (limits.frames ?? undefined),
    });
    const { frames, frameErrors } = countRun(results.runs[0], part.code.n).tally;
    const [low, high] = exactInterval(frameErrors, frames);
    measured.push({ ...part, at, frames, frameErrors, lostShare: frameErrors / (frames || 1), low, high });
  }
  const total = (key: 'frames' | 'frameErrors' | 'dataBitsPerCell') =>
    sumOf(measured.map((each) => each[key]));
  const mean = (key: 'lostShare' | 'low' | 'high') =>
    sumOf(measured.map((each) => each[key] * each.dataBitsPerCell)) / total('dataBitsPerCell');
  return {
    at,
    frames: total('frames'),
    frameErrors: total('frameErrors'),
    lostShare: mean('lostShare'),
    low: mean('low'),
    high: mean('high'),
  };
}

/** Simulates each scheme on a flash channel. The limits on errors, frames and time apply to each code and point. */
export async function comparePageSchemes(
  schemes: readonly PageScheme[],
  options: WithPlugIns<SchemeOptions>,
): Promise<SchemeResult[]> {
  const { onProgress, ...shared } = identifyPlugIns<SchemeOptions>(options);
  const stray = ['page', 'shard', 'out', 'label'].find((key) => key in shared);
  if (stray) throw new RangeError(`a comparison of pages takes no ${stray}`);
  checkInteger('the number of schemes', checkList('schemes', schemes).length, 1, MAX_SCHEMES);
  const partsByScheme = schemes.map((scheme) => partsOf(scheme, pagesOfCell(shared.channel)));
  // All are checked before the first is simulated.
  const [{ at }] = partsByScheme.flat().map(({ code, page }) => planSimulation(code, { ...shared, page }));

  const results: SchemeResult[] = [];
  for (const [index, parts] of partsByScheme.entries()) {
    const { name } = schemes[index];
    const points: SchemePoint[] = [];
    for (const value of at)
      points.push(await measure(parts, value, { ...shared, onProgress: (now) => onProgress?.(now, name) }));
    results.push({ name, dataBitsPerCell: sumOf(parts.map((part) => part.dataBitsPerCell)), points });
  }
  return results;
}
