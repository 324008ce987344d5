/** Codes whose cells tell how often they were written, which the constructions take as their inner code. */
import { checkBoolean, checkInteger, checkOptions } from '../../algebra/checks.ts';
import { range } from '../../construct/qc-edges.ts';
import { fromDigits, toLevels } from './digits.ts';
import { MAX_DIMENSION } from './geometry.ts';
import { type Generations, leastOf, MAX_LEVELS, WomCode, type WomRules } from './wom-code.ts';

export interface LevelCodeOptions {
  cells: number;
  levels: number;
  writes: number;
  /** The same for every write. By default each has as many as its levels allow. */
  messages?: number;
  /** Whether to keep a saturated word between the writes, as Construction I needs. Default true. */
  spaced?: boolean;
}

const MAX_CELLS = 256;

function codeOfGenerations(
  shape: Pick<WomRules, 'cellCount' | 'levelCount' | 'messages'>,
  generations: Generations,
): WomCode {
  return new WomCode({
    ...shape,
    corrects: 0,
    generations,
    decode(cells) {
      const held = generations.parse(cells);
      return held && held.phase % 2 === 1 ? held.message : undefined;
    },
    targetFor(cells, message) {
      const held = generations.parse(cells);
      const done = held ? Math.ceil(held.phase / 2) : shape.messages.length;
      return message < (shape.messages[done] ?? 0n) ? generations.wordOf(2 * done + 1, message) : undefined;
    },
  });
}

/** Write g, from 0, has the levels from `bounds[g]` to `bounds[g + 1]`, and this many words of its own. */
function partitionLevels(cells: number, levels: number, writes: number, isSpaced: boolean) {
  const step = Math.floor((isSpaced ? levels : levels - 1) / writes);
  const bounds = [...range(writes).map((write) => write * step), levels - 1];
  const radices = range(writes).map((write) => bounds[write + 1] - bounds[write] + 1);
  const counts = radices.map(
    (radix, write) => BigInt(radix) ** BigInt(cells) - (isSpaced || write === writes - 1 ? 2n : 1n),
  );
  return { bounds, radices, counts };
}

/** Gives each write its own range of levels. A word all at a range's bottom or top is no message. */
export function levelCode(options: LevelCodeOptions): WomCode {
  checkOptions('options', options, ['cells', 'levels', 'writes', 'messages', 'spaced']);
  const cellCount = checkInteger('cells', options.cells, 1, MAX_CELLS);
  const levelCount = checkInteger('levels', options.levels, 2, MAX_LEVELS);
  const writes = checkInteger('writes', options.writes, 1, MAX_LEVELS - 1);
  const isSpaced = checkBoolean('spaced', options.spaced ?? true);
  const needed = BigInt(checkInteger('messages', options.messages ?? 2, 2, Number.MAX_SAFE_INTEGER));
  const suffices = (levels: number) =>
    leastOf(partitionLevels(cellCount, levels, writes, isSpaced).counts) >= needed;
  if (!suffices(levelCount)) {
    const enough = range(MAX_LEVELS + 1).find((levels) => levels > levelCount && suffices(levels));
    throw new RangeError(
      `${writes} writes of ${needed} messages need ${enough ?? `over ${MAX_LEVELS}`} levels with cells = ${cellCount}, got ${levelCount}`,
    );
  }
  const { bounds, radices, counts } = partitionLevels(cellCount, levelCount, writes, isSpaced);
  const messages = options.messages === undefined ? counts : counts.map(() => needed);
  return codeOfGenerations(
    { cellCount, levelCount, messages },
    {
      isSpaced,
      wordOf(phase, message) {
        const write = phase >> 1;
        if (phase % 2 === 0) return new Uint8Array(cellCount).fill(bounds[write]);
        return toLevels(message + 1n, radices[write], cellCount).map((digit) => bounds[write] + digit);
      },
      parse(cells) {
        const [low, high] = [Math.min(...cells), Math.max(...cells)];
        const end = bounds.findIndex((bound) => high <= bound);
        if (low === bounds[end] && (isSpaced || end === 0 || end === writes))
          return { phase: 2 * end, message: 0n };
        const write = end - 1;
        if (low < bounds[write]) return undefined;
        const digits = cells.map((level) => level - bounds[write]);
        const message = fromDigits(digits, BigInt(radices[write])) - 1n;
        return message < messages[write] ? { phase: 2 * write + 1, message } : undefined;
      },
    },
  );
}

/**
 * The cells of the geometry code as an inner code for Construction II: the first write puts a point in a, and the
 * second one in b. Neither may be 0, and the first may not be all twos, which is kept for the saturated word.
 */
export function twoPointCode(dimension: number): WomCode {
  const m = checkInteger('the dimension', dimension, 2, MAX_DIMENSION);
  const top = 3n ** BigInt(m) - 1n;
  return codeOfGenerations(
    { cellCount: 2 * m, levelCount: 3, messages: [top - 1n, top] },
    {
      isSpaced: false,
      wordOf(phase, message) {
        const word = new Uint8Array(2 * m).fill(phase === 4 ? 2 : 0);
        if (phase % 2 === 1) word.set(toLevels(message + 1n, 3, m), phase === 1 ? 0 : m);
        return word;
      },
      parse(cells) {
        const [a, b] = [cells.subarray(0, m), cells.subarray(m)].map((point) => fromDigits(point, 3n));
        if (a === 0n || a === top) return a === b ? { phase: a === 0n ? 0 : 4, message: 0n } : undefined;
        return b === 0n ? { phase: 1, message: a - 1n } : { phase: 3, message: b - 1n };
      },
    },
  );
}
