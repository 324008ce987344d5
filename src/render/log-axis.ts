/** The ticks of a logarithmic axis, and lines that leave it. */

export type Range = readonly [low: number, high: number];

export interface Sample {
  readonly at: number;
  readonly rate: number;
}

/** Places a `Sample` in a plot. */
export const POSITION = { x: 'at', y: 'rate' };

const MAX_LABELLED_DECADES = 14;

/** Each of `mantissas` times each power of ten, within the range. */
export function logTicks([low, high]: Range, mantissas: readonly number[]): number[] {
  const ticks: number[] = [];
  for (let exponent = Math.floor(Math.log10(low)); exponent <= Math.ceil(Math.log10(high)); exponent++) {
    // Parsing gives the nearest double, which a power need not.
    ticks.push(...mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

export function decadeTicks(domain: Range): number[] {
  const decades = logTicks(domain, [1]);
  const stride = Math.ceil(decades.length / MAX_LABELLED_DECADES);
  return decades.filter((tick) => Math.round(Math.log10(tick)) % stride === 0);
}

/** The part of a line that lies within the range of rates, cut where it crosses an edge on the page. */
export function clipToRates(line: readonly Sample[], [low, high]: Range, type: 'linear' | 'log'): Sample[] {
  const drawable = line.filter(({ at, rate }) => rate > 0 && (type === 'linear' || at > 0));
  return drawable.flatMap((sample, index) => {
    const inside = sample.rate >= low && sample.rate <= high ? [sample] : [];
    if (index === 0) return inside;
    const previous = drawable[index - 1];
    const crossings = (previous.rate < sample.rate ? [low, high] : [high, low]).flatMap((rate) => {
      const share =
        (Math.log(rate) - Math.log(previous.rate)) / (Math.log(sample.rate) - Math.log(previous.rate));
      if (!(share > 0 && share < 1)) return [];
      const at =
        type === 'log'
          ? previous.at * (sample.at / previous.at) ** share
          : previous.at + (sample.at - previous.at) * share;
      return [{ at, rate }];
    });
    return [...crossings, ...inside];
  });
}
