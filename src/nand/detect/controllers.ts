/** Tries the shipped layouts on a dump. They need no page that is free of errors. */

import { SearchBudget } from '../../algebra/search-budget.ts';
import type { PageGeometry } from '../../flash/page-layout.ts';
import { type ChunkCode, openChunkCode } from '../dump/chunk-code.ts';
import {
  CONTROLLER_NAMES,
  type ControllerName,
  type ControllerOptions,
  controllerLayout,
  settingsOf,
} from '../dump/controllers.ts';
import { checkPage, type NandLayout } from '../dump/layout.ts';
import { better, judge, samplePages, type Verdict } from './evidence.ts';

/** Data and spare bytes. */
const COMMON_PAGES = [
  [512, 16],
  [2048, 64],
  [2048, 112],
  [2048, 128],
  [4096, 128],
  [4096, 218],
  [4096, 224],
  [4096, 256],
  [8192, 436],
  [8192, 448],
  [8192, 640],
  [8192, 744],
  [16384, 1216],
  [16384, 1280],
  [16384, 1664],
  [16384, 1872],
  [16384, 2208],
].map(([dataBytes, spareBytes]) => ({ dataBytes, spareBytes }));
const COMMON_STRENGTHS = [4, 8];
const DIAGNOSIS_SECONDS = 10;

type Controller = Required<ControllerOptions> & { readonly name: ControllerName };

export interface ControllerVerdict extends Verdict {
  readonly controller?: Controller;
}

export async function findController(
  page: PageGeometry,
  pages: readonly Uint8Array[],
  budget: SearchBudget,
  isTried: (controller: Controller) => boolean = () => true,
): Promise<ControllerVerdict | undefined> {
  const codes = new Map<string, Promise<ChunkCode>>();
  let best: ControllerVerdict | undefined;
  for (const name of pages.length > 0 ? CONTROLLER_NAMES : []) {
    for (const options of settingsOf(name, page).filter((each) => isTried({ name, ...each }))) {
      if (!(await budget.allows(() => `trying ${name}`))) return best;
      const layout = controllerLayout(name, page, options);
      const code = await codes.getOrInsertComputed(JSON.stringify(layout.ecc), () =>
        openChunkCode(layout.ecc),
      );
      best = better(best, {
        ...judge(layout, code, pages),
        controller: { name, ...options },
      });
    }
  }
  return best;
}

/** The common page sizes of which a dump of this length has a whole number. */
export function pagesDividing(byteCount: number): PageGeometry[] {
  return COMMON_PAGES.filter((page) => byteCount % checkPage(page) === 0);
}

/** For a dump that does not decode: a shipped layout that suits its start, on this page or else on a common one. */
export async function diagnoseDump(
  start: Uint8Array,
  given: NandLayout,
): Promise<ControllerVerdict | undefined> {
  const budget = new SearchBudget({ seconds: DIAGNOSIS_SECONDS });
  const strengths = [...COMMON_STRENGTHS, ...('t' in given.ecc ? [given.ecc.t] : [])];
  let best: ControllerVerdict | undefined;
  for (const page of [given.page, ...COMMON_PAGES]) {
    const isTried = ({ strength, stepBytes }: Controller) =>
      page === given.page || (stepBytes === 512 && strengths.includes(strength));
    best = better(
      best,
      await findController(page, await samplePages([start], checkPage(page)), budget, isTried),
    );
  }
  return best;
}
