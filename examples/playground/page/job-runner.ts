import type { JobMessage } from '../messages.ts';

export interface JobListener<Reply> {
  onReply(reply: Reply): void;
  onFailure(reason: string): void;
}

/** Runs one job at a time in a worker. A newer job replaces a running one, which is never heard from again. */
export class JobRunner<Request, Reply> {
  readonly #scriptUrl: URL;
  #worker: Worker | undefined;
  #isRunning = false;

  constructor(scriptUrl: URL) {
    this.#scriptUrl = scriptUrl;
  }

  start(request: Request, listener: JobListener<Reply>): void {
    this.cancel();
    this.#worker ??= new Worker(this.#scriptUrl, { type: 'module' });
    this.#isRunning = true;
    this.#worker.onmessage = ({ data }: MessageEvent<JobMessage<Reply>>) => {
      if (data.type === 'reply') return listener.onReply(data.reply);
      this.#isRunning = false;
      if (data.type === 'failed') listener.onFailure(data.reason);
    };
    this.#worker.onerror = ({ message }) => {
      this.cancel();
      listener.onFailure(message || 'The worker could not be loaded.');
    };
    this.#worker.postMessage(request);
  }

  /** A busy worker reads no messages, so the only way to stop its job is to end it. An idle one is kept warm. */
  cancel(): void {
    if (!this.#worker || !this.#isRunning) return;
    this.#worker.onmessage = null;
    this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#isRunning = false;
  }
}
