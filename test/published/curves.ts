// The error-rate points of aff3ct/error_rate_references, and how far ours are from them.
import { readFileSync } from 'node:fs';
import { binomialUpperTail } from '../../src/algebra/binomial.ts';
import { normalQuantile } from '../../src/algebra/normal.ts';
import { curveOf, simulate } from '../../src/simulate/index.ts';
import { sharedCode, sharedPath } from '../support/shared.ts';

/** Points of one code, channel and decoder, with the simulator's options for them. */
export function publishedCurves() {
  const curves = new Map();
  for (const line of readFileSync(sharedPath('curves.csv'), 'utf8').trim().split(/\r?\n/).slice(1)) {
    const [file, channel, at, decoder, schedule, scale, iterations, frames, frameErrors] = line.split(',');
    const name = [file.replace('.alist', ''), channel, schedule, decoder, scale, `${iterations} iterations`]
      .filter(Boolean)
      .join(', ');
    const options = {
      channel,
      decoder,
      precision: 'float',
      iterations: Number(iterations),
      schedule: schedule || undefined,
      scale: scale ? Number(scale) : undefined,
    };
    if (!curves.has(name)) curves.set(name, { name, file, options, points: [] });
    curves
      .get(name)
      .points.push({ at: Number(at), frames: Number(frames), frameErrors: Number(frameErrors) });
  }
  return [...curves.values()];
}

/**
 * How many standard deviations ours lies above (+) or below (-) theirs. If both have one rate, our share of
 * all errors is binomial with our share of all frames; the factor corrects that for rates that are not small.
 */
export function deviationsBetween(ours, theirs) {
  const errors = ours.frameErrors + theirs.frameErrors;
  const frames = ours.frames + theirs.frames;
  const atLeast = (count) => binomialUpperTail(count, errors, ours.frames / frames);
  const midTail = (atLeast(ours.frameErrors) + atLeast(ours.frameErrors + 1)) / 2;
  return -normalQuantile(Math.min(Math.max(midTail, 1e-16), 1 - 1e-16)) / Math.sqrt(1 - errors / frames);
}

export async function compareCurve({ file, options, points }, errors) {
  const results = await simulate(sharedCode(file), { ...options, at: points.map(({ at }) => at), errors });
  const ourPoints = curveOf(results).points;
  return points.map((theirs) => ({ theirs, ours: ourPoints.find(({ at }) => at === theirs.at) }));
}
