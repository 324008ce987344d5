import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  createDevice,
  createFlashChannel,
  devicePreset,
  devicePresetNames,
  parseDevice,
} from '../../src/flash/index.ts';
import { caseFile } from '../support/cases.ts';

const isDeeplyFrozen = (value) =>
  typeof value !== 'object' || (Object.isFrozen(value) && Object.values(value).every(isDeeplyFrozen));

describe.each(devicePresetNames())('the preset %s', (name) => {
  const device = devicePreset(name);
  const channelAt = (wearCycles, ageHours) => createFlashChannel({ device, wearCycles, ageHours });

  it('is frozen, and says whether it is measured', () => {
    expect(isDeeplyFrozen(device)).toBe(true);
    expect(device.basis).toBe(name.startsWith('tlc') ? 'measured' : 'modelled');
    expect(device.sources.model.startsWith(device.basis)).toBe(true);
  });

  it('has a few errors in a thousand bits after a year at its typical wear', () => {
    const rate = channelAt(device.typicalWearCycles, 8760).rawErrorRate();
    expect(rate).toBeGreaterThan(1.5e-3);
    expect(rate).toBeLessThan(5e-3);
  });

  it('gets worse with wear and age, to the end of both', () => {
    const wear = device.typicalWearCycles;
    const rates = [
      [0, 0],
      [wear, 0],
      [wear, 8760],
      [2 * wear, 8760],
      [100_000, 876_000],
    ].map(([cycles, hours]) => channelAt(cycles, hours).rawErrorRate());
    expect(rates.every(Number.isFinite)).toBe(true);
    expect(rates).toEqual(rates.toSorted((a, b) => a - b));
  });

  it('can be written out as JSON and read again', () => {
    const { levelStep, basis, sources, ...profile } = device;
    const copy = parseDevice(JSON.stringify({ ...profile, grayMap: device.grayMap.toggleLevels }));
    expect({ ...copy, sources }).toEqual(device);
  });
});

describe('a profile', () => {
  it('changes only the fields that it names', () => {
    const device = createDevice({
      base: 'tlc',
      geometry: { dies: 3 },
      grayMap: '1-3-3',
      timing: { eraseMicroseconds: 5 },
    });
    expect(device.geometry).toEqual({
      dataBytes: 16384,
      spareBytes: 2208,
      wordLinesPerBlock: 16,
      blocksPerDie: 32,
      dies: 3,
    });
    expect(device.grayMap.toggleLevels).toEqual([[4], [1, 3, 6], [2, 5, 7]]);
    expect(device.sources.timing).toMatch(/^eraseMicroseconds from the profile; otherwise reads/);
    // The median gap at 1 day lies between P2 and P3, and between P6 and P7.
    expect(device.levelStep).toBeCloseTo(63.8 / 64, 12);
  });

  it('reads the example and its CSV', () => {
    const readFile = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));
    const device = parseDevice(readFile('my-chip.json'), readFile);
    expect(device).toMatchObject({ name: 'my chip', cell: 'mlc', readDisturb: { stepsPer100kReads: 0 } });
    const { states } = createFlashChannel({ device, wearCycles: 500, ageHours: 24 });
    expect(states.map((state) => state.lowerQuantile(0.5))).toEqual([-1.38, 1.03, 2.32, 3.61]);
  });

  it('may embed a CSV, have comments and trailing commas, and be UTF-16', () => {
    const text = `\ufeff{ // lot 7\r\n"name": "a // b", "cell": "slc", /* one row */
      "model": { "csv": ["wear,age,mean 0,mean 1,sd 0,sd 1", "0,0,-16,16,1,1",], }, }`;
    expect(parseDevice(Buffer.from(text, 'utf16le'))).toMatchObject({ name: 'a // b', levelStep: 0.5 });
  });

  const row = { wearCycles: 0, ageHours: 0, means: [0, 1], deviations: [1, 1] };

  it.each([
    [{ base: 'plc' }, 'base must be one of slc, mlc, tlc, qlc, tlc-64-layer'],
    [{ base: 'tlc', cell: 'mlc' }, 'cell must be tlc, that of the base tlc, got mlc'],
    [{ dies: 2 }, /a field of the profile must be one of .* got "dies"/],
    [{ geometry: { dies: 33 } }, 'geometry.dies must be from 1 to 32, got 33'],
    [{ geometry: null }, 'geometry must be an object, got null'],
    [{ timing: { senseMicroseconds: '25' } }, 'timing.senseMicroseconds must be a number, got "25"'],
    [{ variation: { blockShift: 1 } }, /a field of variation must be one of .* got "blockShift"/],
    [{ grayMap: [[1], [2, 3]] }, 'grayMap: a Gray map must give each state its own bits'],
    [{ grayMap: [[1]] }, 'grayMap for tlc must have 3 pages, got 1'],
    [{ model: { kind: 'dong-zhang' } }, 'model.kind dong-zhang needs an MLC cell, got TLC'],
    [{ model: { kind: 'gaussian-wear' } }, 'model.means must be a list, got undefined'],
    [{ model: { file: 'a.csv' } }, 'model.file needs a readFile function'],
    [{ model: { file: 'a.csv', csv: '' } }, 'got file and csv'],
    [{ model: { csv: 'wear,age' } }, 'model.csv: line 1: expected a column named mean'],
    [{ cell: 'slc', model: { deviations: [1, 0] } }, 'model.deviations[1] must be above 0, got 0'],
    [{ cell: 'slc', model: { wearShifts: [3, 0] } }, 'model.means plus twice model.wearShifts must rise'],
    [{ model: { rows: [row] } }, 'model.rows[0].means must have 8 entries, got 2'],
    [{ cell: 'slc', model: { rows: [row, row] } }, 'model.rows[1] must have its own wear or age'],
    [{ cell: 'slc', model: { rows: [{ ...row, isAssumed: true }] } }, 'model.rows must have a measured row'],
  ])('names the wrong field of %j', (profile, message) => {
    expect(() => parseDevice(JSON.stringify(profile))).toThrow(message);
  });

  it.each([
    ['wear,age', 'line 1: expected a JSON profile'],
    ['{\n"cell": "mlc"\n"name": "a"}', 'line 3: expected a comma or }'],
    ['{"cell": "mlc",\n"cell": "tlc"}', 'line 2: expected each field once'],
    ['{\n"typicalWearCycles": 3k}', 'line 2: expected a JSON value, got "3k"'],
    ['{"model": {"file": "C:\\data.csv"}}', 'with each \\ doubled'],
    ['{"geometry": {', 'got the end of the file'],
    [`{"grayMap": ${'['.repeat(1e5)}`, 'at most 16 levels of nesting'],
  ])('names the line of broken JSON, case %#', (text, message) => {
    expect(() => parseDevice(text)).toThrow(message);
  });

  it('reads a profile in a Windows code page', () => {
    expect(parseDevice(caseFile('device-cp1252.json')).name).toBe('Puce étudiée');
  });
});
