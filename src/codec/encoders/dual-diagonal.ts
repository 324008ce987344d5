import type { BlockTerm } from '../../algebra/circulant-elimination.ts';
import { cancelPairs } from '../../algebra/tally.ts';
import { BlockWord } from './block-word.ts';
import type { Method } from './method.ts';

function checkStaircase({ rows, firstParityBlock }: BlockWord): void {
  const describe = (terms: readonly BlockTerm[]) =>
    terms
      .map(({ block, shift }) => `shift ${shift} in block column ${firstParityBlock + block}`)
      .join(' and ');
  rows.forEach(({ parity }, row) => {
    const steps = [row, row + 1].filter((block) => block > 0 && block < rows.length);
    const expected = describe(steps.map((block) => ({ block, shift: 0 })));
    const actual = parity.filter(({ block }) => block > 0);
    if (describe(actual) === expected) return;
    const got = actual.length > 2 ? `${actual.length} circulants` : describe(actual) || 'none';
    throw new RangeError(
      `the parity is not a dual diagonal: block row ${row} must end with ${expected}, got ${got}`,
    );
  });
}

/** The shift that is left of the first parity column when all block rows are summed. */
function unpairedShift({ rows, firstParityBlock }: BlockWord): number {
  const terms = rows.flatMap(({ parity }) => parity).filter(({ block }) => block === 0);
  const unpaired = cancelPairs(terms.map(({ shift }) => shift));
  if (unpaired.length === 1) return unpaired[0];
  throw new RangeError(
    `block column ${firstParityBlock} must have one unpaired shift, got ${unpaired.length}`,
  );
}

/** Method 1 of the IEEE 802.16e proposal: the sum of all block rows gives v(0), and each row the next block. */
export const dualDiagonalMethod: Method = (code) => {
  const word = new BlockWord(code);
  const { size, rows, parity } = word;
  checkStaircase(word);
  const shiftBack = (size - unpairedShift(word)) % size;
  const allRowsShiftedBack = rows.map((_, block) => ({ block, shift: shiftBack }));
  const earlierTerms = rows.map((row, index) => row.parity.filter(({ block }) => block <= index));
  const dataSums = new Uint8Array(code.m);
  return {
    complete(bits) {
      word.load(bits, dataSums);
      word.add(word.blockOf(parity, 0), dataSums, allRowsShiftedBack);
      for (let row = 0; row + 1 < rows.length; row++) {
        const next = word.blockOf(parity, row + 1);
        next.set(word.blockOf(dataSums, row));
        word.add(next, parity, earlierTerms[row]);
      }
      bits.set(word.bits);
    },
  };
};
