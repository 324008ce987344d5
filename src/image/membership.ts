import type { Sector } from './sector.ts';

/** Sectors that vote on which image this is, so that a stray one at the front does not decide it. */
const VOTERS = 16;

export function copyOfSector(sector: Sector): Sector {
  return { ...sector, payload: sector.payload.slice() };
}

/** Lets through the sectors of one image only. */
export class MembershipFilter {
  foreign = 0;
  fileBytes: number | undefined;
  #imageId: number | undefined;
  #voters: Sector[] = [];
  /** The file is longer than this, since a sector that ends here was written before the length was known. */
  #passedBytes = -1;
  #lastAccepted: Sector | undefined;
  #lastRejected: Sector | undefined;

  *push(sector: Sector): Generator<Sector> {
    if (this.#imageId !== undefined) {
      if (this.#admit(sector)) yield sector;
    } else if (this.#voters.push(copyOfSector(sector)) === VOTERS) yield* this.end();
  }

  *end(): Generator<Sector> {
    const voters = this.#voters.splice(0);
    if (voters.length === 0) return;
    const votesFor = (candidate: Sector) =>
      voters.filter(
        ({ imageId, fileBytes }) => imageId === candidate.imageId && fileBytes === candidate.fileBytes,
      ).length;
    const winner = voters.reduce((best, voter) => (votesFor(voter) > votesFor(best) ? voter : best));
    this.#imageId = winner.imageId;
    this.fileBytes = winner.fileBytes;
    yield* voters.filter((voter) => this.#admit(voter));
  }

  /** Files that start alike share an id. Their lengths and the chain of CRCs tell them apart. */
  #admit(sector: Sector): boolean {
    const { index, imageId, fileBytes = this.fileBytes, previousCrc } = sector;
    const accepted = this.#lastAccepted;
    const rejected = this.#lastRejected;
    const isChained =
      accepted?.index === index - 1
        ? accepted.crc === previousCrc
        : !(rejected?.index === index - 1 && rejected.crc === previousCrc);
    const passedBytes = Math.max(
      this.#passedBytes,
      sector.fileBytes === undefined ? (index + 1) * sector.payload.length : -1,
    );
    const fitsLength =
      fileBytes === undefined || (fileBytes === (this.fileBytes ?? fileBytes) && fileBytes > passedBytes);
    if (imageId === this.#imageId && fitsLength && isChained) {
      this.#passedBytes = passedBytes;
      this.fileBytes = fileBytes;
      this.#lastAccepted = sector;
      return true;
    }
    this.#lastRejected = sector;
    this.foreign++;
    return false;
  }
}
