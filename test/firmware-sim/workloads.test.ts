import { createReadStream, existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readTrace, syntheticWorkload, TraceFormatError } from '../../firmware-sim/workloads/index.ts';
import { Random } from '../../src/flash/index.ts';
import { caseFile } from '../support/cases.ts';
import { sharedPath } from '../support/shared.ts';

/** Reuses one buffer, as a reader of a file may. */
async function* chunksOf(content, chunkBytes) {
  const bytes = Buffer.from(content);
  const buffer = Buffer.alloc(Math.min(chunkBytes, bytes.length));
  for (let at = 0; at < bytes.length; at += chunkBytes) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
}

async function collect(requests) {
  const all = [];
  for await (const request of requests) all.push(request);
  return all;
}

const read = (content, chunkBytes = 1 << 20) => collect(readTrace(chunksOf(content, chunkBytes)));

const REQUESTS = [
  { kind: 'write', device: 4, firstSector: 123456789, sectors: 16 },
  { kind: 'read', device: 0, firstSector: 0, sectors: 1 },
  { kind: 'read', device: 15, firstSector: 2 ** 33, sectors: 256 },
];
const SECTOR_ROWS = [
  [1000, 4, 123456789, 16, 0],
  [2000, 0, 0, 1, 1],
  [3000, 15, 2 ** 33, 256, 1],
];
const MSR_ROWS = [
  ['128166372000000001', 'web', 4, 'Write', 123456789 * 512, 8192, 310],
  ['128166372000000002', 'web', 0, 'Read', 0, 512, 95],
  ['128166372000000003', 'web', 15, 'Read', 2 ** 42, 131072, 4000],
];
const MSR_HEADER = 'Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime';

describe.each([
  ['a trace in sectors', SECTOR_ROWS, ' ', ['time', 'device', 'first_sector', 'sectors', 'type']],
  ['an MSR trace', MSR_ROWS, ',', MSR_HEADER.split(',')],
])('%s', (_, rows, ownSeparator, header) => {
  const text = (table, separator = ownSeparator) => table.map((row) => `${row.join(separator)}\n`).join('');
  const clean = text(rows);
  const withTime = (time) => rows.map((row) => [time, ...row.slice(1)]);
  const utf16 = (content) => Buffer.from(content, 'utf16le');

  test.each(
    Object.entries({
      'as published': clean,
      'without a last line break': clean.trim(),
      'with a byte-order mark': `\ufeff${clean}`,
      'in UTF-16': utf16(`\ufeff${clean}`),
      'in big-endian UTF-16': utf16(`\ufeff${clean}`).swap16(),
      'in UTF-16 without a mark': utf16(clean),
      'with a comment in a legacy code page': Buffer.from(`# café\n${clean}`, 'latin1'),
      'with CRLF and Ctrl-Z': `${clean.replaceAll('\n', '\r\n')}\x1a`,
      'with CR': clean.replaceAll('\n', '\r'),
      'with tabs': text(rows, '\t'),
      'with padded commas': text(rows, ' , '),
      'with aligned columns': text(rows, '  \u00a0 '),
      'with semicolons and decimal commas': text(withTime('1,28166E+17'), ';'),
      'with times in exponent form': text(withTime('1.28166E+17')),
      'with a comma in a quoted time': text(withTime('"1,000"'), ','),
      'with quotes': text(rows.map((row) => row.map((field) => `"${field}"`))),
      'with a title and a header': `Trace of 2024\n\n${text([header, ...rows])}`,
      'joined from files with headers': text([header, rows[0], header, ...rows.slice(1)]),
      'with comments and blank lines': `% a\n####\n// b\n\n${clean.replaceAll('\n', ' # 1 2\n \n')}`,
      'with empty rows and columns': text(
        [[], ...rows].map((row) => ['', ...row, '', '']),
        ',',
      ),
      'with mixed separators': text(rows.slice(0, 1)) + text(rows.slice(1), '\t'),
    }),
  )('is read %s', async (_, content) => {
    expect(await read(content)).toEqual(REQUESTS);
  });

  test.each([1, 7, 1025, 1 << 20])(
    'has the same requests and line numbers in chunks of %i bytes',
    async (size) => {
      const content = clean.repeat(100).replaceAll('\n', '\r\n');
      expect(await read(utf16(content), size)).toEqual(Array(100).fill(REQUESTS).flat());
      await expect(read(`${content}oops`, size)).rejects.toMatchObject({ line: 301 });
    },
  );
});

describe('readTrace', () => {
  test.each([
    [511, 1, 0, 1],
    [511, 2, 0, 2],
    [512, 512, 1, 1],
    [1000, 4096, 1, 9],
  ])('covers offset %i and %i bytes with whole sectors', async (offset, size, firstSector, sectors) => {
    expect(await read(`1,web,0,Read,${offset},${size},5`)).toMatchObject([{ firstSector, sectors }]);
  });

  test.each([
    ['spc.trace', 3, 2, 25],
    ['blkparse.trace', 2, 1, 24],
    ['fio-v3.iolog', 2, 1, 24],
    ['named-columns.csv', 2, 1, 24],
    ['trace-extra-column.csv', 3, 2, undefined],
  ])('reads %s', async (name, count, reads, sectors) => {
    const requests = await read(caseFile(name));
    expect([requests.length, requests.filter(({ kind }) => kind === 'read').length]).toEqual([count, reads]);
    if (sectors) expect(requests.reduce((sum, request) => sum + request.sectors, 0)).toBe(sectors);
  });

  test.each([
    ['time device size address type\n1 0 8 64 1', 64, 8],
    ['time device offset_bytes size type\n1 0 1024 512 1', 2, 1],
    ['op,length (KiB),lba\nread,4,9', 9, 8],
    ['fio version 2 iolog\n/a b add\n/a b open\n/a b read 4096 1024\n/a b sync 0 0', 8, 2],
  ])('follows the header of %j', async (content, firstSector, sectors) => {
    expect(await read(content)).toEqual([{ kind: 'read', device: 0, firstSector, sectors }]);
  });

  test('tells its guesses, and takes options in their place', async () => {
    const readWith = async (options) => {
      const guessed = [];
      const onNote = (_, option) => guessed.push(option);
      return [await collect(readTrace(chunksOf('1 2 8 16 0', 99), { ...options, onNote })), guessed];
    };
    expect(await readWith({})).toEqual([
      [{ kind: 'write', device: 2, firstSector: 8, sectors: 16 }],
      ['columns', 'addressBytes', 'sizeBytes', 'readType'],
    ]);
    const columns = ['device', '-', 'size', 'address', 'type'];
    expect(await readWith({ columns, addressBytes: 4096, sizeBytes: 1024, readType: 0 })).toEqual([
      [{ kind: 'read', device: 1, firstSector: 128, sectors: 16 }],
      [],
    ]);
  });

  test('takes floating-point forms that keep every digit', async () => {
    expect(await read('1e3 4.0 1.234567890000e+08 1.6E+01 0.0e+00')).toEqual([REQUESTS[0]]);
  });

  test('takes a request of the largest size', async () => {
    expect(await read('1 0 0 524288 1')).toMatchObject([{ sectors: 524288 }]);
  });

  test.each([
    ['', 1, 'an empty trace'],
    ['# nothing\n\n', 1, 'an empty trace'],
    [`\n${MSR_HEADER}\n`, 2, 'only text'],
    ['1 0 8 8', 1, /5 fields .* or 7 fields .*, got "1 0 8 8"/],
    ['1 0 8 8 1\n\n2 0 8', 3, /5 fields \(time, device, address, size, type\), got "2 0 8"/],
    ['1 0 8 8 1\n1,web,0,Read,0,512,5', 2, '5 fields'],
    ['1,0,8,8,1\n2,0,,8,1', 2, 'as the address, got ""'],
    ['x 0 8 8 1\n2 0 8 8 1', 1, 'as the time, got "x"'],
    ['#VALUE!,0,8,8,1\n2,0,8,8,1', 1, 'as the time, got "#VALUE!"'],
    ['1,0,8,8,1\n####,0,8,8,1', 2, 'as the time, got "####"'],
    ['1 0 -8 8 1', 1, 'as the address, got "-8"'],
    ['1 0 8.5 8 1', 1, 'as the address, got "8.5"'],
    ['1 0 9007199254740993 8 1', 1, 'above 9007199254740991'],
    ['1,web,0,Read,1.23457E+11,512,5', 1, '"1.23457E+11", whose last digits are lost'],
    ['1;web;0;Read;1,2E+11;512;5', 1, 'last digits are lost'],
    ['1;web;0;Read;0;64.000;5', 1, 'thousands separators'],
    ['1 0 8 8 2', 1, '0 (write) or 1 (read) as the type, got "2"'],
    ['1,web,0,1,0,512,5', 1, 'Read or Write as the type'],
    ['1 0 8 0 1', 1, 'from 1 to 524288 sectors (256 MiB), got 0'],
    ['1 0 8 524289 1', 1, 'got 524289'],
    ['1,web,0,Read,0,268435457,5', 1, '268435456 bytes (256 MiB)'],
    ['time device size - -\n1 0 8 64 1', 1, 'in that order, got "size" as field 3'],
    ['time device offset_bytes - -\n1 0 512 512 1', 1, 'the address in sectors'],
    ['fio version 3 iolog\n1 /dev/sda read 0', 2, 'a fio action'],
    ['8,0 1 1 0.1 7 D R 8 + 8 [a]\n8,0 1 2 0.2 7 D R 16 + 1', 2, 'a blkparse event'],
    ['{"requests": [1, 2, 3]}', 1, 'looks like JSON'],
    ['1 0 8 8 \x1b[2J', 1, '"\\u001b[2J"'],
    [gzipSync('1 0 8 8 1\n'), 1, 'gzip archive; unpack it'],
    [new Random(1).bytes(5000), 1, 'binary data'],
    [new Uint8Array(100), 1, 'binary data'],
  ])('names the line and the cause of fault %#', async (content, line, cause) => {
    const reading = read(content);
    await expect(reading).rejects.toBeInstanceOf(TraceFormatError);
    await expect(reading).rejects.toThrow(`line ${line}: expected`);
    await expect(reading).rejects.toThrow(cause);
  });

  function endless(opening, repeated) {
    const source = { chunks: 0, isClosed: false };
    async function* stream() {
      try {
        yield Buffer.from(opening);
        while (++source.chunks) yield Buffer.from(repeated.repeat(200));
      } finally {
        source.isClosed = true;
      }
    }
    return { source, requests: readTrace(stream()) };
  }

  test('stops at an endless line', async () => {
    const { source, requests } = endless('1 0 8 8 1\n', '12345');
    await expect(collect(requests)).rejects.toThrow('line 2: expected a line of at most 4096 characters');
    expect(source).toEqual({ chunks: 5, isClosed: true });
  });

  test('reads no further than it is asked to, and closes its source', async () => {
    const { source, requests } = endless('', '1 0 8 8 1\n');
    let count = 0;
    for await (const _ of requests) if (++count === 1000) break;
    expect(source).toEqual({ chunks: 5, isClosed: true });
  });

  const tpcc = sharedPath('traces/tpcc-small.trace');
  test.skipIf(!existsSync(tpcc))('counts the requests of a published trace', async () => {
    const requests = await collect(readTrace(createReadStream(tpcc)));
    expect(requests.filter(({ kind }) => kind === 'write')).toHaveLength(2618);
    expect(requests.filter(({ kind }) => kind === 'read')).toHaveLength(4381);
    expect(new Set(requests.map(({ device }) => device)).size).toBe(16);
  });
});

describe('syntheticWorkload', () => {
  const base = { pattern: 'random', requests: 20_000, capacitySectors: 8003 };
  const generate = (options) => [...syntheticWorkload({ ...base, ...options })];
  const share = (requests, matches) => requests.filter(matches).length / requests.length;
  const isRead = ({ kind }) => kind === 'read';

  test.each([
    ['random', 0.2],
    ['sequential', 0.2],
    ['hot', 0.8],
  ])(
    '%s is aligned, mostly reads, and sends a share of %f to the first fifth',
    (pattern, firstFifthShare) => {
      const requests = generate({ pattern });
      expect(requests).toHaveLength(base.requests);
      const isAligned = ({ firstSector, sectors }) => sectors === 8 && firstSector % 8 === 0;
      expect(share(requests, isAligned)).toBe(1);
      expect(Math.max(...requests.map(({ firstSector }) => firstSector))).toBe(7992);
      expect(Math.abs(share(requests, isRead) - 0.7)).toBeLessThan(0.01);
      const actualShare = share(requests, ({ firstSector }) => firstSector < 1600);
      expect(Math.abs(actualShare - firstFifthShare)).toBeLessThan(0.01);
    },
  );

  test('sequential starts again at the end of the drive', () => {
    const requests = generate({ pattern: 'sequential', requests: 5, capacitySectors: 10, requestSectors: 3 });
    expect(requests.map(({ firstSector }) => firstSector)).toEqual([0, 3, 6, 0, 3]);
  });

  test('hot stays inside a drive with room for one request', () => {
    const requests = generate({ pattern: 'hot', requests: 100, capacitySectors: 8 });
    expect(share(requests, ({ firstSector }) => firstSector === 0)).toBe(1);
  });

  test.each([0, 1])('keeps a read share of %i exactly', (readShare) => {
    expect(share(generate({ readShare }), isRead)).toBe(readShare);
  });

  test('depends on the seed alone', () => {
    const workload = syntheticWorkload({ ...base, requests: 50, seed: 5 });
    expect([...workload]).toEqual(generate({ requests: 50, seed: 5 }));
    expect([...workload]).toEqual([...workload]);
    expect([...workload]).not.toEqual(generate({ requests: 50, seed: 6 }));
  });

  test.each([
    [{ pattern: 'zipf' }, 'pattern must be one of random, sequential, hot, got "zipf"'],
    [{ requests: 1.5 }, 'requests must be a whole number, got 1.5'],
    [{ requests: '9' }, 'requests must be a number, got "9"'],
    [{ capacitySectors: 0 }, /capacitySectors must be from 1 to \d+, got 0/],
    [{ readShare: 70 }, 'readShare must be from 0 to 1, got 70'],
    [{ readShare: Number.NaN }, 'got NaN'],
    [{ requestSectors: 8004 }, 'requestSectors must be from 1 to 8003, got 8004'],
    [{ seed: -1 }, /seed must be from 0 to \d+, got -1/],
    [{ reads: 1 }, /a key of options must be one of .*, got "reads"/],
  ])('rejects %o before the first request', (options, message) => {
    expect(() => syntheticWorkload({ ...base, ...options })).toThrow(message);
  });
});
