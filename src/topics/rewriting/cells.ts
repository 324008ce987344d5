import { checkInteger, describeValue } from '../../algebra/checks.ts';
import type { Random } from '../../algebra/random.ts';
import type { FlashChannel } from '../../flash/channel.ts';
import { checkRandom, createQuantileSampler } from '../../flash/sampler.ts';
import { checkCells } from './wom-code.ts';

/** Cells that can be programmed again without an erase. A level is a state of the channel, and 0 is erased. */
export interface RewritableCells {
  /** One threshold voltage per cell. A real chip does not reveal these. */
  readonly voltages: Float32Array;
  /** Each cell's level, as read at the channel's read levels. */
  read(): Uint8Array;
  /** Programs the cells that read below their level. The others are inhibited, so no voltage ever falls. */
  raise(levels: Uint8Array): void;
  erase(): void;
}

const MAX_CELLS = 2 ** 26;

/** The cells start erased. One that is programmed draws a voltage from its new state, as at a first programming. */
export function createRewritableCells(
  channel: FlashChannel,
  cellCount: number,
  random: Random,
): RewritableCells {
  if (!Array.isArray(channel?.states))
    throw new TypeError(`channel must be a FlashChannel, got ${describeValue(channel)}`);
  checkInteger('cellCount', cellCount, 1, MAX_CELLS);
  checkRandom(random);
  const { states, readLevels } = channel;
  const sample = createQuantileSampler(states);
  const voltages = new Float32Array(cellCount);
  const levelOf = (voltage: number) => readLevels.findLastIndex((threshold) => voltage >= threshold) + 1;
  const cells: RewritableCells = {
    voltages,
    read: () => Uint8Array.from(voltages, levelOf),
    raise(levels) {
      checkCells('levels', levels, cellCount, states.length);
      const drawn = new Float32Array(cellCount);
      sample(levels, random, drawn);
      for (let cell = 0; cell < cellCount; cell++)
        if (levelOf(voltages[cell]) < levels[cell]) voltages[cell] = Math.max(voltages[cell], drawn[cell]);
    },
    erase: () => sample(new Uint8Array(cellCount), random, voltages),
  };
  cells.erase();
  return cells;
}
