import { describe, expect, it } from 'vitest';
import { createDevice, createFlashChannel } from '../../src/flash/index.ts';

const deviceOf = (content, cell = 'slc') =>
  createDevice({ cell, model: { file: 'chip.csv' } }, () => content);
const rowsOf = (content) =>
  deviceOf(content).model.rows.map((row) => [row.wearCycles, row.ageHours, row.means, row.deviations]);
const stateAt = (device, wearCycles, ageHours, state) =>
  createFlashChannel({ device, wearCycles, ageHours }).states[state];

const HEADER = 'wear,age,state,mean,deviation\n';
const PLAIN = `${HEADER}2000,1d,ER,-1.5,0.25\n2000,1d,P1,2.125,0.5\n`;

describe('a CSV of means and deviations', () => {
  it.each([
    ['plain', PLAIN],
    ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${PLAIN.replaceAll('\n', '\r\n')}`)],
    ['as UTF-16 with tabs', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
    [
      'with semicolons and decimal commas',
      'sep=;\nWear;Age (days);State;Mean;Sigma\n2.000;1;0;-1,5;0,25\n2.000;1,0;1;2,125;0,5',
    ],
    [
      'in a legacy code page',
      Buffer.from(
        'Größe\nwear;age;state;mean;sd\n2\xa0000;24 h;0;-1,5;0,25\n2\xa0000;24 h;1;2,125;,5',
        'latin1',
      ),
    ],
    [
      'with titles, blank rows and a footer',
      `"Lot 7, wear and age",,,,\n,,,,\n${PLAIN}\n,,,,\nMeasured in May,,,,`,
    ],
    [
      'with quoted cells and notes',
      `note,${HEADER}"a ""b""\nc, d","2,000",1 day,"ER",(1.5),0.25\n,"2,000",1d,P1,2.125,5E-1`,
    ],
    ['with merged cells', `${HEADER}2000,1d,ER,\u22121.5,0.25\n,,P1,2.125,0.5`],
    ['with a row of units', `${HEADER}cycles,hours,-,V,V\n2000,24,ER,-1.5 V,0.25\n2000,24,Ｐ１,2.125,0.5`],
    [
      'with a column for each state',
      'P/E cycles,ageHours,mean P1,mean ER,sigma_0,sigma_1\n2000,24,2.125,-1.5,0.25,0.5',
    ],
  ])('is read %s', (_, content) => {
    expect(rowsOf(content)).toEqual([[2000, 24, [-1.5, 2.125], [0.25, 0.5]]]);
  });

  it.each([
    ['', 'line 1: expected a header such as'],
    [HEADER, 'line 1: expected rows below the header'],
    ['title\nwear,state,mean,sd\n1,0,1,1', 'line 2: expected a column named age'],
    ['wear,age,state,mean,sd,sigma\n', 'expected one column for deviation, got "sd" and "sigma"'],
    ['wear,age,state,mean (V),sd (mV)\n', 'expected one unit for all values'],
    ['wear (k),age,state,mean,sd\n', 'expected wear in single cycles'],
    [PLAIN.replace('1d', '24'), 'line 2: expected an age with a unit'],
    [PLAIN.replace('2.125', '#DIV/0!'), 'line 3: expected a number for mean, got "#DIV/0!"'],
    [PLAIN.replace('2.125', '2,125'), 'line 3: expected 5 cells as in the header, got 6'],
    [PLAIN.replace('0.5', '0'), 'line 3: deviation must be above 0, got 0'],
    [PLAIN.replace('P1', 'P2'), 'line 3: expected a state of SLC from ER or 0 to P1 or 1, got "P2"'],
    [
      PLAIN.replace('P1', 'ER'),
      'line 3: expected one mean of state 0 at 2000 cycles and 1 day, got a second',
    ],
    [
      PLAIN.replace('1d,P1', '2d,P1'),
      'line 2, at 2000 cycles and 1 day: expected all 2 states of SLC, got no mean of state 1',
    ],
    [PLAIN.replace('2.125', '-2'), 'means must rise from the erased state up, got -1.5 before -2'],
    ['wear;age;state;mean;sd\n0;0;0;1,250;1', 'line 2: "1,250" for mean could be 1250 or 1.25'],
    [
      HEADER + Array.from({ length: 257 }, (_, wear) => `${wear},0,0,1,1`).join('\n'),
      'line 258: expected at most 256 pairs',
    ],
    [Buffer.from('PK\x03\x04'), 'save the sheet as CSV'],
    [new Uint8Array(2 ** 24 + 1), 'expected at most 16777216 bytes'],
  ])('is rejected with its cause, case %#', (content, message) => {
    expect(() => deviceOf(content)).toThrow(/^model\.file chip\.csv: line \d+/);
    expect(() => deviceOf(content)).toThrow(message);
  });
});

describe('a table', () => {
  // ln(1 + hours) doubles from 9 to 99 hours, and again to 9999.
  const device = deviceOf(
    'wear,hours,mean 0,mean 1,sd 0,sd 1\n1000,9,0,10,1,1\n1000,9999,0,7,1,2.5\n3000,9,2,12,1,2',
  );

  it.each([
    [1000, 9, 10, 1, 'measured'],
    [1000, 99, 9, 1.5, 'interpolated'],
    [2000, 9, 11, 1.5, 'interpolated'],
    [3000, 9999, 9, 3.5, 'extrapolated'],
    [6000, 9, 12 + 3 * Math.LN2, 3.5, 'extrapolated'],
    [0, 0, 10, 0.5, 'extrapolated'],
  ])(
    'at %d cycles and %d hours has mean %d and deviation %d',
    (wearCycles, ageHours, mean, deviation, basis) => {
      const state = stateAt(device, wearCycles, ageHours, 1);
      expect(state.lowerQuantile(0.5)).toBeCloseTo(mean, 9);
      expect(state.above(mean + deviation)).toBeCloseTo(0.158655, 6);
      expect(createFlashChannel({ device, wearCycles, ageHours }).basis).toBe(basis);
    },
  );

  it('warns of what it does not vary', () => {
    const { note } = createFlashChannel({ device: deviceOf(PLAIN), wearCycles: 9000, ageHours: 24 });
    expect(note).toContain('(2000 cycles, 1 day). The table does not vary wear');
  });
});

describe('a CSV of histograms', () => {
  const wide = 'wear,age,voltage,ER,P1\n0,1d,0,6,\n0,1d,1,3,0\n0,1d,2,1,1\n0,1d,4,0,9';
  const long = 'wear,age,state,vth,count\n0,1d,ER,0,6\n,,,1,3\n,,,2,1\n0,1d,P1,4,9\n,,,2,1';

  it.each([wide, long])('keeps the measured shapes, form %#', (content) => {
    const channel = createFlashChannel({ device: deviceOf(content), wearCycles: 0, ageHours: 24 });
    expect(channel.note).toContain('histograms of chips measured at this wear and age (chip.csv)');
    expect(channel.states[0].below(0.5)).toBeCloseTo(0.6, 12);
    expect(channel.states[1].below(3)).toBeCloseTo(0.1, 12);
    expect(channel.rawErrorRate(0, [2])).toBeCloseTo(0.05, 12);
  });

  it('moves a shape between measured wears', () => {
    const device = deviceOf(`${wide}\n1000,1d,2,6,\n,,3,3,0\n,,4,1,1\n,,6,0,9`);
    expect(stateAt(device, 250, 24, 0).below(1)).toBeCloseTo(0.6, 12);
  });

  it('takes bin centres that were rounded for display', () => {
    const lines = Array.from({ length: 400 }, (_, bin) => `0,0,${(bin / 80).toFixed(3)},${400 - bin},${bin}`);
    const { histograms } = deviceOf(['wear,age,voltage,ER,P1', ...lines].join('\n')).model.rows[0];
    expect(histograms.binWidth).toBeCloseTo(0.0125, 5);
    expect(histograms.counts[1]).toEqual(lines.map((_, bin) => bin));
  });

  it.each([
    [wide.replace('1d,4', '1d,4.5'), 'expected evenly spaced voltages'],
    [wide.replace('1d,4', '1d,1e6'), 'expected at most 4096 bins'],
    [wide.replace(',3,', ',-3,'), 'line 3: count must be from 0'],
    ['wear,age,voltage,ER\n0,0,0,1\n0,0,1,1', 'expected cells in all 2 states, got none in state 1'],
  ])('is rejected with its cause, case %#', (content, message) => {
    expect(() => deviceOf(content)).toThrow(message);
  });
});
