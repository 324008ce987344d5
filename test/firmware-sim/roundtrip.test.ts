import { expect, test } from 'vitest';
import { Roundtrip } from '../../firmware-sim/index.ts';
import { devicePreset, parseAge, Random } from '../../src/flash/index.ts';
import { countDifferingBits, createCodec } from '../../src/index.ts';

const codec = await createCodec('flash-4k');
/** Ends inside a codeword. */
const bytes = new Random(5).bytes(50_001);

async function store(changes = {}) {
  const scenario = { device: devicePreset('tlc'), codec, wearCycles: 2000, ageHours: parseAge('1d') };
  const trip = await Roundtrip.create({ ...scenario, ...changes });
  const uncorrected = new Uint8Array(bytes.length).fill(0xaa);
  const readBack = trip.pass(bytes, uncorrected);
  const uncorrectedRate = countDifferingBits(uncorrected, bytes) / (8 * bytes.length);
  return { readBack, uncorrected, uncorrectedRate, report: trip.report };
}

const policyOf = (read) => ({ createPolicy: () => ({ name: 'test', read }) });
const readOnce = (attempt) => attempt.readHard(attempt.chip.defaultOffsets);

test('the uncorrected bytes have the errors that the decoder put right', async () => {
  const { readBack, uncorrectedRate, report } = await store(policyOf(readOnce));
  expect(countDifferingBits(readBack, bytes)).toBe(0);
  expect(uncorrectedRate / report.rber).toBeGreaterThan(0.85);
  expect(uncorrectedRate / report.rber).toBeLessThan(1.15);
});

test('they come from the first read, whatever reads follow', async () => {
  const misread = (attempt) => attempt.readHard(attempt.chip.defaultOffsets.map((offset) => offset + 25));
  const lost = await store(policyOf(misread));
  const retried = await store(policyOf((attempt) => misread(attempt) || readOnce(attempt)));
  expect([lost.report.intact, retried.report.intact]).toEqual([false, true]);
  expect(countDifferingBits(retried.uncorrected, lost.uncorrected)).toBe(0);
  expect(retried.uncorrectedRate).toBeGreaterThan(10 * retried.report.rber);
  expect(retried.uncorrectedRate).toBeLessThan(0.4);
});

test('they are zeros where the policy read nothing', async () => {
  const { uncorrected } = await store(policyOf(() => {}));
  expect(uncorrected.every((byte) => byte === 0)).toBe(true);
});

test('a buffer of another length is refused', async () => {
  const trip = await Roundtrip.create({ device: devicePreset('tlc'), codec, wearCycles: 0, ageHours: 0 });
  expect(() => trip.pass(bytes, new Uint8Array(3))).toThrow(/uncorrectedOut .* 50001, got 3/);
});
