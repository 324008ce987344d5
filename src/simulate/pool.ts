import { createRequire } from 'node:module';
import type { Slice, SliceResults, Stream } from './slices.ts';

export interface Task<Model = unknown> {
  readonly stream: Stream<Model>;
  readonly slices: readonly Slice[];
}

export interface Pool {
  readonly threads: number;
  run(task: Task): Promise<SliceResults>;
  close(): Promise<void>;
}

function locate(worker: string): string {
  try {
    return createRequire(import.meta.url).resolve(worker);
  } catch (cause) {
    const advice = 'if this program is bundled, mark flash-ldpc as external and install it beside the bundle';
    throw new Error(`cannot find the file that simulation threads run; ${advice}`, { cause });
  }
}

/** `worker` is one of the package's own imports, and `setup` what each thread finds as its `workerData`. */
export async function openPool(worker: `#${string}`, setup: unknown, threads: number): Promise<Pool> {
  const filename = locate(worker);
  const { Piscina } = await import('piscina');
  const pool = new Piscina<Task, SliceResults>({
    filename,
    workerData: setup,
    minThreads: threads,
    maxThreads: threads,
    // A second task waits in the thread, so that it never idles while this one is busy saving.
    concurrentTasksPerWorker: 2,
    // The caller's flags, such as --input-type, need not suit a worker.
    execArgv: [],
  });
  // A thread that cannot start fails the tasks that it holds; this fails those still to come.
  let failure: unknown;
  pool.on('error', (error) => {
    failure = error;
  });
  return {
    threads,
    run: (task) => (failure ? Promise.reject(failure) : pool.run(task)),
    close: () => pool.destroy(),
  };
}
