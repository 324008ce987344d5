import { checkKind } from '../../algebra/check-kind.ts';
import { checkWomCode, WomCode } from './wom-code.ts';

const MAX_COPIES = 255;

/** Keeps an odd number of copies of a code's cells, one after another, and reads each cell as their median. */
export function repeatedCode(code: WomCode, copies: number): WomCode {
  const { rules, cellCount } = checkWomCode('code', code);
  checkKind('copies', copies, [1, MAX_COPIES], 'odd', (count) => count % 2 === 1);
  const levels = new Uint8Array(copies);
  const merge = (cells: Uint8Array) => {
    const medians = new Uint8Array(cellCount);
    for (let cell = 0; cell < cellCount; cell++) {
      for (let copy = 0; copy < copies; copy++) levels[copy] = cells[copy * cellCount + cell];
      medians[cell] = levels.sort()[copies >> 1];
    }
    return medians;
  };
  const spread = (word: Uint8Array) =>
    new Uint8Array(copies * cellCount).map((_, cell) => word[cell % cellCount]);
  const { repair, generations } = rules;
  return new WomCode({
    ...rules,
    cellCount: copies * cellCount,
    corrects: ((rules.corrects + 1) * (copies + 1)) / 2 - 1,
    decode: (cells) => rules.decode(merge(cells)),
    targetFor(cells, message) {
      const target = rules.targetFor(merge(cells), message);
      return target && spread(target);
    },
    repair: repair && ((cells) => spread(repair(merge(cells)))),
    generations: generations && {
      isSpaced: generations.isSpaced,
      wordOf: (phase, message) => spread(generations.wordOf(phase, message)),
      parse: (cells) => generations.parse(merge(cells)),
    },
  });
}
