import { postKind, retryKind } from '../stages.ts';
import { REPAIR_OPTIONS } from './options.ts';
import { openRepair } from './repair.ts';
import { openUndamped } from './undamped.ts';

export const JOINT_RETRIES = {
  undamped: retryKind({ summary: 'once more, without damping', options: {}, open: openUndamped }),
};

export const JOINT_POSTS = {
  repair: postKind({
    summary: 'eight rules that mend a small residual syndrome of a CSS code',
    options: REPAIR_OPTIONS,
    open: openRepair,
  }),
};
