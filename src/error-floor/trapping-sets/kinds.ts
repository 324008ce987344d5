import type { SetRule } from '../../wasm/lab-sets.ts';

export const underHalf = (weight: number) => Math.ceil(weight / 2) - 1;
export const upToHalf = (weight: number) => Math.floor(weight / 2);

export type SetKind = 'leafless' | 'absorbing' | 'fully-absorbing' | 'fixed';

export const KIND_RULES: Record<SetKind, SetRule> = {
  leafless: { oddInside: (weight) => weight - 2 },
  absorbing: { oddInside: underHalf },
  'fully-absorbing': { oddInside: underHalf, oddOutside: underHalf },
  // Theorem 2 of Nguyen et al., with each bit held to its own weight.
  fixed: { oddInside: upToHalf, oddOutside: upToHalf },
};

export const SET_KINDS = Object.keys(KIND_RULES) as SetKind[];
