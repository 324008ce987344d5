import { all, signOf } from './math';
import { Plan } from './plan';
import { columnIn, entriesOf } from './rows';

/** One sweep in which each row with a single erased bit fills it in. Returns the lanes that made progress. */
export function peel(plan: Plan): i32 {
  const decisions = plan.decisions;
  let progress = 0;
  for (let row = 0; row < plan.rowCount; row++) {
    const entries = entriesOf(plan, row);
    const end = entriesOf(plan, row + 1);
    let erased = i32x4.splat(0);
    let signs = erased;
    for (let entry = entries; entry < end; entry += 4) {
      const value = v128.load(columnIn(decisions, entry));
      erased = i32x4.sub(erased, f32x4.eq(value, all(0)));
      signs = v128.xor(signs, value);
    }
    const isSolvable = i32x4.eq(erased, i32x4.splat(1));
    if (!v128.any_true(isSolvable)) continue;
    progress |= i32x4.bitmask(isSolvable);
    const solution = v128.and(v128.or(all(1), signOf(signs)), isSolvable);
    for (let entry = entries; entry < end; entry += 4) {
      const value = v128.load(columnIn(decisions, entry));
      v128.store(columnIn(decisions, entry), v128.or(value, v128.and(solution, f32x4.eq(value, all(0)))));
    }
  }
  return progress;
}
