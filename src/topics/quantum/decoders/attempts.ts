/**
 * A decoder is written for one frame, as a generator that yields attempts and gets back their outcomes. Many frames
 * then run in turns, so that the kernels' lanes stay full however many attempts each frame takes.
 */
import { LANES } from '../../../wasm/generated/lab-plan.ts';

/** What became of an attempt on one system. Its arrays are its own. */
export interface Outcome {
  /** Whether the values give the syndrome. */
  readonly ok: boolean;
  readonly iterations: number;
  /** One for each variable. */
  readonly values: Uint8Array;
  /** Of a soft decoder that failed: laid out as the priors. */
  readonly posteriors?: Float32Array;
  /** And of BP: for how many iterations each decision has been unchanged, counting the all-zero start. */
  readonly runLengths?: Uint32Array;
}

/** A kernel with an attempt in each lane. A set of lanes is a number with a bit for each. */
export interface Lanes {
  /** Works until some of the `busy` lanes end, and returns those. */
  run(busy: number): number;
  outcome(lane: number): Outcome;
}

export interface Job {
  readonly lanes: Lanes;
  start(lane: number): void;
  /** Turns the lane's outcome into the attempt's, or into a further job of the same attempt. */
  resume?(outcome: Outcome): Attempt;
}

/** An outcome at once, or a job that needs a lane. */
export type Attempt = Outcome | Job;

/** Anything shared between frames may have changed when a `yield` returns. */
export type Steps<Result> = Generator<Attempt, Result, Outcome>;

interface Running<Result> {
  readonly index: number;
  readonly steps: Steps<Result>;
  iterations: number;
}

interface Queue<Result> {
  readonly waiting: [Running<Result>, Job][];
  readonly inLane: [Running<Result>, Job][];
  busy: number;
  length: number;
}

/** Runs frames 0 to `count` - 1, and delivers each with the iterations of all its attempts, in any order. */
export function runFrames<Result>(
  count: number,
  begin: (index: number) => Steps<Result>,
  deliver: (index: number, result: Result, iterations: number) => void,
): void {
  const queues = new Map<Lanes, Queue<Result>>();
  const emptyQueue = (): Queue<Result> => ({ waiting: [], inLane: [], busy: 0, length: 0 });
  /** Runs a frame until it needs a lane or ends. */
  const advance = (frame: Running<Result>, first?: Attempt) => {
    let attempt = first;
    while (!attempt || !('lanes' in attempt)) {
      frame.iterations += attempt?.iterations ?? 0;
      const { done, value } = frame.steps.next(attempt as Outcome);
      if (done) return deliver(frame.index, value, frame.iterations);
      attempt = value;
    }
    const queue = queues.getOrInsertComputed(attempt.lanes, emptyQueue);
    queue.waiting.push([frame, attempt]);
    queue.length++;
  };

  for (let next = 0; ;) {
    let fullest: [Lanes, Queue<Result>] | undefined;
    for (const entry of queues) if (entry[1].length > (fullest?.[1].length ?? 0)) fullest = entry;
    if (next < count && (fullest?.[1].length ?? 0) < LANES) {
      advance({ index: next, steps: begin(next++), iterations: 0 });
      continue;
    }
    if (!fullest) return;
    const [lanes, queue] = fullest;
    for (let lane = 0; lane < LANES; lane++) {
      const waiting = queue.busy & (1 << lane) ? undefined : queue.waiting.shift();
      if (!waiting) continue;
      queue.inLane[lane] = waiting;
      queue.busy |= 1 << lane;
      waiting[1].start(lane);
    }
    const ended = lanes.run(queue.busy);
    queue.busy &= ~ended;
    for (let lane = 0; lane < LANES; lane++) {
      if (!(ended & (1 << lane))) continue;
      queue.length--;
      const [frame, job] = queue.inLane[lane];
      const outcome = lanes.outcome(lane);
      advance(frame, job.resume?.(outcome) ?? outcome);
    }
  }
}
