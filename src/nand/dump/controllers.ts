/** The layouts of common controllers, as their drivers under drivers/mtd/nand in Linux 6.12 define them. */

import { bytesForBits } from '../../algebra/bits.ts';
import { checkChoice, checkInteger, checkOptions } from '../../algebra/checks.ts';
import { defaultPolynomial } from '../../bch/codec.ts';
import type { Code } from '../../code/code.ts';
import { range } from '../../construct/qc-edges.ts';
import { type PageGeometry, PageLayout } from '../../flash/page-layout.ts';
import {
  type Chunk,
  checkLayout,
  checkPage,
  describePage,
  type NandLayout,
  type Span,
  sliceSpans,
} from './layout.ts';

export interface ControllerOptions {
  /** The errors that a chunk corrects. Default 4 for Linux and Broadcom, else the most that fits. */
  strength?: number;
  /** Payload bytes in a chunk. Default 512. */
  stepBytes?: number;
}

interface Controller {
  readonly steps: readonly number[];
  /** The default first. Only those that fit are offered. */
  strengths(site: Site): number[];
  build(site: Site, t: number): Omit<NandLayout, 'page' | 'ecc'>;
  /** If it is not the least that holds a step. */
  readonly m?: number;
  /** If it is not Linux's default. */
  polynomial?(m: number): number;
}

interface Site extends PageGeometry {
  readonly step: number;
  readonly count: number;
  readonly m: number;
}

/** The marker of a chip with a 16-bit bus has two bytes. */
const MARKER_BYTES = 2;
const SMALL_PAGE_MARKER = 5;
const GPMI_METADATA_BYTES = 10;
const QCOM_MESSAGE_BYTES = 516;

const span = (start: number, byteCount: number): Span => [start, start + byteCount];
const fitsAtEnd =
  ({ count, m, spareBytes }: Site) =>
  (t: number) =>
    count * bytesForBits(m * t) + MARKER_BYTES <= spareBytes;

/** nand_ooblayout_ecc_lp in ecc.c: all parity ends the spare area. */
function parityAtEnd({ dataBytes, spareBytes, step, count, m }: Site, t: number) {
  const parityBytes = bytesForBits(m * t);
  const first = dataBytes + spareBytes - count * parityBytes;
  const chunks = range(count).map((i) => ({
    payload: [span(i * step, step)],
    parity: [span(first + i * parityBytes, parityBytes)],
  }));
  return { chunks, unprotected: [[dataBytes + MARKER_BYTES, first] as const], badBlockMarker: dataBytes };
}

/** raw/qcom_nandc.c: every chunk skips the bytes at which the last one meets the bad-block marker. */
function qualcomm(markerBytes: number): Controller {
  const chunkBytesFor = (t: number) => (t === 4 ? 528 : 532);
  return {
    steps: [512],
    strengths: ({ dataBytes, spareBytes, count }) =>
      [8, 4].filter(
        (t) =>
          count * chunkBytesFor(t) <= dataBytes + spareBytes &&
          dataBytes % chunkBytesFor(t) === dataBytes - (count - 1) * chunkBytesFor(t),
      ),
    build({ dataBytes, count, m }, t) {
      const chunkBytes = chunkBytesFor(t);
      const skipAt = dataBytes % chunkBytes;
      const chunks = range(count).map((i) => {
        const start = i * chunkBytes;
        const message = [
          span(start, skipAt),
          span(start + skipAt + markerBytes, QCOM_MESSAGE_BYTES - skipAt),
        ];
        const payloadBytes = dataBytes - i * QCOM_MESSAGE_BYTES;
        const parity = [span(start + QCOM_MESSAGE_BYTES + markerBytes, bytesForBits(m * t))];
        return {
          payload: sliceSpans(message, 0, payloadBytes),
          metadata: sliceSpans(message, payloadBytes),
          parity,
        };
      });
      return { chunks, badBlockMarker: dataBytes };
    },
  };
}

/** raw/brcmnand/brcmnand.c: each chunk's share of the spare area ends in its parity. */
const BROADCOM: Omit<Controller, 'steps'> = {
  strengths: (site) =>
    range(15)
      .map((i) => 4 * (i + 1))
      .filter((t) => bytesForBits(site.m * t) < broadcomShare(site)),
  build(site, t) {
    const { dataBytes, step, count, m } = site;
    const [share, parityBytes] = [broadcomShare(site), (m * t) / 8];
    const chunks = range(count).map((i) => ({
      payload: [span(i * step, step)],
      metadata: [span(dataBytes + i * share, share - parityBytes)],
      parity: [span(dataBytes + (i + 1) * share - parityBytes, parityBytes)],
    }));
    return { chunks, badBlockMarker: dataBytes + (dataBytes > 512 ? 0 : SMALL_PAGE_MARKER) };
  },
};

/** The driver counts spare bytes for each 512 of data, whatever the step. */
function broadcomShare({ dataBytes, spareBytes, step }: Site): number {
  return (step / 512) * Math.floor(spareBytes / (dataBytes / 512));
}

/** raw/atmel/pmecc.c */
function atmel(transform: Pick<NandLayout, 'invert'>): Controller {
  return {
    steps: [512, 1024],
    strengths: (site) => [32, 24, 12, 8, 4, 2].filter(fitsAtEnd(site)),
    build: (site, t) => ({ ...parityAtEnd(site, t), bitOrder: 'lsb', ...transform }),
    polynomial: (m) => (m === 13 ? 0x201b : 0x4443),
  };
}

const CONTROLLERS = {
  // ecc-sw-bch.c. Its mask makes an erased chunk a codeword, which is the same as coding the inverted bits.
  linux: {
    steps: [512, 1024, 256, 2048],
    strengths: (site) => [...new Set([4, ...range(64).map((t) => t + 1)])].filter(fitsAtEnd(site)),
    build: (site, t) => ({ ...parityAtEnd(site, t), invert: true }),
  },
  qcom: qualcomm(1),
  'qcom-x16': qualcomm(2),
  broadcom: { ...BROADCOM, steps: [512] },
  // The driver has no polynomial. This one gives the parity that a chip held, in issue 1 of ak-hard/brcm-nand-bch.
  'broadcom-v5': { ...BROADCOM, steps: [512, 1024], m: 14, polynomial: () => 0x5803 },
  // raw/gpmi-nand/gpmi-nand.c: chunks follow one another bit by bit. The payload byte that would cover the bad-block
  // marker changes places with the first byte of metadata, before encoding.
  gpmi: {
    steps: [512],
    strengths({ spareBytes, step, count, m }) {
      const fitting = (bytes: number, chunks: number) => (8 * (bytes - GPMI_METADATA_BYTES)) / (m * chunks);
      // The driver's swap assumes that the marker lies in the last chunk's payload.
      const most = Math.floor(Math.min(62, fitting(spareBytes, count), fitting(step, count - 1)));
      return range(most >> 1).map((half) => 2 * ((most >> 1) - half));
    },
    build({ dataBytes: marker, step, count, m }, t) {
      const chunks = range(count).map((i): Chunk => {
        const start = GPMI_METADATA_BYTES + i * (step + (m * t) / 8);
        const end = start + step;
        const hasMarker = start <= marker && marker + 1 <= end;
        return {
          payload: hasMarker
            ? [
                [start, marker],
                [0, 1],
                [marker + 1, end],
              ]
            : [[start, end]],
          metadata: i === 0 ? [span(marker, 1), [1, start]] : [],
          message: [[i === 0 ? 0 : start, end]],
          parity: [span(end, (m * t) / 8)],
        };
      });
      return { chunks, bitOrder: 'lsb', badBlockMarker: marker };
    },
  },
  atmel: atmel({}),
  // The driver's correct_erased_chunks: an erased chunk is a codeword, as in Linux's software BCH.
  'atmel-sama5d4': atmel({ invert: true }),
} satisfies Record<string, Controller>;

export type ControllerName = keyof typeof CONTROLLERS;
export const CONTROLLER_NAMES = Object.keys(CONTROLLERS) as ControllerName[];

function siteOf(controller: Controller, page: PageGeometry, step: number): Site {
  return { ...page, step, count: page.dataBytes / step, m: controller.m ?? 32 - Math.clz32(8 * step) };
}

/** Every setting that a controller has on this page, its default first. */
export function settingsOf(name: ControllerName, page: PageGeometry): Required<ControllerOptions>[] {
  const controller: Controller = CONTROLLERS[name];
  return controller.steps
    .filter((step) => page.dataBytes % step === 0)
    .flatMap((stepBytes) =>
      controller.strengths(siteOf(controller, page, stepBytes)).map((strength) => ({ stepBytes, strength })),
    );
}

export function controllerLayout(
  name: ControllerName,
  page: PageGeometry,
  options: ControllerOptions = {},
): NandLayout {
  const controller: Controller = CONTROLLERS[checkChoice('the controller', name, CONTROLLER_NAMES)];
  checkPage(page);
  checkOptions('options', options, ['strength', 'stepBytes']);
  const step = checkInteger('the step', options.stepBytes ?? 512, 1, page.dataBytes);
  if (!controller.steps.includes(step))
    throw new RangeError(`${name} has steps of ${controller.steps.join(' or ')} bytes, got ${step}`);
  const strengths = settingsOf(name, page)
    .filter(({ stepBytes }) => stepBytes === step)
    .map(({ strength }) => strength);
  const t = options.strength ?? strengths[0];
  if (strengths.length === 0)
    throw new RangeError(`${name} does not fit a ${describePage(page)} page; is the page size right?`);
  if (!strengths.includes(t))
    throw new RangeError(
      `the strength of ${name} on a ${describePage(page)} page must be one of ${strengths.sort((a, b) => a - b).join(', ')}, got ${t}`,
    );
  const site = siteOf(controller, page, step);
  const polynomial = (controller.polynomial ?? defaultPolynomial)(site.m);
  return checkLayout({ page, ecc: { m: site.m, t, polynomial }, ...controller.build(site, t) });
}

/** Codewords back to back, as many as the page's data needs. Each has a power of two of payload, then metadata. */
export function ldpcLayout(code: Code, page: PageGeometry, name = code.name ?? 'unnamed'): NandLayout {
  const { codewordBytes, codewordsPerPage } = new PageLayout(bytesForBits(code.sentBits), page);
  const step = 2 ** Math.floor(Math.log2(checkInteger("the code's k", code.k, 8, code.n) / 8));
  const chunks = range(Math.min(codewordsPerPage, Math.ceil(page.dataBytes / step))).map((i) => ({
    payload: [span(i * codewordBytes, step)],
    metadata: [span(i * codewordBytes + step, code.k / 8 - step)],
    parity: [span(i * codewordBytes + code.k / 8, (code.sentBits - code.k) / 8)],
  }));
  return checkLayout({ page, ecc: { ldpc: name }, chunks });
}
