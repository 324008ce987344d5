import { checkArray, checkIndex, checkNumber } from '../../src/algebra/checks.ts';
import type { UserDecoder } from '../../src/codec/user-decoder.ts';
import { Random } from '../../src/flash/index.ts';
import type { Codec } from '../../src/index.ts';
import type { BlockAddress, ChipParameters, LevelOffsets, NandPort, WordLineAddress } from '../chip/port.ts';
import { diesOf } from '../chip/port.ts';
import type { ReadStep } from '../drive/report.ts';
import { Attempt, type Rebuilder } from './attempt.ts';
import { DataPath, type DecoderTiming, type SectorAddress, type WordLineState } from './data-path.ts';
import { calibratingPolicy } from './policies.ts';
import type { ReadPolicy } from './policy.ts';
import { SectorFormat } from './sector-format.ts';

/** With the stripe and the CRC, this fills the 32 bytes of metadata of `flash-4k`. */
const DEFAULT_TAG_BYTES = 20;
/** Assumed, for a decoder of about 2 GB/s at one iteration. */
const DEFAULT_DECODER_TIMING: DecoderTiming = {
  syndromeMicroseconds: 1,
  bitFlipIterationMicroseconds: 0.5,
  minSumIterationMicroseconds: 2,
};

export interface ControllerOptions {
  /** Default: a new `calibratingPolicy()`. */
  readonly policy?: ReadPolicy;
  /** Whether each stripe gives one die to parity. Default true. */
  readonly parity?: boolean;
  /** Bytes kept with each sector for the layer above. Default 20. */
  readonly tagBytes?: number;
  /** Takes the place of both of the codec's decoders, and is timed as min-sum. The codec still encodes. */
  readonly decoder?: UserDecoder;
  readonly decoderTiming?: DecoderTiming;
}

export interface Sector {
  readonly payload: Uint8Array;
  readonly tag: Uint8Array;
}

/** The same word line of the same block on several dies. */
export interface StripeAddress {
  readonly block: number;
  readonly wordLine: number;
  /** Ascending. With parity, the last one holds it. */
  readonly dies: readonly number[];
}

export interface SectorRead {
  /** Undefined if the place is erased or could not be read. */
  readonly sector: Sector | undefined;
  readonly isErased: boolean;
  readonly step: ReadStep;
  /** The dies that the sector's stripe was written on; empty without parity or without a sector. */
  readonly stripeDies: number[];
  readonly microseconds: number;
  /** Reads of the chip, without those of other dies for parity. */
  readonly senses: number;
  /** The levels of the last hard read, and the wrong bits in it if decoding found them out. */
  readonly offsets: LevelOffsets | undefined;
  readonly correctedBits: number | undefined;
  /** The codeword's bits as they first came from the chip. Undefined if the policy never read it. */
  readonly firstRead: Uint8Array | undefined;
}

function xorInto(sum: Uint8Array, term: Uint8Array): Uint8Array {
  for (let i = 0; i < sum.length; i++) sum[i] ^= term[i];
  return sum;
}

function diesInMask(dieMask: number): number[] {
  return Array.from({ length: 32 - Math.clz32(dieMask) }, (_, die) => die).filter(
    (die) => (dieMask >>> die) & 1,
  );
}

/** Writes sectors with scrambling, CRC, LDPC and parity across dies, and reads them by a policy. */
export class Controller {
  readonly chip: ChipParameters;
  readonly policy: ReadPolicy;
  readonly hasParity: boolean;
  readonly sectorBytes: number;
  readonly tagBytes: number;
  readonly slotsPerPage: number;
  readonly slotsPerWordLine: number;
  readonly #path: DataPath;

  constructor(port: NandPort, codec: Codec, options: ControllerOptions = {}) {
    const {
      policy = calibratingPolicy(),
      parity = true,
      tagBytes = DEFAULT_TAG_BYTES,
      decoderTiming = DEFAULT_DECODER_TIMING,
    } = options;
    if (typeof policy?.read !== 'function') throw new TypeError('a policy must have a read method');
    for (const key of Object.keys(DEFAULT_DECODER_TIMING) as (keyof DecoderTiming)[])
      checkNumber(key, decoderTiming[key], 0, 1e6);
    const format = new SectorFormat(codec, checkIndex('tagBytes', tagBytes, 4097), parity);
    this.#path = new DataPath(port, codec, format, decoderTiming, options.decoder);
    this.chip = port.parameters;
    this.policy = policy;
    this.hasParity = parity;
    this.sectorBytes = format.payloadBytes;
    this.tagBytes = tagBytes;
    this.slotsPerPage = this.#path.layout.codewordsPerPage;
    this.slotsPerWordLine = this.slotsPerPage * this.chip.levelsOfPage.length;
  }

  /** Real time spent in the decoders so far. */
  get decodeSeconds(): number {
    return this.#path.decodeSeconds;
  }

  /** The sectors that a stripe on this many dies holds. */
  stripeSectors(dieCount: number): number {
    return (dieCount - Number(this.hasParity)) * this.slotsPerWordLine;
  }

  /** Where a stripe keeps the sector with this index. */
  addressIn({ block, wordLine, dies }: StripeAddress, index: number): SectorAddress {
    return {
      die: dies[Math.floor(index / this.slotsPerWordLine)],
      block,
      wordLine,
      slot: index % this.slotsPerWordLine,
    };
  }

  /** The page and the bytes of it that a slot takes. */
  locate(address: SectorAddress): { page: number; byteOffset: number; byteCount: number } {
    return {
      page: this.#path.pageOf(address),
      byteOffset: this.#path.byteOffsetOf(address),
      byteCount: this.#path.format.storedBytes,
    };
  }

  /** Programs the dies in turn, parity last. Stops at a die that fails and returns it; undefined is success. */
  writeStripe(address: StripeAddress, sectors: readonly Sector[]): number | undefined {
    const { format, layout, codec, port } = this.#path;
    const { dies } = address;
    const sectorCount = this.stripeSectors(dies.length);
    if (sectorCount < 1 || dies.some((die, i) => die <= dies[i - 1])) {
      throw new RangeError(`a stripe takes ${this.hasParity ? 2 : 1} or more ascending dies, got [${dies}]`);
    }
    if (sectors.length !== sectorCount) {
      throw new RangeError(`this stripe takes ${sectorCount} sectors, got ${sectors.length}`);
    }
    const contents = sectors.map(({ payload, tag }): Uint8Array => {
      checkArray('a payload', payload, Uint8Array, this.sectorBytes);
      checkArray('a tag', tag, Uint8Array, this.tagBytes);
      const content = new Uint8Array(format.contentBytes);
      content.set(payload);
      content.set(tag, this.sectorBytes);
      return content;
    });
    const stripe = {
      dieMask: dies.reduce((mask, die) => mask + 2 ** die, 0),
      id: this.hasParity ? contents.reduce((crc, content) => codec.crc32c(content, crc), 0) : 0,
    };
    for (let slot = 0; this.hasParity && slot < this.slotsPerWordLine; slot++) {
      const members = contents.filter(
        (_, index) => index < sectors.length && index % this.slotsPerWordLine === slot,
      );
      contents.push(members.reduce(xorInto, new Uint8Array(format.contentBytes)));
    }

    const stored = contents.map((content, index) =>
      format.seal(content, stripe, this.#path.placeOf(this.addressIn(address, index))),
    );
    return dies.find((die, member) => {
      const filler = new Random(stripe.id, die, address.block, address.wordLine);
      const pages = this.chip.levelsOfPage.map((_, page) => {
        const first = member * this.slotsPerWordLine + page * this.slotsPerPage;
        return layout.place(stored.slice(first, first + this.slotsPerPage), filler);
      });
      return !port.program({ ...address, die }, pages);
    });
  }

  /** Never returns a sector that failed its CRC. */
  readSector(address: SectorAddress, policy: ReadPolicy = this.policy): SectorRead {
    checkIndex('slot', address.slot, this.slotsPerWordLine);
    const rebuilder = this.hasParity ? () => this.#rebuild(address, policy) : undefined;
    const attempt = this.#attempt(address, policy, rebuilder);
    const { recovery, isErased, step, microseconds, senses, offsets, correctedBits, firstRead } = attempt;
    const sector = recovery && {
      payload: recovery.content.subarray(0, this.sectorBytes),
      tag: recovery.content.subarray(this.sectorBytes),
    };
    const stripeDies = diesInMask(recovery?.stripe?.dieMask ?? 0);
    return { sector, isErased, step, stripeDies, microseconds, senses, offsets, correctedBits, firstRead };
  }

  /** What the host would have got from that read of `address` without error correction. */
  uncorrectedPayload(address: SectorAddress, { firstRead }: SectorRead): Uint8Array | undefined {
    return firstRead && this.#path.format.uncorrectedPayload(firstRead, this.#path.placeOf(address));
  }

  stateOf(address: WordLineAddress): WordLineState {
    return this.#path.stateOf(address);
  }

  /** False if it failed. */
  erase(address: BlockAddress): boolean {
    this.policy.forget?.(address.die, address.block);
    return this.#path.port.erase(address);
  }

  markBad(address: BlockAddress): void {
    this.#path.port.markBad(address);
  }

  #attempt(address: SectorAddress, policy: ReadPolicy, rebuilder?: Rebuilder): Attempt {
    const attempt = new Attempt(this.#path, address, rebuilder);
    policy.read(attempt);
    return attempt;
  }

  /** Dies work side by side, so this takes as long as the slowest. */
  #rebuild(lost: SectorAddress, policy: ReadPolicy): ReturnType<Rebuilder> {
    const attempts = new Map<number, Attempt>();
    const recoveryOn = (die: number) => {
      if (!attempts.has(die)) attempts.set(die, this.#attempt({ ...lost, die }, policy));
      return attempts.get(die)?.recovery;
    };
    // Any member that reads tells which the others are.
    const otherDies = diesOf(this.chip).filter((die) => die !== lost.die);
    const witness = otherDies.find((die) =>
      diesInMask(recoveryOn(die)?.stripe?.dieMask ?? 0).includes(lost.die),
    );
    const stripe = witness === undefined ? undefined : recoveryOn(witness)?.stripe;
    const members = diesInMask(stripe?.dieMask ?? 0).filter((die) => die !== lost.die);
    const isWhole = stripe && members.every((die) => recoveryOn(die)?.stripe?.id === stripe.id);
    const contents = isWhole ? members.map((die) => recoveryOn(die)?.content as Uint8Array) : [];
    return {
      recovery: isWhole ? { content: contents.reduce(xorInto), stripe } : undefined,
      microseconds: Math.max(0, ...Array.from(attempts.values(), ({ microseconds }) => microseconds)),
    };
  }
}
