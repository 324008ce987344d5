import { checkArray, checkChoice, checkInteger, checkOptions } from '../algebra/checks.ts';
import type { Random } from '../algebra/random.ts';
import { type Condition, checkCondition } from './condition.ts';
import type { VoltageDistribution } from './distribution.ts';
import { checkPages, GRAY_MAPS, GrayMap, type GrayMapName } from './gray-map.ts';
import { createLlrTable, type LlrTable } from './llr-table.ts';
import { dongZhangMlc } from './models/dong-zhang-mlc.ts';
import { MEASURED_WEAR_CYCLES, measuredTlc } from './models/measured-tlc.ts';
import type { Basis, VoltageModel } from './models/voltage-model.ts';
import { checkLevels, leastErrorLevels, MAX_READS, pageErrorRate, softThresholds } from './read-levels.ts';
import { checkRandom } from './sampler.ts';
import { createWordLine, type WordLine } from './word-line.ts';

export type CellType = 'mlc' | 'tlc';

const CELL_TYPES: Record<CellType, { model: VoltageModel; defaultGrayMap: GrayMap }> = {
  mlc: { model: dongZhangMlc, defaultGrayMap: GRAY_MAPS['1-2'] },
  tlc: { model: measuredTlc, defaultGrayMap: GRAY_MAPS['2-3-2'] },
};

/** Wear at which year-old pages have a few errors in a thousand bits. */
export const DEFAULT_WEAR_CYCLES: Readonly<Record<CellType, number>> = Object.freeze({
  mlc: 5000,
  tlc: MEASURED_WEAR_CYCLES,
});

export interface FlashChannelOptions extends Condition {
  readonly cell: CellType;
  /** By default `1-2` for MLC and `2-3-2` for TLC. */
  readonly grayMap?: GrayMap | GrayMapName;
}

/** One kind of cell at one wear and age. Error rates and LLRs assume scrambled data. */
export interface FlashChannel extends Condition {
  readonly cell: CellType;
  readonly grayMap: GrayMap;
  readonly pagesPerWordLine: number;
  readonly basis: Basis;
  /** One line for users on where the voltages come from, and whether the setting is outside the measured range. */
  readonly note: string;
  /** The voltages of each state, from the erased one up. */
  readonly states: readonly VoltageDistribution[];
  /** Between each two neighbouring states, the voltage that confuses them least. */
  readonly readLevels: readonly number[];
  /** The expected share of wrong bits in a hard read of `page`, or the mean over all pages. */
  rawErrorRate(page?: number, levels?: readonly number[]): number;
  /** The thresholds and LLRs of a soft read of `page` with 1 to 7 `reads` per level. */
  llrTable(page: number, reads: number): LlrTable;
  /**
   * Draws a voltage for each cell that holds `pages`, which are of equal length, lower page first. If given, `out`
   * holds the voltages, 8 per page byte, and the word line is valid until it is reused.
   */
  program(pages: readonly Uint8Array[], random: Random, out?: Float32Array): WordLine;
}

function chooseGrayMap(cell: CellType, choice: FlashChannelOptions['grayMap']): GrayMap {
  const { defaultGrayMap } = CELL_TYPES[cell];
  const { pageCount } = defaultGrayMap;
  if (choice === undefined) return defaultGrayMap;
  if (choice instanceof GrayMap) {
    if (choice.pageCount === pageCount) return choice;
    throw new RangeError(`grayMap for ${cell} must have ${pageCount} pages, got ${choice.pageCount}`);
  }
  const names = (Object.keys(GRAY_MAPS) as GrayMapName[]).filter(
    (name) => GRAY_MAPS[name].pageCount === pageCount,
  );
  return GRAY_MAPS[checkChoice(`grayMap for ${cell}`, choice, names)];
}

export function createFlashChannel(options: FlashChannelOptions): FlashChannel {
  checkOptions('options', options, ['cell', 'grayMap', 'wearCycles', 'ageHours']);
  const cell = checkChoice('cell', options.cell, Object.keys(CELL_TYPES) as CellType[]);
  const grayMap = chooseGrayMap(cell, options.grayMap);
  const condition = { wearCycles: options.wearCycles, ageHours: options.ageHours };
  checkCondition(condition);

  const { states, sample, basis, note } = CELL_TYPES[cell].model(condition);
  const { pageCount } = grayMap;
  const readLevels = Object.freeze(leastErrorLevels(states));
  const llrTables: LlrTable[][] = grayMap.toggleLevels.map(() => []);
  let cellStates = new Uint8Array(0);

  const channel: FlashChannel = {
    cell,
    ...condition,
    grayMap,
    pagesPerWordLine: pageCount,
    basis,
    note,
    states: Object.freeze(states),
    readLevels,
    rawErrorRate(page, levels = readLevels) {
      checkLevels(levels, grayMap);
      if (page !== undefined)
        return pageErrorRate(states, grayMap, checkInteger('page', page, 0, pageCount - 1), levels);
      let sum = 0;
      for (let each = 0; each < pageCount; each++) sum += pageErrorRate(states, grayMap, each, levels);
      return sum / pageCount;
    },
    llrTable(page, reads) {
      checkInteger('page', page, 0, pageCount - 1);
      checkInteger('reads', reads, 1, MAX_READS);
      llrTables[page][reads] ??= createLlrTable(
        states,
        grayMap,
        page,
        softThresholds(states, grayMap, page, readLevels, reads),
      );
      return llrTables[page][reads];
    },
    program(pages, random, out) {
      const cellCount = 8 * checkPages(pages, pageCount);
      checkRandom(random);
      if (out !== undefined) checkArray('out', out, Float32Array, cellCount);
      const voltages = out ?? new Float32Array(cellCount);
      if (cellStates.length !== cellCount) cellStates = new Uint8Array(cellCount);
      sample(grayMap.toStates(pages, cellStates), random, voltages);
      return createWordLine(channel, voltages);
    },
  };
  return channel;
}
