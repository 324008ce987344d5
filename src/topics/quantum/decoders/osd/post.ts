/** OSD as post-processing. It solves for whole qubits or for each half, whichever of them BP decoded. */
import type { Outcome } from '../attempts.ts';
import type { Post, StageSetting } from '../stages.ts';
import { applyValues, type System, separateSystems, syndromeOf, wholeSystem } from '../system.ts';
import { type OrderedSettings, openOrdered } from './engine.ts';
import { joinBits, softDecisionOf, splitQubits, valuesOf } from './regroup.ts';

const solved = (values: Uint8Array): Outcome => ({ ok: true, iterations: 0, values });

function checkParts({ decoder, parts }: StageSetting): void {
  const isOfBitsOrQubits = ({ bitsPerVariable, pauli }: System) => bitsPerVariable <= (pauli ? 1 : 2);
  if (!parts.every(({ priors, system }) => priors && isOfBitsOrQubits(system)))
    throw new RangeError(
      `OSD needs soft decisions on bits or qubits, as from bp2 or bp4, got the decoder ${decoder}`,
    );
}

export async function openOrderedPost(
  setting: StageSetting,
  settings: OrderedSettings & { readonly solve: 'qubits' | 'halves' },
): Promise<Post> {
  checkParts(setting);
  const { code } = setting;
  const given = setting.parts.map(({ system }) => system);
  const isOnQubits = settings.solve === 'qubits';
  const isAsGiven = given[0].bitsPerVariable === (isOnQubits ? 2 : 1);
  const systems = isAsGiven ? given : isOnQubits ? [wholeSystem(code)] : separateSystems(code);
  const engines = await Promise.all(systems.map((system) => openOrdered(setting, system, settings)));

  if (isAsGiven) {
    return ({ syndromes }, outcomes) =>
      outcomes.map((outcome, index) => {
        if (outcome.ok) return outcome;
        const values = engines[index].solve(syndromes[index], softDecisionOf(outcome, given[index]));
        return values ? solved(values) : outcome;
      });
  }
  return ({ syndromes }, outcomes) => {
    const syndrome = new Uint8Array(code.m);
    for (const [index, { checks }] of given.entries())
      for (let row = 0; row < checks.length; row++) syndrome[checks[row]] = syndromes[index][row];
    const decisions = outcomes.map((outcome, index) => softDecisionOf(outcome, given[index]));
    const estimate = new Uint8Array(code.n);
    for (const [index, system] of systems.entries()) {
      const decision = isOnQubits ? joinBits(decisions, given, code.n) : splitQubits(decisions[0], system);
      const values = engines[index].solve(syndromeOf(system, syndrome), decision);
      if (!values) return outcomes;
      applyValues(system, values, estimate);
    }
    return given.map((system) => solved(valuesOf(system, estimate)));
  };
}
