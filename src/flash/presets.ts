import type { CellType, Device } from './device.ts';
import { GRAY_MAPS } from './gray-map.ts';
import { CAI_2017, CUI_2021 } from './models/measured-tlc.ts';
import { DEFAULT_PAGE_GEOMETRY } from './page-layout.ts';

/** A device without the fields that follow from the others. */
export type Preset = Omit<Device, 'name' | 'levelStep' | 'basis'>;

const OUR_CALIBRATION = 'modelled: our own coefficients, chosen for their error rate';

const COMMON = {
  voltageUnit: 'V',
  // Real pages, but few of them, so that a simulated drive fills quickly.
  geometry: { ...DEFAULT_PAGE_GEOMETRY, wordLinesPerBlock: 16, blocksPerDie: 32, dies: 4 },
  defects: { factoryBadShare: 0.02, programFailureRate: 0, eraseFailureRate: 0 },
  variation: {
    blockShiftSteps: 1,
    wordLineShiftSteps: 0.6,
    blockWidthShare: 0.02,
    wordLineWidthShare: 0.015,
  },
  interference: { strength: 0.4 },
  readDisturb: { stepsPer100kReads: 12 },
  activationElectronvolts: 1.1,
};

const SLC: Preset = {
  ...COMMON,
  cell: 'slc',
  grayMap: GRAY_MAPS['1'],
  typicalWearCycles: 50_000,
  model: {
    kind: 'gaussian-wear',
    means: [-2, 2],
    deviations: [0.4, 0.25],
    noiseDeviation: 0.05,
    referenceCycles: 50_000,
    wearShifts: [0.3, 0.05],
    wearWideningShare: 0.6,
    yearLossShare: 0.1,
    yearWideningShare: 0.15,
  },
  timing: {
    senseMicroseconds: 25,
    extraLevelMicroseconds: 9,
    programMicroseconds: 200,
    eraseMicroseconds: 3000,
    busMegabytesPerSecond: 2000,
  },
  sources: { model: OUR_CALIBRATION, grayMap: 'the only one', timing: 'assumed' },
};

const MLC: Preset = {
  ...COMMON,
  cell: 'mlc',
  grayMap: GRAY_MAPS['1-2'],
  typicalWearCycles: 5000,
  model: { kind: 'dong-zhang' },
  timing: {
    senseMicroseconds: 48,
    extraLevelMicroseconds: 16,
    programMicroseconds: 850 + 2300,
    eraseMicroseconds: 3000,
    busMegabytesPerSecond: 333,
  },
  sources: {
    model: 'modelled: Pan, Dong and Zhang, FAST 2011',
    grayMap: 'Dong et al., IEEE TCAS-I, 2011',
    timing: "FEMU's figures for Micron's L95B; the bus is MQSim's default",
  },
};

const TLC: Preset = {
  ...COMMON,
  cell: 'tlc',
  grayMap: GRAY_MAPS['2-3-2'],
  voltageUnit: 'normalized units',
  typicalWearCycles: 2000,
  model: CAI_2017,
  timing: {
    senseMicroseconds: 28,
    extraLevelMicroseconds: 9,
    programMicroseconds: 937.5,
    eraseMicroseconds: 3000,
    busMegabytesPerSecond: 2000,
  },
  sources: {
    model:
      'measured at 2000 cycles from 1 day to 1 year (Cai et al., Proc. IEEE, 2017); extrapolated elsewhere',
    grayMap: 'Lee et al., "AiF", ISCA 2025',
    timing: 'reads and bus from Lee et al., "AiF", ISCA 2025; programming from FEMU; erasing assumed',
  },
};

const QLC_PROGRAMMED_STATES = Array.from({ length: 15 }, (_, index) => index);

const QLC: Preset = {
  ...COMMON,
  cell: 'qlc',
  grayMap: GRAY_MAPS['4-4-3-4'],
  typicalWearCycles: 1000,
  model: {
    kind: 'gaussian-wear',
    means: [-1.2, ...QLC_PROGRAMMED_STATES.map((index) => (400 + 375 * index) / 1000)],
    deviations: [0.3, ...QLC_PROGRAMMED_STATES.map(() => 0.053)],
    noiseDeviation: 0.02,
    referenceCycles: 1000,
    wearShifts: [0.15, ...QLC_PROGRAMMED_STATES.map(() => 0.02)],
    wearWideningShare: 0.15,
    yearLossShare: 0.015,
    yearWideningShare: 0.2,
  },
  timing: {
    senseMicroseconds: 58,
    extraLevelMicroseconds: 9,
    programMicroseconds: 12_196,
    eraseMicroseconds: 3000,
    busMegabytesPerSecond: 2000,
  },
  sources: {
    model: OUR_CALIBRATION,
    grayMap: 'recalled, not checked against a source',
    timing: 'a read of four levels and programming from FEMU; the rest assumed',
  },
};

const OUR_MLC_DRIFT = {
  means: [-1.5, 1, 2.3, 3.6],
  referenceCycles: 5000,
  wearShifts: [0.3, 0.08, 0.06, 0.04],
  wearWideningShare: 0.35,
  yearLossShare: 0.03,
  yearWideningShare: 0.15,
};

export const PRESETS = {
  slc: SLC,
  mlc: MLC,
  tlc: TLC,
  qlc: QLC,
  'tlc-64-layer': {
    ...TLC,
    grayMap: GRAY_MAPS['1-2-4'],
    typicalWearCycles: 3000,
    model: CUI_2021,
    sources: {
      ...TLC.sources,
      model: 'measured at 500 cycles and 15 days (Cui et al., ACM TODAES, 2021); extrapolated elsewhere',
      grayMap: 'Cui et al., ACM TODAES, 2021',
    },
  },
  'mlc-normal-laplace': {
    ...MLC,
    model: {
      kind: 'normal-laplace',
      ...OUR_MLC_DRIFT,
      deviations: [0.3, 0.1, 0.1, 0.11],
      lowerTails: [0.1, 0.06, 0.07, 0.08],
      upperTails: [0.18, 0.04, 0.04, 0.04],
      programErrorShare: 1e-3,
      // A lower page misread before the upper one is added sends a cell to the state with the other lower bit.
      programErrorStates: [3, 2, 2, 3],
    },
    sources: { ...MLC.sources, model: OUR_CALIBRATION },
  },
  'mlc-gaussian-wear': {
    ...MLC,
    model: {
      kind: 'gaussian-wear',
      ...OUR_MLC_DRIFT,
      deviations: [0.35, 0.14, 0.14, 0.15],
      noiseDeviation: 0.06,
    },
    sources: { ...MLC.sources, model: OUR_CALIBRATION },
  },
} satisfies Record<string, Preset>;

/**
 * Wear at which year-old pages have an RBER of a few in a thousand.
 * @deprecated Use `devicePreset(cell).typicalWearCycles`.
 */
export const DEFAULT_WEAR_CYCLES: Readonly<Record<CellType, number>> = Object.freeze({
  slc: SLC.typicalWearCycles,
  mlc: MLC.typicalWearCycles,
  tlc: TLC.typicalWearCycles,
  qlc: QLC.typicalWearCycles,
});
