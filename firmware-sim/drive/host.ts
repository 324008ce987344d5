/** The host's side of a drive: requests of any size and address, and a shadow copy to check every read against. */
import type { FlashRead, Ftl } from '../ftl/ftl.ts';
import { HOST_SECTOR_BYTES, type HostRequest } from '../workloads/request.ts';

/** The shadow copy and the chip each hold all of it. */
const MAX_CAPACITY_BYTES = 2 ** 31;
/** Spreads the devices of a trace over the drive. */
const GOLDEN_SHARE = 0.6180339887;

/** The part of a request that lies in one of the drive's sectors. */
interface Piece {
  readonly sector: number;
  readonly start: number;
  readonly end: number;
}

export class Host {
  readonly capacityBytes: number;
  writtenBytes = 0;
  readonly #ftl: Ftl;
  readonly #shadow: Uint8Array;
  readonly #fillAnew: (bytes: Uint8Array) => void;

  /** `fillAnew` changes bytes in place to others that they have not held. */
  constructor(ftl: Ftl, fillAnew: (bytes: Uint8Array) => void) {
    this.capacityBytes = ftl.sectorCount * ftl.sectorBytes;
    if (ftl.sectorBytes % HOST_SECTOR_BYTES !== 0) {
      throw new RangeError(
        `a drive needs a code that holds ${HOST_SECTOR_BYTES} bytes besides its metadata, and this one holds ${ftl.sectorBytes}`,
      );
    }
    if (this.capacityBytes > MAX_CAPACITY_BYTES) {
      throw new RangeError(
        `a drive is filled in memory, so it may hold ${MAX_CAPACITY_BYTES} bytes, not ${this.capacityBytes}; give it fewer blocks`,
      );
    }
    this.#ftl = ftl;
    this.#shadow = new Uint8Array(this.capacityBytes);
    this.#fillAnew = fillAnew;
  }

  read(
    request: HostRequest,
    onFlashRead: (read: FlashRead) => void,
  ): { isUncorrectable: boolean; isMismatch: boolean } {
    const outcome = { isUncorrectable: false, isMismatch: false };
    for (const { sector } of this.#piecesOf(request)) {
      const data = this.#ftl.read(sector, onFlashRead);
      outcome.isUncorrectable ||= !data;
      outcome.isMismatch ||= this.#differs(sector, data);
    }
    return outcome;
  }

  /** Part of a sector is merged with the rest of it, and refused if that cannot be read. */
  write(request: HostRequest): { isRefused: boolean; isMismatch: boolean } {
    const outcome = { isRefused: false, isMismatch: false };
    for (const { sector, start, end } of this.#piecesOf(request)) {
      const data =
        end - start < this.#ftl.sectorBytes ? this.#ftl.read(sector) : this.#shadowOf(sector).slice();
      outcome.isMismatch ||= this.#differs(sector, data);
      if (data) this.#fillAnew(data.subarray(start, end));
      if (data && this.#ftl.write(sector, data)) {
        this.#shadowOf(sector).set(data.subarray(start, end), start);
        this.writtenBytes += end - start;
      } else outcome.isRefused = true;
    }
    return outcome;
  }

  #shadowOf(sector: number): Uint8Array {
    const { sectorBytes } = this.#ftl;
    return this.#shadow.subarray(sector * sectorBytes, (sector + 1) * sectorBytes);
  }

  #differs(sector: number, data: Uint8Array | undefined): boolean {
    if (!data) return false;
    const expected = this.#shadowOf(sector);
    let difference = 0;
    for (let i = 0; i < expected.length; i++) difference |= expected[i] ^ data[i];
    return difference !== 0;
  }

  /** Addresses wrap around the drive, and each device starts at a whole sector of its own. */
  *#piecesOf({ device, firstSector, sectors }: HostRequest): Generator<Piece> {
    const { sectorBytes, sectorCount } = this.#ftl;
    const deviceStart = Math.floor(((device * GOLDEN_SHARE) % 1) * sectorCount) * sectorBytes;
    let byte = deviceStart + (firstSector % (this.capacityBytes / HOST_SECTOR_BYTES)) * HOST_SECTOR_BYTES;
    for (const last = byte + sectors * HOST_SECTOR_BYTES; byte < last;) {
      const start = byte % sectorBytes;
      const end = Math.min(sectorBytes, start + last - byte);
      yield { sector: Math.floor(byte / sectorBytes) % sectorCount, start, end };
      byte += end - start;
    }
  }
}
