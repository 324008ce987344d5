// Simulates every published point above a frame error rate of 1e-4, and prints the table of docs/validation.md.
// An argument keeps only the curves whose name contains it.
import { compareCurve, publishedCurves } from './curves.ts';

const ERRORS = 200;
const LOWEST_FER = 1e-4;
const MAX_DEVIATIONS = 3.5;

console.log('| curve | points | our FER / theirs | largest deviation | differ |\n|---|---|---|---|---|');
for (const curve of publishedCurves().filter(({ name }) => name.includes(process.argv[2] ?? ''))) {
  const points = curve.points.filter(({ frames, frameErrors }) => frameErrors / frames > LOWEST_FER);
  const compared = await compareCurve({ ...curve, points }, ERRORS);
  const ratios = compared.map(({ ratio }) => ratio);
  const worst = compared.reduce((a, b) => (Math.abs(b.deviations) > Math.abs(a.deviations) ? b : a));
  const differing = compared
    .filter(({ deviations }) => Math.abs(deviations) > MAX_DEVIATIONS)
    .map(({ ours }) => ours.at);
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  console.log(
    `| ${curve.name} | ${points.length} | ${range} | ${worst.deviations.toFixed(1)} | ${differing.join(', ') || 'none'} |`,
  );
  if (differing.length > 0) process.exitCode = 1;
}
