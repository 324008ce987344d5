/**
 * The cells of a whole chip, with nothing stored per cell. A hash gives each cell a rank within its state, and it
 * is above a level exactly when that rank passes the share of the state below the level.
 *
 * A model's distributions already hold the interference of random neighbours, so a neighbour adds no voltage. It
 * tilts the share u below any voltage to u - tilt · u · (1 - u). Tilts average 0, which leaves the whole as it was.
 */

import { checkArray, checkIndex, checkInteger, describeValue } from '../algebra/checks.ts';
import { Random } from '../algebra/random.ts';
import { openLab } from '../wasm/lab.ts';
import { LabCells, MAX_LABELS, type ProgrammedCells } from '../wasm/lab-cells.ts';
import { type Condition, checkCondition } from './condition.ts';
import { checkDevice, type Device } from './device.ts';
import { checkPages, type GrayMap } from './gray-map.ts';
import { checkLevelValues } from './read-levels.ts';
import { createStateLocator, shareBelow, voltageAt } from './word-line-states.ts';

export interface WordLineSite {
  /** Numbered across the whole chip. With `wordLine` and the seed, it fixes the variation. */
  readonly block: number;
  readonly wordLine: number;
  /** Differs for each programming, and seeds the cells. */
  readonly generation: number;
  /** Whole pages, lower page first; undefined if erased. */
  readonly pages: readonly Uint8Array[] | undefined;
  /** The next word line's pages; undefined if it is not programmed yet. */
  readonly neighbour: readonly Uint8Array[] | undefined;
  readonly condition: Condition;
}

export interface CellArray {
  /**
   * Fills `out` with a page's bytes from `byteOffset`, as read at `levels`: the voltages of all the cell's levels,
   * of which the page uses its own. They may cross.
   */
  read(
    site: WordLineSite,
    page: number,
    levels: readonly number[],
    byteOffset: number,
    out: Uint8Array,
  ): void;
  /** Each cell's programmed state, and the voltage that `read` compares. Far slower than a read. */
  inspect(site: WordLineSite): { voltages: Float32Array; states: Uint8Array };
}

const RANK_STREAM = 0;

function labelsOf(grayMap: GrayMap): number[] {
  return Array.from({ length: grayMap.stateCount }, (_, state) =>
    grayMap.toggleLevels.reduce((label, _, page) => label | (grayMap.bit(state, page) << page), 0),
  );
}

/** The share that `tilt` turns into `rank`. */
function untilted(rank: number, tilt: number): number {
  return (2 * rank) / (1 - tilt + Math.sqrt((1 - tilt) ** 2 + 4 * tilt * rank));
}

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** The voltage from which on the 32-bit values of `inspect` are at or above `level`. */
function roundingEdge(level: number): number {
  const nearest = Math.fround(level);
  if (nearest === 0 || !Number.isFinite(nearest)) return level;
  single[0] = nearest;
  singleBits[0] += nearest < level === nearest > 0 ? 1 : -1;
  return (nearest + single[0]) / 2;
}

export async function createCellArray(device: Device, seed: number): Promise<CellArray> {
  const { grayMap, geometry, interference } = checkDevice(device);
  checkInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  const { pageCount, stateCount } = grayMap;
  const pageBytes = geometry.dataBytes + geometry.spareBytes;
  const labels = labelsOf(grayMap);
  const tilts = labels.map((_, state) => interference.strength * ((2 * state) / (stateCount - 1) - 1));
  const tiltsByLabel = Float64Array.from(labels, (_, label) => tilts[labels.indexOf(label)]);
  const lab = new LabCells(await openLab(), pageCount, pageBytes, tiltsByLabel);
  const locateStates = createStateLocator(device, seed);

  function cellsOf(site: WordLineSite): ProgrammedCells {
    if (typeof site?.condition !== 'object') {
      throw new TypeError(`site must be an object with a condition, got ${describeValue(site)}`);
    }
    const { block, wordLine, generation, pages, neighbour } = site;
    checkIndex('block', block, geometry.dies * geometry.blocksPerDie);
    checkIndex('wordLine', wordLine, geometry.wordLinesPerBlock);
    checkInteger('generation', generation, 0, Number.MAX_SAFE_INTEGER);
    checkCondition(site.condition);
    if (pages !== undefined) checkPages(pages, pageCount, pageBytes);
    if (neighbour !== undefined) checkPages(neighbour, pageCount, pageBytes);
    const random = new Random(seed, RANK_STREAM, block, wordLine, generation);
    return { pages, neighbour, key: [random.uint32() | 0, random.uint32() | 0] };
  }

  const statesOf = (pages: WordLineSite['pages']) =>
    pages ? grayMap.toStates(pages) : new Uint8Array(8 * pageBytes);

  return {
    read(site, page, levels, byteOffset, out) {
      const cells = cellsOf(site);
      const ownLevels = grayMap.toggleLevels[checkIndex('page', page, pageCount)];
      checkLevelValues(levels, grayMap);
      checkArray('out', out, Uint8Array);
      checkInteger('the length of out', out.length, 0, pageBytes);
      checkInteger('byteOffset', byteOffset, 0, pageBytes - out.length);
      const located = locateStates(site.block, site.wordLine, site.condition);
      for (let index = 0; index < ownLevels.length; index++) {
        const edge = roundingEdge(levels[ownLevels[index] - 1]);
        for (let state = 0; state < stateCount; state++)
          lab.sharesBelow[MAX_LABELS * index + labels[state]] = shareBelow(located, state, edge);
      }
      lab.read(cells, ownLevels.length, byteOffset, out);
    },
    inspect(site) {
      const { key } = cellsOf(site);
      const located = locateStates(site.block, site.wordLine, site.condition);
      const states = statesOf(site.pages);
      const neighbours = statesOf(site.neighbour);
      const voltages = Float32Array.from(states, (state, cell) =>
        voltageAt(located, state, untilted(lab.rank(key, cell), tilts[neighbours[cell]])),
      );
      return { voltages, states };
    },
  };
}
