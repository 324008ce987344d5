// The conformance vectors. Inputs come from a fixed seed, and every expected value from test/reference.
import { Random } from '../../src/algebra/random.ts';
import { presetCode } from '../../src/code/presets/index.ts';
import { generatorOf, parityBitsOf } from '../reference/bch.ts';
import { thresholdFlip } from '../reference/bit-flip.ts';
import { crc32c, scramble } from '../reference/checksum.ts';
import { eliminate, encode, expand, pack, syndrome, unpack } from '../reference/linear.ts';
import { conditionLlrs, minSum } from '../reference/min-sum.ts';

const DEFAULTS = {
  iterations: 30,
  earlyStop: true,
  scale: 0.75,
  offset: 0,
  messageBits: 6,
  llrLevel: 12,
  llrGain: 'auto',
};
const METADATA_BYTES = 32;

/** Circulants this small are decoded with one frame in each SIMD lane. */
const SMALL_SIZE = 15;
const SMALL_SHIFTS = [
  [0, 3, 7, 12, 1, 9, 0, -1, -1, -1],
  [5, 14, 2, 8, 11, 4, 6, 0, -1, -1],
  [10, 1, 13, 6, 3, 0, 2, 9, 0, -1],
  [4, 8, 11, 1, 14, 7, -1, 5, 12, 0],
];

const packed = (bits) => Array.from(pack(bits));

/**
 * Encodes for a code of full rank whose data comes first. Each frame's data is reduced to one column, its
 * syndrome, as eliminating all of flash-4k's columns would take minutes.
 */
function encodeAll({ n, rows }, frames) {
  const k = n - rows.length;
  const syndromes = frames.map((data) => syndrome(rows, [...data, ...new Array(n - k).fill(0)]));
  const reduced = rows.map((row, check) => [
    ...[...frames.keys()].filter((frame) => syndromes[frame][check]),
    ...row.filter((column) => column >= k).map((column) => column - k + frames.length),
  ]);
  const columns = frames.length + rows.length;
  const pivots = eliminate(columns, reduced);
  return frames.map((data, frame) => {
    const selector = frames.map((_, other) => Number(other === frame));
    return [...data, ...encode(columns, pivots, selector).slice(frames.length)];
  });
}

function flipSome(bits, count, random) {
  const positions = new Set();
  while (positions.size < count) positions.add(random.below(bits.length));
  return bits.map((bit, i) => bit ^ Number(positions.has(i)));
}

function codeVectors({ code, n, rows, rowsPerTest, hardErrors, deviations }, word, random) {
  const k = n - rows.length;
  const outcome = ({ ok, iterations, bits }, read) => ({
    ok,
    iterations,
    corrected: read.filter((bit, i) => bit !== bits[i]).length,
    data: packed(bits.slice(0, k)),
  });
  const decoders = {
    syndrome: (bits) => ({ ok: true, iterations: 0, bits }),
    'bit-flip': (read) => thresholdFlip(rows, read, { iterations: 20 }),
    'min-sum': (read) =>
      minSum(
        rows,
        read.map((bit) => DEFAULTS.llrLevel * (1 - 2 * bit)),
        DEFAULTS,
        rowsPerTest,
      ),
  };
  const hard = Object.entries(hardErrors).map(([decoder, errors]) => {
    const read = flipSome(word, errors, random);
    const failed = syndrome(rows, read);
    return {
      read: packed(read),
      syndrome: packed(failed),
      syndromeWeight: failed.filter(Boolean).length,
      result: { ...outcome(decoders[decoder](read), read), decoder },
    };
  });
  const soft = deviations.map((deviation) => {
    const llrs = word.map((bit) =>
      Math.max(-128, Math.min(127, Math.round(60 * (1 - 2 * bit + deviation * random.gaussian())))),
    );
    const decoded = minSum(rows, conditionLlrs(llrs, [], DEFAULTS), DEFAULTS, rowsPerTest);
    return {
      llrs,
      result: outcome(
        decoded,
        llrs.map((llr) => Number(llr < 0)),
      ),
    };
  });
  return { code, data: packed(word.slice(0, k)), word: packed(word), hard, soft };
}

/** The data of each codeword of a short file's image, as docs/reference/images.md specifies it. */
function sectorsOf(file, dataBytes) {
  const payloadBytes = dataBytes - METADATA_BYTES;
  let previousCrc = 0;
  return Array.from({ length: Math.ceil(file.length / payloadBytes) }, (_, index) => {
    const payload = new Uint8Array(payloadBytes);
    payload.set(file.subarray(index * payloadBytes, (index + 1) * payloadBytes));
    const sector = Buffer.concat([Buffer.alloc(METADATA_BYTES), scramble(payload, index)]);
    sector.writeUInt32BE(0x894c4450, 0);
    sector.writeUInt16BE(1, 8);
    sector.writeUIntBE(index, 10, 6);
    sector.writeUIntBE(file.length, 16, 6);
    sector.writeUInt16BE(crc32c(file.subarray(0, file.length >> 1)) % 2 ** 16, 22);
    sector.writeUInt32BE(crc32c(file), 24);
    sector.writeUInt32BE(previousCrc, 28);
    previousCrc = crc32c(sector.subarray(8));
    sector.writeUInt32BE(previousCrc, 4);
    return unpack(sector, 8 * dataBytes);
  });
}

export function createVectors() {
  const random = new Random(1);
  const randomData = ({ n, rows }) => Array.from({ length: n - rows.length }, () => random.below(2));
  const preset = presetCode('flash-4k');
  const large = {
    code: 'flash-4k',
    n: preset.n,
    rows: Array.from({ length: preset.m }, (_, row) => Array.from(preset.row(row))),
    rowsPerTest: preset.circulantSize,
    hardErrors: { syndrome: 0, 'bit-flip': 40, 'min-sum': 220 },
    deviations: [0.35, 0.43],
  };
  const small = {
    code: { size: SMALL_SIZE, shifts: SMALL_SHIFTS },
    n: SMALL_SIZE * SMALL_SHIFTS[0].length,
    rows: expand(SMALL_SIZE, SMALL_SHIFTS),
    rowsPerTest: SMALL_SIZE * SMALL_SHIFTS.length,
    hardErrors: { syndrome: 0, 'bit-flip': 1, 'min-sum': 25 },
    // From clean to hopeless, and more frames than there are lanes.
    deviations: Array.from({ length: 40 }, (_, frame) => frame / 36),
  };

  const file = random.bytes(10_000);
  const dataBytes = (preset.n - preset.m) / 8;
  const [largeWord, ...imageWords] = encodeAll(large, [randomData(large), ...sectorsOf(file, dataBytes)]);
  const [smallWord] = encodeAll(small, [randomData(small)]);
  const image = imageWords.flat();
  const imageErrors = 300;
  const seed = 0xfeedbeef;
  const sector = unpack(file, 4096);
  return {
    codes: [codeVectors(large, largeWord, random), codeVectors(small, smallWord, random)],
    file: Array.from(file),
    crc: crc32c(file),
    seed,
    scrambled: Array.from(scramble(file, seed)),
    image: packed(image),
    noisyImage: packed(flipSome(image, imageErrors, random)),
    imageErrors,
    bch: {
      data: packed(sector),
      parity: packed(parityBitsOf(sector, generatorOf(0x201b, 8))),
      read: packed(flipSome(sector, 8, random)),
    },
  };
}
