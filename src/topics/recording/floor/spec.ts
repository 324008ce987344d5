/** Importance sampling on the simplified recording channel, as `estimateFloor` sees it. */

import { choiceOption, type ValuesOf } from '../../../algebra/options.ts';
import type { FloorSpec } from '../../../error-floor/sampling/method.ts';

const OPTIONS = {
  pull: choiceOption("how noise is biased towards an absorbing set; shift is the thesis's way", [
    'tilt',
    'shift',
  ]),
};

export type PullKind = ValuesOf<typeof OPTIONS>['pull'];

export const RECORDING_FLOOR: FloorSpec<typeof OPTIONS> = {
  options: OPTIONS,
  open: async (code, classifier, { pull }) =>
    (await import('./predictor.ts')).predictFloor(code, classifier, pull),
};
