import Benchmark from 'benchmark';
import type { Outcome, Workload } from './workloads.ts';

const SECONDS_PER_TURN = 0.5;

export interface Measurement {
  readonly secondsPerBit: number;
  readonly outcome?: Outcome;
}

/** Takes one turn of a comparison. */
export type Contender = () => Measurement;

export function timed({ pass, bitsPerPass, outcome }: Workload): Contender {
  return () => {
    // The engine optimizes in the background; let it finish before the clock starts.
    for (const startMs = performance.now(); performance.now() - startMs < 50;) pass();
    const benchmark = new Benchmark(pass, { maxTime: SECONDS_PER_TURN, minSamples: 1 }).run();
    if (benchmark.error) throw benchmark.error;
    return { secondsPerBit: benchmark.stats.mean / bitsPerPass, outcome };
  };
}

/** Each contender's mean over the rounds. */
export function averageOf(turns: readonly (readonly Measurement[])[]): Measurement[] {
  return turns[0].map(({ outcome }, index) => ({
    secondsPerBit: turns.reduce((sum, turn) => sum + turn[index].secondsPerBit, 0) / turns.length,
    outcome,
  }));
}

/** Runs the contenders in turns, so that a change in the machine's speed hits them alike. */
export function inTurns(contenders: readonly Contender[], rounds: number): Measurement[] {
  return averageOf(Array.from({ length: rounds }, () => contenders.map((contender) => contender())));
}
