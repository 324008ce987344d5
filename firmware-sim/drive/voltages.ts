import { calibratedOffsets } from './observe.ts';
import type { VoltageView } from './report.ts';
import { writeSample } from './sample.ts';
import type { Scenario } from './scenario.ts';

const BINS_PER_STATE = 40;
const MIN_BINS = 160;

/** The histograms of one aged word line, with the default levels and those that calibration finds on it. */
export async function viewVoltages(scenario: Scenario): Promise<VoltageView> {
  const { chip, controller, sectors } = await writeSample(scenario, 1);
  if (!chip) throw new RangeError('only an emulated chip shows its voltages, got a scenario with createPort');
  const { address } = sectors[0];
  const { levelsOfPage, levelCount, defaultOffsets: defaults } = controller.chip;
  const calibrated = levelsOfPage.reduce(
    (offsets, _, page) =>
      calibratedOffsets(controller, { ...address, slot: page * controller.slotsPerPage }, offsets),
    defaults,
  );

  const { voltages, states } = chip.inspect(address);
  const binCount = Math.max(MIN_BINS, BINS_PER_STATE * (levelCount + 1));
  const lowest = voltages.reduce((a, b) => Math.min(a, b));
  const binWidth = (voltages.reduce((a, b) => Math.max(a, b)) - lowest) / (binCount - 1);
  const counts = Array.from({ length: levelCount + 1 }, () => new Array<number>(binCount).fill(0));
  voltages.forEach((voltage, cell) => {
    counts[states[cell]][Math.floor((voltage - lowest) / binWidth)]++;
  });
  return {
    unit: scenario.device.voltageUnit,
    lowest,
    binWidth,
    counts,
    defaultLevels: chip.levelsAt(defaults),
    calibratedLevels: chip.levelsAt(calibrated),
  };
}
