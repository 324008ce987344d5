/** What the commands that take a quantum code share. */
import { Command } from 'commander';
import type { QuantumCode, QuantumDistance } from '../../../src/topics/quantum/index.ts';
import { loadQuantumCode } from '../../../src/topics/quantum/load.ts';
import type { CommonOptions } from '../../options.ts';
import { loadOptions } from '../../resolve-code.ts';

const CODE_HELP =
  'a recipe (see "quantum families"), a file of Pauli strings, or two matrix files as HX,HZ or parts:X,Z';

export function codeCommand(name: string, description: string): Command {
  return new Command(name).description(description).argument('<code>', CODE_HELP);
}

export function resolveQuantumCode(name: string, flags: CommonOptions): Promise<QuantumCode> {
  return loadQuantumCode(name, loadOptions(flags));
}

export function describeDistance({ lower, upper, exact }: QuantumDistance): string {
  return exact
    ? `${upper} (exact)`
    : `at least ${lower}, at most ${upper} (only bounds: the search was cut short)`;
}
