/** Reads a sample at ever more wear, to find how long each kind of error correction lasts. */

import { meanOf } from '../../src/algebra/sum.ts';
import { bchErrorRates, bestBch } from '../../src/analysis/bch.ts';
import { countDifferingBits } from '../../src/index.ts';
import { MOST_WEAR_CYCLES } from '../chip/chip.ts';
import { calibratedOffsets } from './observe.ts';
import { byStep, SCHEMES, type Scheme, type WearPoint, type WearSweep } from './report.ts';
import { type Sample, writeSample } from './sample.ts';
import type { Scenario } from './scenario.ts';

/** As low as a few hundred codewords can measure. */
const END_OF_LIFE_FER = 0.01;
const CODEWORDS_PER_POINT = 576;
const EVEN_STEPS = 8;
/** Bisection steps for each lifetime. */
const REFINEMENTS = 3;

/** The RBER of each page in the sample, at levels calibrated on it. */
function pageErrorRates({ countErrors, controller, sectors }: Sample): number[] {
  return sectors
    .filter(({ address }) => address.slot % controller.slotsPerPage === 0)
    .map(({ address }) => {
      const { page } = controller.locate(address);
      return (
        countErrors(address, page, calibratedOffsets(controller, address)) / (8 * controller.chip.pageBytes)
      );
    });
}

/** Reads a sample of data at the scenario's wear and age. */
export async function measureWear(scenario: Scenario, codewords = CODEWORDS_PER_POINT): Promise<WearPoint> {
  const sample = await writeSample(scenario, codewords);
  const count = sample.sectors.length;
  const steps = byStep(() => 0);
  let microseconds = 0;
  let mismatches = 0;
  for (const { address, payload } of sample.sectors) {
    const read = sample.controller.readSector(address);
    steps[read.step]++;
    microseconds += read.microseconds;
    if (read.sector && countDifferingBits(read.sector.payload, payload) > 0) mismatches++;
  }
  const errorRates = pageErrorRates(sample);
  const bch = bestBch(scenario.codec.code.sentBits, scenario.codec.code.k);
  // Parity across dies would help all three alike, so it counts for none.
  const lostBySoft = steps.parity + steps.failed;
  return {
    wearCycles: scenario.wearCycles,
    codewords: count,
    rber: meanOf(errorRates),
    steps,
    meanMicroseconds: microseconds / count,
    fer: {
      bch: bch
        ? meanOf(
            errorRates.map((errorRate) => bchErrorRates(bch, { errorRate: Math.min(errorRate, 0.5) }).fer),
          )
        : 1,
      hard: (steps.soft + lostBySoft) / count,
      soft: lostBySoft / count,
    },
    mismatches,
  };
}

/** `onPoint` hears of each point as it is measured. The scenario's own wear plays no part. */
export async function sweepWear(
  scenario: Scenario,
  onPoint?: (point: WearPoint) => unknown,
): Promise<WearSweep> {
  const points: WearPoint[] = [];
  const measure = async (wear: number) => {
    const wearCycles = Math.min(Math.round(Number(wear.toPrecision(3))), MOST_WEAR_CYCLES);
    const known = points.find((point) => point.wearCycles === wearCycles);
    if (known) return known;
    const point = await measureWear({ ...scenario, wearCycles });
    points.push(point);
    points.sort((a, b) => a.wearCycles - b.wearCycles);
    await onPoint?.(point);
    return point;
  };
  const firstLost = (scheme: Scheme) => points.findIndex(({ fer }) => fer[scheme] > END_OF_LIFE_FER);

  let last = await measure(Math.max(scenario.device.typicalWearCycles, EVEN_STEPS));
  // Raise the wear until even parity across dies loses data.
  while (last.steps.failed <= END_OF_LIFE_FER * last.codewords && last.wearCycles < MOST_WEAR_CYCLES)
    last = await measure(1.5 * last.wearCycles);
  for (let step = 0; step < EVEN_STEPS; step++) await measure((last.wearCycles * step) / EVEN_STEPS);

  const lifetimeCycles: Record<Scheme, number | null> = { bch: null, hard: null, soft: null };
  for (const scheme of SCHEMES) {
    for (let round = 0; round < REFINEMENTS && firstLost(scheme) > 0; round++) {
      await measure((points[firstLost(scheme) - 1].wearCycles + points[firstLost(scheme)].wearCycles) / 2);
    }
  }
  // The last wear measured at which the scheme had not yet failed.
  for (const scheme of SCHEMES)
    lifetimeCycles[scheme] = firstLost(scheme) < 0 ? null : (points[firstLost(scheme) - 1]?.wearCycles ?? 0);
  const { sentBits, k } = scenario.codec.code;
  return { points, endOfLifeFer: END_OF_LIFE_FER, lifetimeCycles, bchErrors: bestBch(sentBits, k)?.t ?? 0 };
}
