/** Where a dump's bit flips are, by erase block. */
import { checkList } from '../../algebra/checks.ts';
import { curveColour, NEUTRAL } from '../../render/colours.ts';
import type { BlockReport } from './decode.ts';

const MAX_BARS = 512;
const LEVELS = '▁▂▃▄▅▆▇█';

/** At most `count` runs of blocks, each with its worst. */
function worstOfRuns(blocks: readonly BlockReport[], count: number) {
  const size = Math.ceil(blocks.length / count);
  return Array.from({ length: Math.ceil(blocks.length / size) }, (_, index) => {
    const run = blocks.slice(index * size, (index + 1) * size);
    return {
      first: index * size,
      end: index * size + run.length,
      flips: run.reduce((most, { corrected }) => Math.max(most, corrected), 0),
      isLost: run.some(({ uncorrectable }) => uncorrectable > 0),
      isBad: run.some(({ isBad }) => isBad),
    };
  });
}

/** One line for a terminal: bars, with X for an uncorrectable chunk, B for a bad block and a dot for no flip. */
export function sketchFlips(blocks: readonly BlockReport[], width: number): string {
  const runs = worstOfRuns(blocks, width);
  const most = Math.max(...runs.map(({ flips }) => flips));
  const bars = runs.map(({ flips, isLost, isBad }) =>
    isLost ? 'X' : isBad ? 'B' : (LEVELS[Math.ceil((LEVELS.length * flips) / most) - 1] ?? '.'),
  );
  return `${bars.join('')}  (up to ${most} in a block)`;
}

/** An SVG picture, from what `onBlock` heard. */
export async function plotFlips(blocks: readonly BlockReport[]): Promise<string> {
  if (checkList('blocks', blocks).length === 0)
    throw new RangeError('a plot needs at least one block, got none');
  const [Plot, { drawChart }] = await Promise.all([
    import('@observablehq/plot'),
    import('../../render/chart.ts'),
  ]);
  const runs = worstOfRuns(blocks, MAX_BARS);
  const size = runs[0].end;
  const x = ({ first, end }: (typeof runs)[number]) => (first + end) / 2;
  const key = (text: string, fill: string, dx: number) =>
    Plot.text([text], { frameAnchor: 'top-right', dy: -20, dx, fill });
  return drawChart({
    description: 'Corrected bits in each erase block',
    frameHeight: 300,
    marginTop: 32,
    x: {
      title: 'erase block',
      domain: [0, blocks.length],
      formatTick: (block) => (block % 1 ? '' : String(block)),
    },
    y: {
      title: size > 1 ? `corrected bits, worst of ${size} blocks` : 'corrected bits',
      domain: [0, Math.max(5, ...runs.map(({ flips }) => flips))],
    },
    marks: [
      Plot.rectY(runs, { x1: 'first', x2: 'end', y: 'flips', fill: curveColour(0) }),
      Plot.ruleX(
        runs.filter(({ isBad }) => isBad),
        { x, stroke: NEUTRAL, strokeDasharray: '4 4' },
      ),
      Plot.ruleX(
        runs.filter(({ isLost }) => isLost),
        { x, stroke: curveColour(1), strokeWidth: 2 },
      ),
      key('dashed: marked bad', NEUTRAL, -200),
      key('solid: uncorrectable chunks', curveColour(1), 0),
    ],
  });
}
