/** The options of every decoder that runs min-sum. */

import { integerOption, numberOption, type ValuesOf } from '../../algebra/options.ts';
import { resolveMinSum } from '../../codec/options.ts';
import type { SettingsOf } from './spec.ts';

export const MIN_SUM_OPTIONS = {
  scale: numberOption(
    'multiplies check messages (default: 0.75, or 1 with an offset)',
    [1 / 256, 1],
    undefined,
  ),
  offset: numberOption('is taken off them: in LLRs, or in steps for int8', [0, 127], 0),
  messageBits: integerOption('for int8, 3 to 8 (default: 6)', [3, 8], undefined),
  llrLevel: integerOption('for int8, the mean magnitude of the input', [1, 127], undefined),
};

type MinSumValues = ValuesOf<typeof MIN_SUM_OPTIONS>;

export function settleMinSum(settings: SettingsOf<typeof MIN_SUM_OPTIONS>): Partial<MinSumValues> {
  const { offset, scale = offset ? 1 : 0.75, messageBits = 6, llrLevel } = settings;
  if (settings.precision !== 'int8') return { scale, offset };
  return {
    scale,
    offset,
    messageBits,
    llrLevel: resolveMinSum({ scale, offset, messageBits, llrLevel }).llrLevel,
  };
}

export function describeMinSum({ scale, offset, messageBits = 6 }: MinSumValues): unknown[] {
  return [
    scale !== 1 && `scale ${scale}`,
    offset && `offset ${offset}`,
    messageBits !== 6 && `${messageBits}-bit messages`,
  ];
}
