import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect } from 'vitest';
import { createFlashChannel, devicePreset, devicePresetNames, parseDevice } from '../../src/flash/index.ts';
import { fieldMutationsOf, fuzz, mutationsOf } from './fuzz.ts';

const [profile, table] = ['json', 'csv'].map((extension) =>
  readFileSync(new URL(`../../examples/my-chip.${extension}`, import.meta.url)),
);
/** Each preset spelt out, which reaches the fields of every model. */
const spelledOut = devicePresetNames().map((base) => {
  const { geometry, timing, defects, model, variation, interference, readDisturb, grayMap } =
    devicePreset(base);
  return {
    base,
    geometry,
    timing,
    defects,
    variation,
    interference,
    readDisturb,
    grayMap: grayMap.toggleLevels,
    ...(model.kind !== 'table' && { model }),
  };
});

const inputs = fc.oneof(
  mutationsOf([profile]).map((bytes) => [bytes, table]),
  mutationsOf([table]).map((bytes) => [profile, bytes]),
  fieldMutationsOf([JSON.parse(profile), ...spelledOut]).map((changed) => [JSON.stringify(changed), table]),
);

fuzz('device profiles and their tables', inputs, ([json, csv]) => {
  const device = parseDevice(json, () => csv);
  const errorRate = createFlashChannel({
    device,
    wearCycles: device.typicalWearCycles,
    ageHours: 24,
  }).rawErrorRate();
  expect(errorRate >= 0 && errorRate <= 1).toBe(true);
});
