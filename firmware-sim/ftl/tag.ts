/** What the FTL stores with each sector. It is all that a mount has to go by. */
export interface Tag {
  /** NO_SECTOR for padding. */
  readonly sector: number;
  /** The logical sector in another slot of the stripe, so that a mount knows what it lost if that one is unreadable. */
  readonly buddySector: number;
  /** Of the stripe. The highest copy of a sector is the current one. */
  readonly sequence: number;
  readonly erases: number;
  /** The data was unreadable when it had to be moved. Reads must fail, and not find an older copy. */
  readonly isLost: boolean;
}

export const TAG_BYTES = 19;
export const NO_SECTOR = 0xffffffff;

export function writeTag(
  { sector, buddySector, sequence, erases, isLost }: Tag,
  byteCount: number,
): Uint8Array {
  const view = new DataView(new ArrayBuffer(byteCount));
  view.setUint32(0, sector);
  view.setUint32(4, buddySector);
  view.setUint16(8, Math.floor(sequence / 2 ** 32));
  view.setUint32(10, sequence % 2 ** 32);
  view.setUint32(14, erases);
  view.setUint8(18, Number(isLost));
  return new Uint8Array(view.buffer);
}

export function readTag(bytes: Uint8Array): Tag {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return {
    sector: view.getUint32(0),
    buddySector: view.getUint32(4),
    sequence: view.getUint16(8) * 2 ** 32 + view.getUint32(10),
    erases: view.getUint32(14),
    isLost: view.getUint8(18) === 1,
  };
}

/** The index in a stripe of a sector's buddy: on the next die and the next page, which fail independently. */
export function buddyOf(
  index: number,
  sectorCount: number,
  slotsPerWordLine: number,
  slotsPerPage: number,
): number {
  const nextDieStart = (index - (index % slotsPerWordLine) + slotsPerWordLine) % sectorCount;
  return nextDieStart + ((index + slotsPerPage) % slotsPerWordLine);
}
