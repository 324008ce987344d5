/** The `model` field of a profile. */

import { checkChoice } from '../../algebra/checks.ts';
import { MAX_WEAR_CYCLES } from '../condition.ts';
import type { DriftingStates, GaussianWearModel } from '../models/gaussian-wear.ts';
import type { VoltageModel } from '../models/index.ts';
import { MAX_PROGRAM_ERROR_SHARE, type NormalLaplaceModel } from '../models/normal-laplace.ts';
import { cellName } from '../models/voltage-model.ts';
import {
  type Checks,
  checkAscending,
  checkFields,
  checkRecord,
  checkVoltage,
  checkWidth,
  integerFrom,
  listOf,
  MAX_VOLTAGE,
  numberFrom,
} from './fields.ts';
import { checkTable, type ReadFile, TABLE_DATA_FIELDS, type TableProfile } from './table.ts';

/** Without a `kind`, or with that of the base, a model with parameters needs only those that change. */
export type ModelProfile =
  TableProfile | Partial<GaussianWearModel> | Partial<NormalLaplaceModel> | { readonly kind: 'dong-zhang' };

const KINDS = ['table', 'gaussian-wear', 'normal-laplace', 'dong-zhang'] as const;
const DONG_ZHANG_STATES = 4;
/** Ten times as wide in a year, or by the reference wear, is far past any chip. */
const MAX_WIDENING_SHARE = 10;

function driftChecks(stateCount: number): Checks<DriftingStates> {
  return {
    means: (path, value) => checkAscending(path, listOf(stateCount, stateCount, checkVoltage)(path, value)),
    deviations: listOf(stateCount, stateCount, checkWidth),
    referenceCycles: numberFrom(1, MAX_WEAR_CYCLES),
    wearShifts: listOf(stateCount, stateCount, checkVoltage),
    wearWideningShare: numberFrom(0, MAX_WIDENING_SHARE),
    yearLossShare: numberFrom(0, 0.5),
    yearWideningShare: numberFrom(0, MAX_WIDENING_SHARE),
  };
}

function checkStatesKeepOrder<Model extends DriftingStates>(model: Model): Model {
  const wornOut = model.means.map((mean, state) => mean + 2 * model.wearShifts[state]);
  checkAscending('model.means plus twice model.wearShifts', wornOut);
  return model;
}

export function checkModel(
  value: unknown,
  base: VoltageModel,
  stateCount: number,
  readFile: ReadFile | undefined,
): VoltageModel {
  const given = checkRecord('model', value);
  const hasTable = TABLE_DATA_FIELDS.some((field) => given[field] !== undefined);
  const kind = checkChoice('model.kind', given.kind ?? (hasTable ? 'table' : base.kind), KINDS);
  const defaults =
    kind === base.kind
      ? base
      : {
          ...{ referenceCycles: 1000, wearShifts: Array(stateCount).fill(0), wearWideningShare: 0 },
          ...{ yearLossShare: 0, yearWideningShare: 0, noiseDeviation: 0, programErrorShare: 0 },
          programErrorStates: Array.from({ length: stateCount }, (_, state) => state),
        };
  switch (kind) {
    case 'table':
      return checkTable(given, stateCount, readFile);
    case 'dong-zhang':
      if (stateCount !== DONG_ZHANG_STATES) {
        throw new RangeError(`model.kind dong-zhang needs an MLC cell, got ${cellName(stateCount)}`);
      }
      return checkFields('model', given, { kind: () => kind });
    case 'gaussian-wear': {
      const checks = {
        kind: () => kind,
        ...driftChecks(stateCount),
        noiseDeviation: numberFrom(0, MAX_VOLTAGE),
      };
      return checkStatesKeepOrder(checkFields<GaussianWearModel>('model', given, checks, defaults));
    }
    case 'normal-laplace': {
      const checks = {
        kind: () => kind,
        ...driftChecks(stateCount),
        lowerTails: listOf(stateCount, stateCount, checkWidth),
        upperTails: listOf(stateCount, stateCount, checkWidth),
        programErrorShare: numberFrom(0, MAX_PROGRAM_ERROR_SHARE),
        programErrorStates: listOf(stateCount, stateCount, integerFrom(0, stateCount - 1)),
      };
      return checkStatesKeepOrder(checkFields<NormalLaplaceModel>('model', given, checks, defaults));
    }
  }
}
