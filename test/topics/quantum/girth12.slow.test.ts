import { describe, expect, it } from 'vitest';
import { quantumDistance } from '../../../src/topics/quantum/analysis/distance/index.ts';
import { quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { workspace } from '../../support/cli.ts';
import { countFrames } from '../../support/quantum.ts';

describe('codes of girth 12', () => {
  it('has distance 6 at l = 6, p = 49', async () => {
    const code = quantumCodeFromRecipe('girth12:l=6,p=49');
    expect(await quantumDistance(code)).toMatchObject({ upper: 6, exact: true });
  });

  it('decodes better over GF(16) by symbols than by bits', async () => {
    const code = quantumCodeFromRecipe('girth12:l=6,field=16');
    const failures = async (decoder) =>
      (await countFrames(code, { at: 0.02, frames: 200, decoder })).frameErrors;
    expect(3 * (await failures('bp-symbol'))).toBeLessThan(await failures('bp2'));
  });

  it('lists the least sizes, as recipes that have girth 12', () => {
    const { run, json, expectBadInput } = workspace();
    expect(run('quantum search girth12 --l 16').stdout).toContain('girth12:l=16,p=821');
    const { sizes } = json('quantum search girth12 --l 6 --sections 3 --count 2');
    expect(sizes[0]).toMatchObject({ p: 155, n: 2790, takesField: true });
    const halves = { hx: { girth: 12 }, hz: { girth: 12 } };
    expect(json(`quantum info ${sizes[1].recipe}`)).toMatchObject({ n: sizes[1].n, ...halves });
    expectBadInput('quantum search girth12 --l 7', /l must be even/);
    expectBadInput('quantum search girth12 --l 4', /at least 6/);
    expectBadInput('quantum search girth12 --l 6 --count 0', /--count must be from 1/);
  });
});
