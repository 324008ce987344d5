/** Seeded streams of requests with a simple pattern of addresses. */

import { checkChoice, checkInteger, checkNumber, checkOptions } from '../../src/algebra/checks.ts';
import { Random } from '../../src/flash/index.ts';
import { MAX_REQUEST_BYTES } from './limits.ts';
import { HOST_SECTOR_BYTES, type HostRequest } from './request.ts';

export const WORKLOAD_PATTERNS = ['random', 'sequential', 'hot'] as const;

export interface SyntheticOptions {
  /** `hot` sends 80% of the requests to the first 20% of the drive. */
  readonly pattern: (typeof WORKLOAD_PATTERNS)[number];
  readonly requests: number;
  /** In 512-byte sectors. */
  readonly capacitySectors: number;
  /** 0.7 by default. */
  readonly readShare?: number;
  /** The size and the alignment of every request. 8 by default. */
  readonly requestSectors?: number;
  /** 1 by default. */
  readonly seed?: number;
}

type Settings = Required<SyntheticOptions>;

const OPTION_NAMES = ['pattern', 'requests', 'capacitySectors', 'readShare', 'requestSectors', 'seed'];
const HOT_REQUEST_SHARE = 0.8;
const HOT_CAPACITY_SHARE = 0.2;

function resolveOptions(options: SyntheticOptions): Settings {
  checkOptions('options', options, OPTION_NAMES);
  const { pattern, requests, capacitySectors, readShare = 0.7, requestSectors = 8, seed = 1 } = options;
  checkChoice('pattern', pattern, WORKLOAD_PATTERNS);
  checkInteger('requests', requests, 0, Number.MAX_SAFE_INTEGER);
  checkInteger('capacitySectors', capacitySectors, 1, Number.MAX_SAFE_INTEGER);
  checkNumber('readShare', readShare, 0, 1);
  const maxRequestSectors = Math.min(capacitySectors, MAX_REQUEST_BYTES / HOST_SECTOR_BYTES);
  checkInteger('requestSectors', requestSectors, 1, maxRequestSectors);
  checkInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  return { pattern, requests, capacitySectors, readShare, requestSectors, seed };
}

function hotSlot(slots: number, random: Random): number {
  const hotSlots = Math.max(1, Math.round(HOT_CAPACITY_SHARE * slots));
  if (hotSlots === slots || random.uniform() < HOT_REQUEST_SHARE) return random.below(hotSlots);
  return hotSlots + random.below(slots - hotSlots);
}

function* generate(settings: Settings): Generator<HostRequest> {
  const { pattern, requests, capacitySectors, readShare, requestSectors, seed } = settings;
  const random = new Random(seed);
  // A slot is an aligned place for one whole request.
  const slots = Math.floor(capacitySectors / requestSectors);
  const slotOf = {
    random: () => random.below(slots),
    sequential: (index: number) => index % slots,
    hot: () => hotSlot(slots, random),
  }[pattern];
  for (let index = 0; index < requests; index++) {
    const kind = random.uniform() < readShare ? 'read' : 'write';
    yield { kind, device: 0, firstSector: slotOf(index) * requestSectors, sectors: requestSectors };
  }
}

/** Checks the options at once. Each pass over the result gives the same requests. */
export function syntheticWorkload(options: SyntheticOptions): Iterable<HostRequest> {
  const settings = resolveOptions(options);
  return { [Symbol.iterator]: () => generate(settings) };
}
