import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { CONTROLLER_NAMES, settingsOf } from '../../../src/nand/dump/controllers.ts';
import { controllerLayout } from '../../../src/nand/index.ts';
import { bitsOf, bytesOf, generatorOf, parityBitsOf } from '../../reference/bch.ts';
import { readDump, writeDump } from '../../support/dumps.ts';
import { expectSameBytes } from '../../support/noise.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const LSB_FIRST = 7;
const ones = (byteCount) => Buffer.alloc(byteCount, 0xff);
const slices = (bytes, step) =>
  Array.from({ length: bytes.length / step }, (_, i) => bytes.subarray(i * step, (i + 1) * step));
const parityOf = (bytes, generator, flip = 0) => bytesOf(parityBitsOf(bitsOf(bytes, flip), generator), flip);
const layoutOf = (name, dataBytes, spareBytes, options = {}) =>
  controllerLayout(name, { dataBytes, spareBytes }, options);

/** `erasedIsCodeword` XORs the parity with the inverse of an erased chunk's, as ecc-sw-bch.c does. */
const parityAtEnd =
  ({ flip = 0, erasedIsCodeword = false }) =>
  ({ data, spareBytes, step, generator }) => {
    const erased = parityOf(ones(step), generator, flip);
    const parity = slices(data, step).flatMap((chunk) => [
      ...parityOf(chunk, generator, flip).map((byte, at) => (erasedIsCodeword ? byte ^ ~erased[at] : byte)),
    ]);
    return [...data, ...ones(spareBytes - parity.length), ...parity];
  };

function broadcom({ data, spareBytes, step, generator }) {
  const free = Array((8 * spareBytes * step) / data.length - generator.length + 1).fill(1);
  const spare = slices(data, step).flatMap((chunk) => [
    ...free,
    ...parityBitsOf([...bitsOf(chunk), ...free], generator),
  ]);
  return [...data, ...bytesOf(spare)];
}

function qcomX16({ data, generator }) {
  const markerAt = data.length % 532;
  return slices(Buffer.concat([data, ones(16)]), 516).flatMap((chunk) => [
    ...chunk.subarray(0, markerAt),
    ...ones(2),
    ...chunk.subarray(markerAt),
    ...parityOf(chunk, generator),
    0xff,
  ]);
}

/** With legacy_set_geometry's offset of the marker, and block_mark_swapping. */
function gpmi({ data, step, generator }) {
  const [bits, count] = [bitsOf(data, LSB_FIRST), data.length / step];
  const markerAt = bits.length - (generator.length - 1) * (count - 1) - 80;
  const metadata = [...bits.splice(markerAt, 8, ...Array(8).fill(1)), ...Array(72).fill(1)];
  const messages = Array.from({ length: count }, (_, i) => [
    ...(i === 0 ? metadata : []),
    ...bits.splice(0, 8 * step),
  ]);
  return bytesOf(
    messages.flatMap((message) => [...message, ...parityBitsOf(message, generator)]),
    LSB_FIRST,
  );
}

test.each([
  ['linux', 64, 512, 4, 0x201b, parityAtEnd({ erasedIsCodeword: true })],
  ['linux', 128, 1024, 24, 0x402b, parityAtEnd({ erasedIsCodeword: true })],
  ['qcom-x16', 128, 512, 8, 0x201b, qcomX16],
  ['broadcom', 64, 512, 4, 0x201b, broadcom],
  ['broadcom-v5', 112, 1024, 24, 0x5803, broadcom],
  ['gpmi', 64, 512, 8, 0x201b, gpmi],
  ['gpmi', 64, 512, 6, 0x201b, gpmi],
  ['atmel', 64, 512, 4, 0x201b, parityAtEnd({ flip: LSB_FIRST })],
  ['atmel-sama5d4', 64, 1024, 12, 0x4443, parityAtEnd({ flip: LSB_FIRST, erasedIsCodeword: true })],
])('%s on 2048+%i, step %i, t = %i, both ways', async (name, spareBytes, step, t, polynomial, build) => {
  const data = new Random(t).bytes(2048);
  const raw = ones(2048 + spareBytes);
  raw.set(build({ data, spareBytes, step, generator: generatorOf(polynomial, t) }));
  const layout = layoutOf(name, 2048, spareBytes, { strength: t, stepBytes: step });
  expectSameBytes((await writeDump(layout, data)).output, raw);
  const noisy = raw.map((byte, at) => (at >= 20 && at < 20 + t ? byte ^ (1 << (at % 8)) : byte));
  const { report, output } = await readDump(layout, Buffer.concat([raw, noisy]));
  expectSameBytes(output, Buffer.concat([data, data]));
  expect(report).toMatchObject({ corrected: t, mostCorrected: t, uncorrectable: 0, badBlocks: [] });
});

test.skipIf(!hasShared).each([
  ['ff', 4, 64],
  ['random1', 4, 64],
  ['random1', 8, 128],
])('qcom and the page %s of qcom-nandc-pagify, t = %i', async (name, strength, spareBytes) => {
  const data = readFileSync(sharedPath(`nand/in-2048-${name}.bin`));
  const raw = readFileSync(sharedPath(`nand/out-2048-${name}_bch${strength}-${spareBytes}oob.bin`));
  const layout = layoutOf('qcom', 2048, spareBytes, { strength });
  expectSameBytes((await writeDump(layout, data)).output, raw);
  expectSameBytes((await readDump(layout, raw)).output, data);
});

test('a page of zeros from a Broadcom chip, which Mat-Alm gave in issue 1 of ak-hard/brcm-nand-bch', async () => {
  const { output } = await writeDump(layoutOf('broadcom-v5', 2048, 64, { strength: 8 }), Buffer.alloc(2048));
  expect(output.subarray(2048).toString('hex')).toBe('ffffad71a91fc9c927a591f5eb49f8c1'.repeat(4));
});

test('the parity mask that SySS-Research/nand-dump-tools found on a SAMA5D4 board', async () => {
  const { output } = await writeDump(
    layoutOf('atmel-sama5d4', 4096, 224, { strength: 8 }),
    Buffer.alloc(4096),
  );
  expect(output.subarray(4096 + 120).toString('hex')).toBe('f78a7490b7c95943e99ea724ad'.repeat(8));
});

test.each(CONTROLLER_NAMES)('the extreme settings of %s leave the bad-block marker alone', async (name) => {
  const page = { dataBytes: 8192, spareBytes: 744 };
  const settings = settingsOf(name, page).sort((a, b) => a.strength - b.strength);
  for (const options of [settings[0], settings.at(-1)]) {
    const { output } = await writeDump(controllerLayout(name, page, options), Buffer.alloc(8192));
    expect(output[8192]).toBe(0xff);
  }
});
