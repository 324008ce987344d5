import type { JobMessage } from '../messages.ts';

/** Makes this worker answer each request with what `run` yields. The page's side is `JobRunner`. */
export function serveJobs<Request, Reply>(run: (request: Request) => AsyncIterable<Reply>): void {
  const send = (message: JobMessage<Reply>) => postMessage(message);
  addEventListener('message', async ({ data }: MessageEvent<Request>) => {
    try {
      for await (const reply of run(data)) send({ type: 'reply', reply });
      send({ type: 'done' });
    } catch (error) {
      send({ type: 'failed', reason: error instanceof Error ? error.message : String(error) });
    }
  });
}
