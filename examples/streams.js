// Protects a file as it streams past, damages the image on the way, and gets the file back.
import { createCodec } from 'flash-ldpc';
import { createDecodeStream, createEncodeStream } from 'flash-ldpc/streams';

const codec = await createCodec('flash-4k');
const text = 'Hello, flash. '.repeat(2000);

const noise = new TransformStream({
  transform(chunk, controller) {
    for (let byte = 0; byte < chunk.length; byte += 100) chunk[byte] ^= 0x04;
    controller.enqueue(chunk);
  },
});
const onReport = ({ codewords, corrected }) =>
  console.log(`${corrected} bits corrected in ${codewords} codewords`);

const file = new Blob([text])
  .stream()
  .pipeThrough(createEncodeStream(codec))
  .pipeThrough(noise)
  .pipeThrough(createDecodeStream(codec, { onReport })); // errors if anything is lost

console.log('intact:', (await new Response(file).text()) === text);
