import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import myDecoder from '../../examples/my-decoder.js';
import { Drive, measureWear, NandChip, Roundtrip, viewVoltages } from '../../firmware-sim/index.ts';
import { Random } from '../../src/algebra/random.ts';
import { ROOT, workspace } from '../support/cli.ts';
import { smallCodec as codec, smallDevice } from '../support/small-drive.ts';

const device = smallDevice();
const NEW = { device, codec, wearCycles: 0, ageHours: 0 };
const YEAR_OLD = { ...NEW, wearCycles: 2000, ageHours: 8760 };
/** Where hard reads mostly fail and soft ones succeed. */
const WORN = { ...YEAR_OLD, wearCycles: 7000 };
const FILE = new Random(1).bytes(8192);

async function roundtrip(scenario) {
  const trip = await Roundtrip.create(scenario);
  trip.pass(FILE);
  return { ...trip.report, decodeSeconds: 0 };
}

/** A chip without cells, with three dies. Every read gets the first bit of each hundred bytes wrong. */
async function tablePort() {
  const { parameters } = (await NandChip.create(smallDevice({ geometry: { dies: 3 } }))).port;
  const stored = new Map();
  return {
    parameters,
    read({ die, block, wordLine }, page, _, byteOffset, out) {
      const bytes = stored.get(`${die} ${block}`)?.[wordLine]?.[page];
      out.forEach((_, at) => {
        out[at] = (bytes?.[byteOffset + at] ?? 0xff) ^ (at % 100 === 0 ? 0x80 : 0);
      });
    },
    program: ({ die, block, wordLine }, pages) =>
      Boolean(stored.set(`${die} ${block}`, { ...stored.get(`${die} ${block}`), [wordLine]: pages })),
    erase: ({ die, block }) => stored.delete(`${die} ${block}`) || true,
    markBad() {},
  };
}

describe("a user's port", () => {
  test('that only passes everything on changes no count, also where reads fail', async () => {
    const ruined = { ...WORN, wearCycles: 30_000 };
    const report = await roundtrip(ruined);
    expect(report.decoders.failed).toBeGreaterThan(0);
    // Counting the errors of a lost codeword takes one more read of a user's port, which disturbs the cells a little.
    const through = await roundtrip({ ...ruined, createPort: (emulated) => emulated });
    expect(through.decoders).toEqual(report.decoders);
    expect(through.rawErrors / report.rawErrors).toBeCloseTo(1, 2);
  });

  test('of its own geometry serves a round trip, a drive and a sample', async () => {
    const scenario = { ...NEW, createPort: tablePort };
    // A codeword has 640 bytes, so 7 wrong bits.
    expect(await roundtrip(scenario)).toMatchObject({ intact: true, codewords: 16, corrected: 16 * 7 });
    expect((await measureWear(scenario, 12)).rber).toBeCloseTo(13 / (8 * 1280), 9);
    const drive = await Drive.create(scenario, { spareShare: 0.5 });
    drive.submit({ kind: 'read', device: 0, firstSector: 0, sectors: 8 });
    expect(drive.report('one read')).toMatchObject({ reads: 1, uncorrectable: 0, mismatches: 0 });
  });

  test('is refused where it cannot do what the scenario says', async () => {
    await expect(roundtrip({ ...YEAR_OLD, createPort: tablePort })).rejects.toThrow(
      /worn by 2000 cycles .* addWear/,
    );
    await expect(roundtrip({ ...NEW, ageHours: 5, createPort: tablePort })).rejects.toThrow(/advanceTime/);
    await expect(roundtrip({ ...NEW, createPort: () => ({}) })).rejects.toThrow(
      /port must be an object with a read method/,
    );
    await expect(viewVoltages({ ...NEW, createPort: tablePort })).rejects.toThrow(/only an emulated chip/);
  });
});

describe("a user's decoder", () => {
  test('corrects hard and soft reads, and finds the same raw errors as the codec', async () => {
    const decoder = myDecoder(codec.code);
    const [mine, usual] = [
      await roundtrip({ ...NEW, wearCycles: 2000, ageHours: 24, decoder }),
      await roundtrip({ ...NEW, wearCycles: 2000, ageHours: 24 }),
    ];
    expect(mine).toMatchObject({ intact: true, corrected: usual.corrected, decoders: { 'bit-flip': 0 } });
    expect(mine.corrected).toBeGreaterThan(0);
    const worn = await roundtrip({ ...WORN, decoder });
    expect([worn.intact, worn.decoders.soft > 0]).toEqual([true, true]);
  });

  test('cannot pass off wrong data as good', async () => {
    const liar = { decode: () => ({ ok: true, data: new Uint8Array(codec.dataBytes), iterations: 1 }) };
    expect(await roundtrip({ ...NEW, decoder: liar })).toMatchObject({
      intact: false,
      undetected: 0,
      decoders: { failed: 16 },
    });
  });

  test('is timed by the given timing', async () => {
    const { decode } = myDecoder(codec.code);
    const decoder = { decode: (llrs) => ({ ...decode(llrs), iterations: 3 }) };
    const at = (minSumIterationMicroseconds) =>
      measureWear(
        {
          ...NEW,
          decoder,
          decoderTiming: {
            syndromeMicroseconds: 1,
            bitFlipIterationMicroseconds: 0,
            minSumIterationMicroseconds,
          },
        },
        12,
      );
    expect((await at(12)).meanMicroseconds - (await at(2)).meanMicroseconds).toBeCloseTo(3 * 10, 6);
  });

  test('runs on the command line, with the example policy', () => {
    const { json, write } = workspace();
    write('file', FILE);
    const [decoder, policy] = ['my-decoder.js', 'policy.js'].map((name) => join(ROOT, 'examples', name));
    const report = json(
      `roundtrip file --code flash-1k --wear 5500 --decoder ${decoder} --decoder-timing 1,0,3 --policy ${policy}`,
    );
    expect(report).toMatchObject({ intact: true, decoders: { 'bit-flip': 0 } });
  });
});

describe('a policy', () => {
  const withPolicy = (read) =>
    roundtrip({ ...YEAR_OLD, ageHours: 24, createPolicy: () => ({ name: 'mine', read }) });

  test('sees raw reads with their syndrome weight', async () => {
    const reads = [];
    await withPolicy((attempt) => reads.push(attempt.readRaw(attempt.chip.defaultOffsets)));
    expect(reads.map(({ bits }) => codec.syndromeWeight(bits))).toEqual(
      reads.map(({ failedChecks }) => failedChecks),
    );
    expect(reads.some(({ failedChecks }) => failedChecks > 0)).toBe(true);
  });

  test.each([
    ['whole numbers', [12, 3, -3, -12], true],
    ['nats', Float32Array.of(7.5, 0.4, -0.4, -7.5), true],
    [
      'a fit',
      (cellsByOnes) => cellsByOnes.map((cells, ones) => Math.sign(1.5 - ones) * Math.log(cells + 2)),
      true,
    ],
    ['the wrong signs', [-12, -3, 3, 12], false],
  ])('supplies an LLR table of %s', async (_, table, intact) => {
    const report = await withPolicy((attempt) => attempt.readSoft(attempt.chip.defaultOffsets, 3, 8, table));
    expect(report).toMatchObject({ intact, decoders: { soft: intact ? 16 : 0 } });
  });

  test('is told of a table that does not fit its reads', async () => {
    await expect(
      withPolicy((attempt) => attempt.readSoft(attempt.chip.defaultOffsets, 3, 8, [1, -1])),
    ).rejects.toThrow(/table's length .* 4, got 2/);
  });
});
