import type { QuantumDistance } from '../../../src/topics/quantum/analysis/distance/index.ts';

export function describeDistance({ lower, upper, exact }: QuantumDistance): string {
  return exact
    ? `${upper} (exact)`
    : `at least ${lower}, at most ${upper} (only bounds: the search was cut short)`;
}
