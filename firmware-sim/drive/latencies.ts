import type { Percentiles } from './report.ts';

/** Counts latencies to the tenth of a microsecond, so that a trace of any length takes little memory. */
export class Latencies {
  readonly #counts = new Map<number, number>();
  #total = 0;
  #sum = 0;

  add(microseconds: number): void {
    const tenths = Math.round(10 * microseconds);
    this.#counts.set(tenths, (this.#counts.get(tenths) ?? 0) + 1);
    this.#total++;
    this.#sum += microseconds;
  }

  /** Each percentile is the least latency that so many of the reads do not exceed. */
  get percentiles(): Percentiles | null {
    if (this.#total === 0) return null;
    const sorted = [...this.#counts].sort(([a], [b]) => a - b);
    const at = (perMille: number) => {
      let left = Math.ceil((perMille * this.#total) / 1000);
      for (const [tenths, count] of sorted) {
        left -= count;
        if (left <= 0) return tenths / 10;
      }
      return Number.NaN;
    };
    return {
      mean: this.#sum / this.#total,
      p50: at(500),
      p90: at(900),
      p99: at(990),
      p999: at(999),
      max: at(1000),
    };
  }
}
