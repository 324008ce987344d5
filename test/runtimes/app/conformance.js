// The one script that every runtime runs, against the installed package. It uses only Web APIs.
import { Code, createCodec } from 'flash-ldpc';
import { createBch } from 'flash-ldpc/bch';
import { createDecodeStream, createEncodeStream, ImageError } from 'flash-ldpc/streams';
import vectors from './vectors.js';

const bytes = (numbers) => Uint8Array.from(numbers);
const show = (value) => JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? [...part] : part));

async function through(stream, input) {
  return new Uint8Array(
    await new Response(new Blob([bytes(input)]).stream().pipeThrough(stream)).arrayBuffer(),
  );
}

function checkFrames(check, codec, { data, word, hard, soft }) {
  const checkResult = (name, result, expected) => {
    for (const field of Object.keys(expected)) check(`${name}: ${field}`, result[field], expected[field]);
  };
  check('encode', codec.encode(bytes(data)), word);
  hard.forEach(({ read, syndrome, syndromeWeight, result }, i) => {
    check(`syndrome ${i}`, codec.syndrome(bytes(read)), syndrome);
    check(`syndromeWeight ${i}`, codec.syndromeWeight(bytes(read)), syndromeWeight);
    checkResult(`decodeHard ${i}`, codec.decodeHard(bytes(read)), result);
  });
  soft.forEach(({ llrs, result }, i) => {
    checkResult(`decodeSoft ${i}`, codec.decodeSoft(Int8Array.from(llrs)), result);
  });
  checkResult('decodeSoftBatch', codec.decodeSoftBatch(Int8Array.from(soft.flatMap(({ llrs }) => llrs))), {
    ok: soft.map(({ result }) => Number(result.ok)),
    iterations: soft.map(({ result }) => result.iterations),
    data: soft.flatMap(({ result }) => result.data),
  });
}

async function checkFile(check, codec) {
  const { file, crc, seed, scrambled, image, noisyImage, imageErrors } = vectors;
  const buffer = bytes(file);
  check('crc32c', codec.crc32c(buffer), crc);
  codec.scramble(buffer, seed);
  check('scramble', buffer, scrambled);

  check('encoding stream', await through(createEncodeStream(codec), file), image);
  const corrected = [];
  const decoding = createDecodeStream(codec, { onReport: (report) => corrected.push(report.corrected) });
  check('decoding stream', await through(decoding, noisyImage), file);
  check('decoding stream: corrected', corrected, [imageErrors]);

  const cut = image.slice(0, codec.wordBytes);
  const keptBytes = 4096;
  // Not through a Response, as browsers replace the error of a body with their own.
  const error = await new Blob([bytes(cut)])
    .stream()
    .pipeThrough(createDecodeStream(codec))
    .pipeTo(new WritableStream())
    .catch((reason) => reason);
  check('cut image', error instanceof ImageError && error.report.lost, [
    { start: keptBytes, end: file.length },
  ]);
  const recovered = await through(createDecodeStream(codec, { bestEffort: true }), cut);
  check('cut image, best effort', recovered, bytes(file).fill(0, keptBytes));
}

async function checkBch(check, options) {
  const { data, parity, read } = vectors.bch;
  const bch = await createBch({ m: 13, t: 8, ...options });
  check('BCH build', bch.simd, options === undefined);
  check('BCH parity', bch.encode(bytes(data)), parity);
  check('BCH decoding', bch.decode(bytes(read), bytes(parity)), { ok: true, data, corrected: 8 });
}

/** Throws at the first wrong value. */
export async function runConformance() {
  let passed = 0;
  for (const options of [undefined, { simd: false }]) {
    for (const frames of vectors.codes) {
      const { code } = frames;
      const isPreset = typeof code === 'string';
      const codec = await createCodec(isPreset ? code : Code.fromShifts(code.size, code.shifts), options);
      const check = (name, actual, expected) => {
        if (show(actual) !== show(expected)) {
          const [wanted, got] = [expected, actual].map((value) => show(value)?.slice(0, 80));
          throw new Error(`${name} (n ${codec.code.n}, simd ${codec.simd}): expected ${wanted}, got ${got}`);
        }
        passed++;
      };
      check('the build', codec.simd, options === undefined);
      checkFrames(check, codec, frames);
      if (!isPreset) continue;
      await checkFile(check, codec);
      await checkBch(check, options);
    }
  }
  return `${passed} checks passed`;
}
