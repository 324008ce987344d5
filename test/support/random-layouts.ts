// Raw pages of made-up controllers, written bit by bit without the product's layouts.
import { expect } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { decodeDump, detectLayout } from '../../src/nand/index.ts';
import { bitsOf, bytesOf, generatorOf, isPrimitive, parityBitsOf } from '../reference/bch.ts';

const PAGES = [
  [2048, 64],
  [2048, 128],
  [4096, 224],
];
const STYLES = ['interleaved', 'lead', 'parity at the end', 'slots', 'blocks'];

/** Where chunk `i` has its data, metadata and parity, in bits. */
function placesOf({ style, dataBytes, spareBytes, step, metadataBytes, parityBits }, i) {
  const [count, parityBytes] = [dataBytes / step, Math.ceil(parityBits / 8)];
  const share = Math.floor(spareBytes / count);
  const inBytes = {
    interleaved: [i * (step + share), i * (step + share) + step, i * (step + share) + step + metadataBytes],
    lead: [
      metadataBytes + i * (step + parityBits / 8),
      0,
      metadataBytes + i * (step + parityBits / 8) + step,
    ],
    'parity at the end': [i * step, 0, dataBytes + spareBytes - (count - i) * parityBytes],
    slots: [i * step, dataBytes + i * share + 2, dataBytes + (i + 1) * share - parityBytes],
    blocks: [
      i * step,
      dataBytes + 2 + i * metadataBytes,
      dataBytes + 2 + count * metadataBytes + i * parityBytes,
    ],
  }[style];
  const hasMetadata = style !== 'parity at the end' && (style !== 'lead' || i === 0);
  const [data, metadata, parity] = inBytes.map((bytes) => 8 * bytes);
  const run = (start, length) => Array.from({ length }, (_, offset) => start + offset);
  const parts = [run(data, 8 * step), run(metadata, hasMetadata ? 8 * metadataBytes : 0)];
  return { data: parts[0], message: (style === 'lead' ? parts.reverse() : parts).flat(), parity };
}

export function randomController(seed, { isCommon = false } = {}) {
  const style = STYLES[seed % STYLES.length];
  const random = new Random(seed);
  const anyOf = (items) => items[random.below(items.length)];
  const [dataBytes, spareBytes] = anyOf(PAGES);
  const [step, m] = anyOf([
    [512, 13],
    [512, 13],
    [1024, 14],
    [512, 14],
  ]);
  const share = Math.floor((spareBytes * step) / dataBytes);
  const metadataBytes = random.below(7);
  const t = 3 + random.below(Math.floor((8 * (share - metadataBytes - 2)) / m) - 2);
  let polynomial = isCommon ? { 13: 0x201b, 14: 0x402b }[m] : 0x15;
  while (polynomial < 2 ** m || !isPrimitive(polynomial))
    polynomial = 2 ** m + 2 * random.below(2 ** (m - 1)) + 1;
  const [flip, masking] = [anyOf([0, 7, 4, 3]), anyOf(['none', 'invert', 'mask'])];
  const mask = bitsOf(random.bytes(2 * t)).map((bit) =>
    masking === 'mask' ? bit : Number(masking === 'invert'),
  );
  const shape = { style, dataBytes, spareBytes, step, metadataBytes, parityBits: m * t };
  const chunks = Array.from({ length: dataBytes / step }, (_, i) => placesOf(shape, i));
  const generator = generatorOf(polynomial, t);

  /** With `errors(chunk)` wrong bits in each. Metadata takes few values, as a file system's does. */
  function writePage(errors) {
    const bits = new Array(8 * (dataBytes + spareBytes)).fill(1);
    const data = random.bytes(dataBytes);
    chunks.forEach((places, i) => {
      for (const place of places.message) bits[place] = place % 8 === 0 ? random.below(2) : 1;
      for (const [at, bit] of bitsOf(data.subarray(i * step, (i + 1) * step), flip).entries())
        bits[places.data[at]] = bit;
      const parity = parityBitsOf(
        places.message.map((place) => bits[place] ^ Number(masking === 'invert')),
        generator,
      );
      for (const [at, bit] of parity.entries()) bits[places.parity + at] = bit ^ mask[at];
      for (const place of random.shuffle([...places.message]).slice(0, errors(i))) bits[place] ^= 1;
    });
    return { data, raw: bytesOf(bits, flip) };
  }

  /** The odd pages have up to t errors in each chunk, or every page if `allWorn`. */
  function writeDump(pageCount, allWorn = false) {
    const pages = Array.from({ length: pageCount }, (_, page) =>
      writePage(() => (allWorn || page % 2 ? 1 + random.below(t) : 0)),
    );
    return {
      data: Buffer.concat(pages.map(({ data }) => data)),
      raw: Buffer.concat(pages.map(({ raw }) => raw)),
    };
  }
  const name = `${dataBytes}+${spareBytes} ${style}, step ${step}, ${metadataBytes} of metadata, flip ${flip}, ${masking}`;
  return { page: { dataBytes, spareBytes }, ecc: { m, t, polynomial }, name, writeDump };
}

/** Detects from 8 pages, 4 of them with errors, and then decodes 6 other pages with errors in every chunk. */
export async function expectDetected({ page, ecc, writeDump }) {
  const { layout } = await detectLayout(page, [writeDump(8).raw], { seconds: 1000 });
  expect(layout?.ecc).toEqual(ecc);
  const { raw, data } = writeDump(6, true);
  const pieces = [];
  await decodeDump(layout, [raw], (bytes) => pieces.push(Buffer.from(bytes)));
  expect(Buffer.concat(pieces).equals(data)).toBe(true);
}
