/**
 * BP with one number for each edge, on bits, qubits or qudits: Lai and Kuo, "Log-Domain Decoding of Quantum LDPC
 * Codes Over Binary Finite Fields", Algorithm 1. On qubits it equals BP with vectors over GF(4).
 */

import { choiceOption, integerOption, numberOption } from '../../../algebra/options.ts';
import type { PauliModel } from '../channel.ts';
import type { QuantumCode } from '../code/code.ts';
import { type BeliefRule, openBeliefLanes } from '../kernels/beliefs.ts';
import { maskedMatrixOf } from '../kernels/masked-matrix.ts';
import { decoderKind, type Part } from './stages.ts';
import {
  priorsOf,
  quditSystem,
  type System,
  separateSystems,
  variableCountOf,
  wholeSystem,
} from './system.ts';

export const ITERATIONS = integerOption('the most in one attempt', [1, 65535], 100);

export const BELIEF_OPTIONS = {
  iterations: ITERATIONS,
  schedule: choiceOption('all checks at once, check by check, or qubit by qubit', [
    'flooding',
    'layered',
    'serial',
  ]),
  rule: choiceOption('of the checks', ['sum-product', 'min-sum']),
  scale: numberOption('multiplies check messages', [1 / 256, 4], 1),
  offset: numberOption('is then taken off their magnitude', [0, 60], 0),
  alpha: numberOption('memory BP: posteriors count messages 1 / alpha times', [0.05, 20], 1),
  damping: numberOption('the share of a check message that stays in the next', [0, 0.99], 0),
  mantissaBits: integerOption('cut messages and posteriors to this many', [1, 23], undefined),
};

export async function openBeliefs(
  system: System,
  model: PauliModel,
  options: BeliefRule & { readonly alpha: number; readonly damping: number; readonly iterations: number },
): Promise<Part> {
  const lanes = await openBeliefLanes(maskedMatrixOf(system), options);
  const priors = priorsOf(system, model);
  const expectsNoError = priors.every((llr) => llr > 0);
  const gains = new Float32Array(system.checks.length).fill(1 / options.alpha);
  return {
    system,
    priors,
    gains,
    attempt(syndrome, changes = {}) {
      if (expectsNoError && !changes.priors && !syndrome.includes(1))
        return { ok: true, iterations: 0, values: new Uint8Array(variableCountOf(system)) };
      const start = {
        syndrome,
        priors: changes.priors ?? priors,
        gains: changes.gains ?? gains,
        damping: changes.damping ?? options.damping,
        iterations: changes.iterations ?? options.iterations,
      };
      return { lanes, start: (lane) => lanes.start(lane, start) };
    },
  };
}

function beliefKind(summary: string, systemsOf: (code: QuantumCode) => System[]) {
  return decoderKind({
    summary,
    options: BELIEF_OPTIONS,
    open: ({ code, model }, options) =>
      Promise.all(systemsOf(code).map((system) => openBeliefs(system, model, options))),
  });
}

export const BELIEF_DECODERS = {
  bp4: beliefKind('quaternary BP, which knows that Y is both X and Z', (code) => [wholeSystem(code)]),
  bp2: beliefKind('binary BP, on each half of a CSS code apart', separateSystems),
  'bp-qudit': beliefKind('BP on whole qudits of a code over GF(2^l)', (code) => [quditSystem(code)]),
  'bp-symbol': beliefKind('BP on the symbols of each half of a CSS code over GF(2^l)', (code) =>
    separateSystems(code, code.qubitsPerSymbol),
  ),
};
