// Prints the milliseconds from before the import to a corrected frame, whose read is the argument in base64.
const word = Buffer.from(process.argv[2], 'base64');
const startMs = performance.now();
const { createCodec } = await import('flash-ldpc');
const { ok } = (await createCodec('flash-4k')).decodeHard(word);
const elapsedMs = performance.now() - startMs;
if (!ok) throw new Error('the frame was not corrected');
console.log(String(elapsedMs));
