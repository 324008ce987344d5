import type { Family } from '../../../construct/recipes/family.ts';
import type { QuantumCode } from '../code/code.ts';

export type QuantumFamilies = Readonly<Record<string, Family<QuantumCode>>>;
