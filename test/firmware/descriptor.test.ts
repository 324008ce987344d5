import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { Code, createCodec, formatDescriptor, parseDescriptor } from '../../src/index.ts';
import { expand, unpack } from '../reference/linear.ts';
import { codeCases, runs } from '../support/arbitraries.ts';
import { workspace } from '../support/cli.ts';
import { withErrors } from '../support/noise.ts';
import { HEADER, HEADER_BYTES, headerOf, resealed, withNumber } from './edit.ts';
import { GOLDEN } from './golden.ts';
import { openHost } from './host.ts';

const rowsOf = (code) => Array.from({ length: code.m }, (_, row) => [...code.row(row)]);

/** The decoders take turns, because in a descriptor's plan they share memory. */
function expectHostToMatch(host, codec, random) {
  const { n } = codec.code;
  for (const errorRate of [0.2, 0.002, 0.02]) {
    const data = random.bytes(codec.dataBytes);
    const word = codec.encode(data);
    expect(host.encode(data)).toEqual(word);
    const read = withErrors(word, n, Math.ceil(errorRate * n), random);
    const llrs = Int8Array.from(unpack(read, n), (bit) => (1 - 2 * bit) * random.below(40));
    // Erased pages are the JavaScript host's to find, and none of these reads is one.
    for (const [method, input] of Object.entries({ decodeSoft: llrs, decodeBitFlip: read, decodeHard: read }))
      expect({ ...host[method](input), erased: false }).toEqual(codec[method](input));
  }
  expect(host.staysInItsMemory()).toBe(true);
}

test('a descriptor gives back its code and options, and is all that a host needs', () =>
  fc.assert(
    fc.asyncProperty(
      codeCases,
      fc.constantFrom({}, GOLDEN.options),
      async ({ code, rows, random }, given) => {
        const file = formatDescriptor(code, given);
        const { code: reopened, options } = parseDescriptor(file);
        expect(JSON.stringify(rowsOf(reopened))).toBe(JSON.stringify(rows));
        expect(reopened.punctured).toEqual(code.punctured);
        expect(options).toMatchObject(given);
        expect(Buffer.compare(formatDescriptor(reopened, options), file)).toBe(0);
        expectHostToMatch(openHost(file), await createCodec(code, given), random);
      },
    ),
    runs(12),
  ));

test('flash-4k is planned for this core, and leaves 12 KiB of 192 to the host', () => {
  const { core, header } = openHost(formatDescriptor('flash-4k'));
  expect(header).toMatchObject({ n: 37120, k: 33024, abiVersion: core.ABI_VERSION.value });
  expect(header.plan).toBeGreaterThanOrEqual(core.FREE_MEMORY.value);
  expect(header.memoryBytes).toBeLessThanOrEqual(180 * 1024);
});

test('a code without data has no descriptor', () => {
  expect(() => formatDescriptor(Code.fromRows(2, [[0], [1]]))).toThrow(/holds no data/);
});

describe('a stored descriptor', () => {
  test('still opens, whichever ABI it was planned for', () => {
    for (const file of [GOLDEN.file, withNumber(GOLDEN.file, HEADER.abiVersion, 77)]) {
      const { code, options } = parseDescriptor(file, { name: 'stored' });
      expect(options).toEqual(GOLDEN.options);
      expect(code).toMatchObject({ name: 'stored', n: 37, circulantSize: GOLDEN.circulantSize });
      expect(rowsOf(code)).toEqual(expand(GOLDEN.circulantSize, GOLDEN.shifts, GOLDEN.skippedColumns));
      expect([...code.punctured]).toEqual(GOLDEN.punctured);
    }
  });

  test('drives this core as it is, or once exported anew if ABI_VERSION has moved on', async () => {
    const { code, options } = parseDescriptor(GOLDEN.file);
    const stored = openHost(GOLDEN.file);
    const isCurrent = stored.header.abiVersion === stored.core.ABI_VERSION.value;
    const host = isCurrent ? stored : openHost(formatDescriptor(code, options));
    expectHostToMatch(host, await createCodec(code, options), new Random(1));
  });

  test('is refused with any byte changed, or cut anywhere', () => {
    const opens = (file) => {
      try {
        return Boolean(parseDescriptor(file));
      } catch (error) {
        return !/^descriptor: (expected|the CRC)/.test(error.message);
      }
    };
    const places = [...GOLDEN.file.keys()];
    expect(places.filter((at) => opens(GOLDEN.file.with(at, GOLDEN.file[at] ^ (1 << (at % 8)))))).toEqual([]);
    expect(places.filter((at) => opens(GOLDEN.file.subarray(0, at)))).toEqual([]);
  });

  const matrixAt = HEADER_BYTES + 4 * 14;
  test.each([
    [HEADER.formatVersion, 2, /format version 1, got 2, which may need a later release/],
    [HEADER.n, 38, /n = 38 columns, got 37/],
    [HEADER.llrs, 2 ** 32 - 1, /the LLRs must end within/],
    [HEADER.segmentCount, 2 ** 32 - 1, /expected 4 bytes for a segment's address, got 0/],
    [HEADER_BYTES + headerOf(GOLDEN.file).definitionBytes, 2 ** 31, /a segment must end within/],
    [HEADER_BYTES + 4 * 4, 9, /messageBits must be from 3 to 8, got 9/],
    [matrixAt + 4, 2 ** 31, /the number of rows must be/],
    [matrixAt + 16, 2 ** 20, /expected \d+ bytes for the matrix/],
    [matrixAt + 28, 0, /a row's next column must be from 2 to 39, got 0/],
  ])('is refused with a right CRC, and at byte %i the number %i', (offset, value, cause) => {
    expect(() => parseDescriptor(withNumber(GOLDEN.file, offset, value))).toThrow(cause);
  });

  test('is refused with bytes to spare', () => {
    expect(() => parseDescriptor(resealed([...GOLDEN.file, 0, 0, 0, 0]))).toThrow(
      /nothing after the segments/,
    );
  });
});

test('export writes a descriptor anew, with its options except those that flags replace', () => {
  const { write, read, json, expectBadInput } = workspace();
  write('old.ldpc', GOLDEN.file);
  expect(json('export old.ldpc --out new.LDPC --iterations 9 --llr-gain auto').format).toBe('ldpc');
  expect(parseDescriptor(read('new.LDPC')).options).toEqual({
    ...GOLDEN.options,
    iterations: 9,
    llrGain: 'auto',
  });
  expectBadInput('export flash-4k --out code.qc --no-early-stop', /need the format ldpc, got qc/);
});
