import { expect } from 'vitest';
import { crc32 } from '../../src/algebra/crc.ts';
import { Random } from '../../src/algebra/random.ts';
import { readCode } from '../../src/code/published/index.ts';
import { createCodec, formatCode, parseCode } from '../../src/index.ts';
import { createDecoder } from '../../src/simulate/index.ts';
import { formatNonBinaryCode, parseNonBinaryCode } from '../../src/topics/nonbinary/index.ts';
import { caseFile } from '../support/cases.ts';
import { golden } from '../support/golden.ts';
import { fuzz, mutationsOf } from './fuzz.ts';

const texts = ['alist', 'qc', 'mtx', 'txt', 'csv'].map((extension) => golden(`code.${extension}`));
const samples = [...texts, Buffer.from(`\ufeff${texts[0]}`, 'utf16le')];

fuzz('matrices', mutationsOf(samples), async (bytes) => {
  const code = parseCode(bytes);
  if (code.n > 5000 || code.m > 5000) return;
  expect(formatCode(parseCode(formatCode(code, 'alist')), 'mtx')).toBe(formatCode(code, 'mtx'));
  const codec = await createCodec(code);
  const random = new Random(1);
  expect(codec.syndromeWeight(codec.encode(random.bytes(codec.dataBytes)))).toBe(0);
  codec.decodeHard(random.bytes(codec.wordBytes));
});

async function readPublished(bytes, options = {}) {
  const code = await readCode(bytes, options);
  if (code.n > 5000 || code.m > 5000) return;
  expect(formatCode(parseCode(formatCode(code, 'alist')), 'mtx')).toBe(formatCode(code, 'mtx'));
}

const mutatedCases = (...names) => mutationsOf(names.map(caseFile));
/** Checksums would stop most damage before it reaches the reader of an archive's members. */
function withRightCrcs(archive) {
  const bytes = Buffer.from(archive);
  for (let at = 0; at + 46 < bytes.length; at++) {
    const local = bytes.readUInt32LE(at) === 0x02014b50 && bytes.readUInt32LE(at + 42);
    if (local === false || local + 30 > bytes.length) continue;
    const start = local + 30 + bytes.readUInt16LE(local + 26) + bytes.readUInt16LE(local + 28);
    bytes.writeUInt32LE(
      crc32(bytes.subarray(start, start + bytes.readUInt32LE(at + 20)), 0xedb88320),
      at + 16,
    );
  }
  return bytes;
}

fuzz(
  'lists, pairs and literals',
  mutatedCases(
    'row-lists.txt',
    'peg-rows.dat',
    'pairs.txt',
    'dense-continued.m',
    'shifts-z7.m',
    'shifts-z-first.txt',
  ),
  readPublished,
);
fuzz('tables with a size', mutatedCases('shifts-dash-z7.txt', 'address-table.csv'), (bytes) =>
  readPublished(bytes, { z: 7 }),
);
fuzz('lifting sets', mutatedCases('shifts-by-set.csv'), (bytes) => readPublished(bytes, { z: 7, set: 1 }));
fuzz('NumPy and .pchk files', mutatedCases('h.npy', 'h-fortran.npy', 'h.pchk', 'h-csr.npz'), readPublished);
fuzz(
  'SciPy archives',
  mutatedCases('h-coo.npz', 'h-csc.npz', 'h-bsr.npz', 'h-dia.npz').map(withRightCrcs),
  readPublished,
);
fuzz('MAT-files', mutatedCases('h.mat', 'h-sparse.mat'), readPublished);
fuzz('MAT-files of several variables', mutatedCases('several.mat'), (bytes) =>
  readPublished(bytes, { variable: 'logical' }),
);

const rowsAlone = [
  '4 2 8\n1 2 1 1\n3 2\n1 0 2 3 3 6\n2 1 4 5\n',
  '4 2 4\n1 2 1 1\n3 2\n0 1 2\n1 3\n1 2 3\n3 1\n',
];
const labelled = [golden('code-gf8.alist'), ...rowsAlone.map((text) => Buffer.from(text))];

fuzz('non-binary matrices', mutationsOf(labelled), async (bytes) => {
  const code = parseNonBinaryCode(bytes);
  const text = formatNonBinaryCode(code);
  expect(formatNonBinaryCode(parseNonBinaryCode(text))).toBe(text);
  expect(() => parseCode(text)).toThrow('non-binary alist');
  (await createDecoder(code)).decode(new Float32Array(code.n).fill(-1));
});
