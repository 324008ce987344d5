import { checkArray } from '../algebra/checks.ts';
import { ChunkGatherer } from './chunk-gatherer.ts';

type Chunk = Uint8Array<ArrayBuffer>;

/**
 * A stream of bytes that errors only once its reader has had all the output. An error would drop what is queued,
 * and a transformer cannot see its queue drain, so a second readable side counts the chunks out.
 */
export function transformBytes(
  write: (chunk: Uint8Array, output: ChunkGatherer) => void,
  end: (output: ChunkGatherer) => void,
): TransformStream<Uint8Array, Chunk> {
  let output: ChunkGatherer;
  let queuedChunks = 0;
  let onDrained = () => {};
  const step = async (work: () => void) => {
    try {
      work();
      output.flush();
    } catch (error) {
      output.flush();
      if (queuedChunks > 0)
        await new Promise<void>((resolve) => {
          onDrained = resolve;
        });
      throw error;
    }
  };
  const stream = new TransformStream<Uint8Array, Chunk>({
    start(controller) {
      output = new ChunkGatherer((chunk) => {
        controller.enqueue(chunk);
        queuedChunks++;
      });
    },
    transform: (chunk) =>
      step(() => {
        checkArray('a chunk', chunk, Uint8Array);
        write(chunk, output);
      }),
    flush: () => step(() => end(output)),
  });
  const queue = stream.readable.getReader();
  const source: UnderlyingDefaultSource<Chunk> = {
    async pull(controller) {
      const { done, value } = await queue.read();
      if (done) return controller.close();
      controller.enqueue(value);
      if (--queuedChunks === 0) onDrained();
    },
    cancel(reason) {
      onDrained();
      // It rejects if the stream was about to error, which no longer matters to the reader.
      return queue.cancel(reason).catch(() => {});
    },
  };
  return Object.defineProperty(stream, 'readable', {
    value: new ReadableStream(source, { highWaterMark: 0 }),
  });
}
