import { expect, test } from 'vitest';
import { capacity, rawErrorRate } from '../../src/channel/capacity.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { createFlashChannel, devicePreset } from '../../src/flash/index.ts';
import { resolveChannel } from '../../src/simulate/channels/index.ts';
import { createSymbolReader } from '../../src/simulate/channels/symbol-likelihoods.ts';
import { resolveDecoder } from '../../src/simulate/decoders/settings.ts';
import { MonteCarlo } from '../../src/simulate/monte-carlo.ts';
import { unpack } from '../reference/linear.ts';

test.each([
  ['mlc', 'mlc-normal-laplace', 12_000, 1, ''],
  ['tlc', 'tlc', 6000, 3, ',puncture=32'],
  ['qlc', 'qlc', 3000, 7, ',shorten=1'],
])(
  'whole %s cells give each page its error rate, and LLRs that mean what they say',
  async (channel, device, at, reads, modifier) => {
    const code = codeFromRecipe(`qc:z=32,rows=4,cols=32${modifier}`);
    const loop = await MonteCarlo.create(code, resolveDecoder({}));
    const { settings, modelAt } = resolveChannel({ channel, device, page: 'all', reads }, code.rate);
    const flash = createFlashChannel({
      device: devicePreset(device),
      wearCycles: at,
      ageHours: settings.ageHours,
    });
    const pages = Array.from({ length: flash.pagesPerWordLine }, () => ({ bits: 0, errors: 0, expected: 0 }));
    for (let frame = 0; frame < 100; frame++) {
      const { sentWord, llrs } = loop.draw({ seed: 1, at, model: modelAt(at) }, frame);
      const sent = unpack(sentWord, code.n).flatMap((bit, i) =>
        code.punctured.includes(i) ? [] : [[bit, llrs[i]]],
      );
      expect(code.punctured.filter((bit) => llrs[bit] !== 0)).toHaveLength(0);
      sent.forEach(([bit, llr], place) => {
        const page = pages[place % pages.length];
        page.bits++;
        page.errors += Number(llr < 0) ^ bit;
        page.expected += 1 / (1 + Math.exp(Math.abs(llr)));
      });
    }
    pages.forEach(({ bits, errors, expected }, page) => {
      const byVoltages = bits * flash.rawErrorRate(page);
      expect(byVoltages).toBeGreaterThan(50);
      expect(Math.abs(errors - byVoltages)).toBeLessThan(4 * Math.sqrt(byVoltages));
      expect(Math.abs(errors - expected)).toBeLessThan(4 * Math.sqrt(expected));
    });
    expect(rawErrorRate(modelAt(at, 1)) / flash.rawErrorRate()).toBeCloseTo(1, 3);
  },
);

test('a symbol is as likely as the cells that hold it, summed over their other bits', () => {
  const cells = resolveChannel({ channel: 'tlc', page: 'all' }, 1).modelAt(20_000);
  const outputs = Uint8Array.of(2, 5, 0, 7);
  // Twelve bits, of which the sixth is punctured, so the last cell has a page to spare.
  const places = Int32Array.of(0, 1, 2, 3, 4, -1, 5, 6, 7, 8, 9, 10);
  for (const bitsPerSymbol of [2, 3, 4, 6]) {
    const size = 2 ** bitsPerSymbol;
    const expected = new Float64Array((12 / bitsPerSymbol) * size);
    for (let stored = 0; stored < 2 ** 13; stored++) {
      const chance = outputs.reduce(
        (all, output, cell) => all * cells.given[(stored >> (9 - 3 * cell)) & 7][output],
        1,
      );
      const bits = Array.from(places, (place) => (stored >> (place < 0 ? 12 : 11 - place)) & 1).join('');
      for (let symbol = 0; symbol < 12 / bitsPerSymbol; symbol++)
        expected[symbol * size + Number.parseInt(bits.substr(symbol * bitsPerSymbol, bitsPerSymbol), 2)] +=
          chance;
    }
    const actual = createSymbolReader(cells, places, bitsPerSymbol)(outputs);
    const share = (values, i) =>
      values[i] / values.subarray(i - (i % size), i - (i % size) + size).reduce((a, b) => a + b);
    for (const i of expected.keys()) expect(share(actual, i)).toBeCloseTo(share(expected, i), 5);
  }
});

test('the capacity of cells is that of the four-ary symmetric channel', () => {
  const given = [0, 1, 2, 3].map((value) => [0, 1, 2, 3].map((output) => (output === value ? 0.7 : 0.1)));
  const bitsPerCell = 2 + 0.7 * Math.log2(0.7) + 0.3 * Math.log2(0.1);
  expect(capacity({ kind: 'cells', pageCount: 2, given })).toBeCloseTo(bitsPerCell / 2, 12);
});

test('a device must have the cells of its channel', () => {
  expect(() => resolveChannel({ channel: 'tlc', device: 'mlc-normal-laplace' }, 1)).toThrow(
    /needs the channel mlc, got tlc/,
  );
  expect(() => resolveChannel({ channel: 'bsc', device: 'tlc' }, 1)).toThrow(/takes no device/);
});
