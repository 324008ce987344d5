/** An outer coset code of T writes over an inner code of t writes. Neither needs a count of the writes so far. */
import { range } from '../../construct/qc-edges.ts';
import { Groups } from './groups.ts';
import { leastOf, log2, WomCode } from './wom-code.ts';

/**
 * Construction I: T t writes. In each of t rounds the outer code starts afresh, and a group holds a message for
 * one write and is then saturated.
 */
export function constructionOne(outer: WomCode, inner: WomCode): WomCode {
  const groups = new Groups(outer, inner);
  if (!groups.generations.isSpaced)
    throw new RangeError('Construction I needs an inner code with a saturated word after each write');
  const activePhases = range(inner.writes).map((round) => 2 * round + 1);
  const inspect = (cells: Uint8Array) => {
    const observed = groups.observe(cells);
    const isHeld = (phase: number) =>
      observed.filter((held) => held?.phase === phase).length > outer.corrects;
    const active = activePhases.find(isHeld) ?? 1;
    return { observed, active, phases: groups.correct(observed, [active - 1, active, active + 1]) };
  };
  return new WomCode({
    ...groups.shape,
    messages: new Array(outer.writes * inner.writes).fill(groups.outerRadix * groups.innerRadix),
    decode(cells) {
      const { observed, active, phases } = inspect(cells);
      return phases && groups.decode(observed, phases, active);
    },
    targetFor(cells, message) {
      const { active, phases } = inspect(cells);
      if (!phases) return undefined;
      const saturated = phases.map((phase) => (phase === active ? active + 1 : phase));
      const inRound = groups.start(saturated, active, message);
      if (inRound) return groups.encode(inRound, active, message);
      const next = active + 2;
      const afresh = next < 2 * inner.writes && groups.start(saturated.fill(active + 1), next, message);
      return afresh ? groups.encode(afresh, next, message) : undefined;
    },
  });
}

/**
 * Construction II: T + t - 1 writes. A group holds a message for t writes in a row, so the last t - 1 writes have
 * inner digits alone.
 */
export function constructionTwo(outer: WomCode, inner: WomCode): WomCode {
  const groups = new Groups(outer, inner);
  const saturated = 2 * inner.writes;
  const possible = [0, ...range(inner.writes).map((write) => 2 * write + 1), saturated];
  const messages = range(outer.writes + inner.writes - 1).map((write) => {
    const digits = Math.min(write, outer.writes - 1) - Math.max(0, write - inner.writes + 1) + 1;
    return (write < outer.writes ? groups.outerRadix : 1n) * groups.innerRadix ** BigInt(digits);
  });
  return new WomCode({
    ...groups.shape,
    messages,
    decode(cells) {
      const observed = groups.observe(cells);
      const phases = groups.correct(observed, possible);
      return phases && groups.decode(observed, phases, 1);
    },
    targetFor(cells, message) {
      const phases = groups.correct(groups.observe(cells), possible);
      const older = phases?.map((phase) => phase && Math.min(phase + 2, saturated));
      return older && groups.encode(groups.start(older, 1, message) ?? older, 1, message);
    },
  });
}

/**
 * The rates of the paper's Theorems 3.2 and 3.3: if each write of the outer code starts one group, and if they
 * start all. The first is a little above `rate`, because it counts an outer message that starts none.
 */
export function publishedRates(construction: 1 | 2, outer: WomCode, inner: WomCode): [number, number] {
  const outerBits = (construction === 1 ? inner.writes : 1) * outer.writes * log2(outer.messages[0]);
  const rateWith = (groups: number) =>
    (outerBits + groups * inner.writes * log2(leastOf(inner.messages))) / (outer.cellCount * inner.cellCount);
  return [rateWith(outer.writes), rateWith(outer.cellCount)];
}
