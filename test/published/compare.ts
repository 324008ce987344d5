// Simulates every published point above a frame error rate of 1e-4, and prints the table of docs/validation.md.
// An argument keeps only the curves whose name contains it.
import { compareCurve, deviationsBetween, publishedCurves } from './curves.ts';
import { withFaintErasures } from './erasures.ts';

const ERRORS = 200;
const LOWEST_FER = 1e-4;
const MAX_DEVIATIONS = 3.5;

function printRow(name, compared) {
  const ratios = compared.map(
    ({ ours, theirs }) => (ours.frameErrors * theirs.frames) / (ours.frames * theirs.frameErrors),
  );
  const deviations = compared.map(({ ours, theirs }) => deviationsBetween(ours, theirs));
  const worst = deviations.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const differing = compared
    .filter((_, i) => Math.abs(deviations[i]) > MAX_DEVIATIONS)
    .map(({ ours }) => ours.at);
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  console.log(
    `| ${name} | ${compared.length} | ${range} | ${worst.toFixed(1)} | ${differing.join(', ') || 'none'} |`,
  );
  return differing.length === 0;
}

console.log('| curve | points | our FER / theirs | largest deviation | differ |\n|---|---|---|---|---|');
for (const curve of publishedCurves().filter(({ name }) => name.includes(process.argv[2] ?? ''))) {
  const points = curve.points.filter(({ frames, frameErrors }) => frameErrors / frames > LOWEST_FER);
  let agrees = printRow(curve.name, await compareCurve({ ...curve, points }, ERRORS));
  if (curve.options.channel === 'bec' && curve.options.decoder === 'min-sum') {
    const compared = [];
    for (const theirs of points)
      compared.push({ theirs, ours: await withFaintErasures(curve, theirs.at, ERRORS) });
    agrees = printRow("the same, with AFF3CT's faint LLRs for erasures", compared);
  }
  if (!agrees) process.exitCode = 1;
}
