/**
 * The main thread, which only watches the thread that runs the command. Signal handlers and timers cannot run
 * during synchronous work, so this is what keeps every command stoppable and shows its progress.
 */
import { rmSync } from 'node:fs';
import { constants } from 'node:os';
import { Worker } from 'node:worker_threads';
import { EXIT_BAD_INPUT, oneLine } from './io/errors.ts';
import { ProgressDisplay } from './io/progress-display.ts';
import { type Activity, INTERRUPT, type Order, type Report } from './io/status-line.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** For the command to save its results or print its best so far. */
const PATIENCE_MS = 750;
/** A long search is worth a longer wait for its current step: this share of the time that it has run. */
const SEARCH_PATIENCE_SHARE = 1 / 20;
/** For a search that has stopped to save and print its result, however busy the machine. */
const WIND_DOWN_MS = 3000;
/** After this, a thread that has not ended is stuck in a system call. */
const TERMINATE_MS = 150;

type Signal = (typeof SIGNALS)[number];

const exitCodeOf = (signal: Signal) => 128 + constants.signals[signal];

/** Runs `script` again in a thread, and ends the process as that ends. */
export function supervise(script: string): void {
  const interrupt = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL(script), {
    argv: process.argv.slice(2),
    workerData: { terminalColumns: process.stdout.columns, interrupt },
    stdout: true,
    stderr: true,
  });
  const display = new ProgressDisplay();
  const temporaries = new Set<string>();
  let activity: Activity = 'other';
  let activityStartMs = 0;
  let exitCode: number | undefined;

  const fail = (message: string) => {
    display.print(`flash-ldpc: ${oneLine(message)}`);
    exitCode = EXIT_BAD_INPUT;
    process.exitCode = exitCode;
  };
  const cleanUp = () => {
    display.close();
    for (const path of temporaries) rmSync(path, { force: true });
  };
  const terminate = (signal: Signal) => {
    exitCode = exitCodeOf(signal);
    worker.terminate().then(() => process.exit(exitCode));
    setTimeout(() => {
      cleanUp();
      process.removeAllListeners(signal).kill(process.pid, signal);
    }, TERMINATE_MS);
  };
  const endSearch = () => {
    const patienceMs = Math.max(PATIENCE_MS, (performance.now() - activityStartMs) * SEARCH_PATIENCE_SHARE);
    if (patienceMs > PATIENCE_MS)
      display.print('Ending with the best so far. Another Ctrl-C quits without it.');
    activity = 'other';
    Atomics.store(interrupt, 0, INTERRUPT.raised);
    worker.postMessage('end-search' satisfies Order);
    const giveUp = () => terminate('SIGINT');
    const check = () =>
      Atomics.load(interrupt, 0) === INTERRUPT.seen ? setTimeout(giveUp, WIND_DOWN_MS).unref() : giveUp();
    setTimeout(check, patienceMs).unref();
  };
  const onSignal = (signal: Signal) => {
    if (signal === 'SIGINT' && activity === 'search') endSearch();
    else if (activity === 'simulation') {
      exitCode = exitCodeOf(signal);
      worker.postMessage('quit' satisfies Order);
      setTimeout(() => terminate(signal), PATIENCE_MS).unref();
    } else terminate(signal);
  };

  for (const signal of SIGNALS) process.on(signal, () => onSignal(signal));
  worker.on('message', (report: Report) => {
    if ('status' in report) display.show(report.status);
    else if ('note' in report) display.print(report.note);
    else if ('temporary' in report) temporaries.add(report.temporary);
    else if ('activity' in report) [activity, activityStartMs] = [report.activity, performance.now()];
    else display.keepOutOfLogs();
  });
  worker.on('error', (error: NodeJS.ErrnoException) =>
    fail(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'out of memory' : (error.stack ?? String(error))),
  );
  worker.on('exit', (code) => {
    cleanUp();
    process.exitCode = exitCode ?? code;
  });
  for (const name of ['stdout', 'stderr'] as const) {
    worker[name].on('data', (text) => {
      display.clear();
      process[name].write(text);
    });
  }
  // A reader that has seen enough, as `head` does, is no error of ours.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') fail(`cannot write standard output: ${error.message}`);
  });
  process.stderr.on('error', () => undefined);
}
