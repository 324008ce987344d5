import type { Measurement } from './timing.ts';

/** Prints a Markdown table row by row, since each takes seconds. */
export function startTable(title: string, headings: readonly string[]): (cells: readonly string[]) => void {
  const print = (cells: readonly string[]) =>
    console.log(`| ${cells.map((cell, i) => cell.padEnd(i === 0 ? 42 : headings[i].length)).join(' | ')} |`);
  console.log(`\n## ${title}\n`);
  print(headings);
  print(headings.map(() => '-'));
  return print;
}

export function megabits({ secondsPerBit }: Measurement): string {
  return Math.round(1e-6 / secondsPerBit).toString();
}

export function frameErrors({ outcome }: Measurement): string {
  return outcome ? `${outcome.frameErrors}/${outcome.frames}` : '';
}

export function iterations({ outcome }: Measurement): string {
  return outcome?.meanIterations?.toFixed(2) ?? '';
}

/** How many times faster the first is. */
export function speedRatio(ours: Measurement, theirs: Measurement): string {
  return `${(theirs.secondsPerBit / ours.secondsPerBit).toPrecision(3)}x`;
}
