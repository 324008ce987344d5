import { expect, test } from 'vitest';
import { surviveCuts } from '../support/small-drive.ts';

const CHIPS = 20;
const CUTS_PER_CHIP = 50;

test('1,000 power cuts at random operations lose no acknowledged write', async () => {
  const outcomes = [];
  for (let seed = 1; seed <= CHIPS; seed++) {
    // Every other chip also has bad blocks from the factory, and grows more.
    const defects =
      seed % 2 ? {} : { factoryBadShare: 0.03, programFailureRate: 0.001, eraseFailureRate: 0.003 };
    outcomes.push(await surviveCuts(seed, CUTS_PER_CHIP, defects));
  }
  const total = (pick) => outcomes.reduce((sum, outcome) => sum + pick(outcome), 0);
  const cuts = ['read', 'program', 'erase'].map((operation) => total(({ cutsIn }) => cutsIn[operation]));
  console.log(
    `Cuts in reads, programs and erases: ${cuts.join(', ')}. Acknowledged writes: ${total((each) => each.acknowledgedWrites)}. Bad blocks: ${total((each) => each.badBlocks)}.`,
  );
  expect(outcomes.flatMap(({ faults }) => faults)).toEqual([]);
  expect(cuts.reduce((a, b) => a + b)).toBe(CHIPS * CUTS_PER_CHIP);
  expect(Math.min(...cuts)).toBeGreaterThan(20);
});
