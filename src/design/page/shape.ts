/** From a page's geometry to the blocks of H. */
import { checkKind } from '../../algebra/check-kind.ts';
import { checkInteger, checkOptions } from '../../algebra/checks.ts';
import type { BlockShape } from '../../construct/qc-edges.ts';
import type { PageGeometry } from '../../flash/page-layout.ts';

/** What an image or the controller keeps beside a sector, its CRC included. */
export const DEFAULT_METADATA_BYTES = 32;
const MAX_SECTOR_BYTES = 16384;
const MAX_AREA_BYTES = 2 ** 20;
/** Multiples of 32 fill min-sum's lanes. */
const CIRCULANT_SIZES = Array.from({ length: 32 }, (_, i) => 32 * (i + 1));
/** With fewer block rows there is no room for heavy columns, and with more the decoder's tables grow. */
const BLOCK_ROWS = { least: 6, best: 16, most: 32 };
const MAX_BLOCK_COLUMNS = 600;
/** Shortening and an odd number of block rows each cost about as much as this share of the parity. */
const SMALL_LOSS = 0.02;

export interface PageShape extends BlockShape {
  /** Bits removed from the first block column, so that the data is exactly the sector and its metadata. */
  readonly shortenedBits: number;
}

export function chooseShape(page: PageGeometry, sectorBytes: number, metadataBytes: number): PageShape {
  checkOptions('page', page, ['dataBytes', 'spareBytes']);
  const pageBytes = checkInteger("the page's data bytes", page.dataBytes, 64, MAX_AREA_BYTES);
  const spareBytes = checkInteger("the page's spare bytes", page.spareBytes, 0, MAX_AREA_BYTES);
  const sectorRange = [64, Math.min(pageBytes, MAX_SECTOR_BYTES)] as const;
  checkKind(
    'the sector',
    sectorBytes,
    sectorRange,
    `a divisor of ${pageBytes} bytes`,
    (bytes) => pageBytes % bytes === 0,
  );
  checkInteger('the metadata bytes', metadataBytes, 0, sectorBytes);
  const sectors = pageBytes / sectorBytes;
  const dataBits = 8 * (sectorBytes + metadataBytes);
  const parityBits = 8 * (Math.floor(spareBytes / sectors) - metadataBytes);
  if (parityBits > dataBits)
    throw new RangeError(
      `the spare area must leave a rate of 0.5 or more, got ${(dataBits / (dataBits + parityBits)).toFixed(3)}`,
    );

  const sizes = CIRCULANT_SIZES.filter((size) => dataBits / size <= MAX_BLOCK_COLUMNS);
  const shapes = sizes.flatMap((size) => {
    const blockRows = Math.min(
      Math.floor(parityBits / size),
      size === sizes.at(-1) ? Number.POSITIVE_INFINITY : BLOCK_ROWS.most,
    );
    const dataColumns = Math.ceil(dataBits / size);
    const shortenedBits = dataColumns * size - dataBits;
    return blockRows < BLOCK_ROWS.least
      ? []
      : [{ size, blockRows, blockColumns: dataColumns + blockRows, shortenedBits }];
  });
  if (shapes.length === 0) {
    const needed = sectors * (metadataBytes + (BLOCK_ROWS.least * sizes[0]) / 8);
    throw new RangeError(
      `${sectors} sectors with ${metadataBytes} bytes of metadata each need a spare area of at least ${needed} bytes, got ${spareBytes}`,
    );
  }
  const lossOf = ({ size, blockRows, shortenedBits }: PageShape) =>
    1 -
    (size * blockRows) / parityBits +
    SMALL_LOSS * (Math.sign(shortenedBits) + 2 * Math.log2(blockRows / BLOCK_ROWS.best) ** 2);
  return shapes.reduce((best, shape) => (lossOf(shape) < lossOf(best) ? shape : best));
}
