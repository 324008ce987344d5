/** Published measurements of TLC chips, in normalized units. */

import { HOURS_PER_UNIT } from '../condition.ts';
import { type TableModel, type TableRow, tableMoments } from './table.ts';

/** Cai et al., Proc. IEEE 105(9), 2017 (arXiv:1706.08642), Tables 4 and 5. 0 is ground and 512 the nominal top. */
export const CAI_2017: TableModel = {
  kind: 'table',
  source: 'Cai et al. 2017',
  rows: [
    {
      wearCycles: 2000,
      ageHours: HOURS_PER_UNIT.d,
      means: [-92.7, 66.6, 128.1, 191.9, 254.9, 318.3, 384.3, 448.1],
      deviations: [48.2, 9.7, 9.7, 9.4, 9.3, 9.1, 9.5, 9.1],
    },
    {
      wearCycles: 2000,
      ageHours: HOURS_PER_UNIT.w,
      means: [-86.7, 67.5, 128.1, 191.4, 253.8, 316.5, 381.8, 444.9],
      deviations: [46.4, 10.7, 10.8, 10.5, 10.6, 10.3, 10.6, 10.6],
    },
    {
      wearCycles: 2000,
      ageHours: HOURS_PER_UNIT.mo,
      means: [-84.4, 68.6, 128.7, 191.6, 253.5, 315.8, 380.9, 443.6],
      deviations: [46.8, 11.3, 11.2, 11.0, 10.9, 10.8, 11.2, 11.1],
    },
    {
      wearCycles: 2000,
      ageHours: 3 * HOURS_PER_UNIT.mo,
      means: [-75.6, 72.8, 131.6, 193.3, 254.3, 315.7, 380.2, 442.2],
      deviations: [45.9, 12.0, 11.8, 11.5, 11.4, 11.4, 11.7, 11.7],
    },
    {
      wearCycles: 2000,
      ageHours: HOURS_PER_UNIT.y,
      means: [-69.4, 76.6, 134.2, 195.2, 255.3, 316.0, 379.6, 440.8],
      deviations: [45.9, 12.8, 12.4, 12.0, 12.0, 11.9, 12.3, 12.4],
    },
    // The deviations of these two are recalled, not checked against the paper.
    {
      wearCycles: 0,
      ageHours: HOURS_PER_UNIT.d,
      means: [-110.0, 65.9, 127.4, 191.6, 254.9, 318.4, 384.8, 448.3],
      deviations: [45.9, 9.0, 9.4, 8.9, 8.8, 8.9, 9.3, 8.5],
      isAssumed: true,
    },
    {
      wearCycles: 3000,
      ageHours: HOURS_PER_UNIT.d,
      means: [-84.1, 68.3, 128.2, 193.1, 255.7, 319.2, 385.4, 449.1],
      deviations: [49.3, 10.2, 10.2, 9.6, 9.7, 9.5, 9.8, 9.4],
      isAssumed: true,
    },
  ],
};

/** One measured row, and assumed ones that differ from it as those of Cai et al. do from each other. */
function withBorrowedTrends(measured: TableRow): TableRow[] {
  const anchor = tableMoments(CAI_2017.rows, measured);
  const assumed = CAI_2017.rows.map((row) => ({
    ...row,
    means: measured.means.map((mean, state) => mean + row.means[state] - anchor.means[state]),
    deviations: measured.deviations.map(
      (deviation, state) => (deviation * row.deviations[state]) / anchor.deviations[state],
    ),
    isAssumed: true,
  }));
  return [measured, ...assumed];
}

/** 64-layer 3D TLC: Cui et al., ACM TODAES 27(1), 2021, who rescaled the figures and assumed the erased mean. */
export const CUI_2021: TableModel = {
  kind: 'table',
  source: 'Cui et al. 2021',
  rows: withBorrowedTrends({
    wearCycles: 500,
    ageHours: 15 * HOURS_PER_UNIT.d,
    means: [-85, 64.5, 121.9, 181.6, 236.4, 289.5, 341.2, 401.5],
    deviations: [18.2, 9.1, 8.9, 9.1, 7.5, 7.8, 7.6, 9.0],
  }),
};
