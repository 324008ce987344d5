/** Rigby, Olivier and Jarvis, "Modified Belief Propagation Decoders for Quantum Low-Density Parity-Check Codes", III. */
import { integerOption, numberOption } from '../../../../algebra/options.ts';
import { retryKind, type StageSetting } from '../stages.ts';
import { adjustedRetry } from './adjusted.ts';
import { retryEach } from './loop.ts';
import { augmentation, enhancedFeedback, perturbation } from './strategies.ts';

const attempts = integerOption('the most after the first', [1, 1_000_000], 100);
const density = numberOption('the share of the checks that count twice', [1e-6, 1], 0.1);
const strength = numberOption('an error gets up to 1 + this times as likely', [0, 1e9], 100);

/** Feedback's priors give all errors of a site one probability, so the channel must too. */
function depolarizingProbability({ decoder, parts, model }: StageSetting): number {
  const [none, ...errors] = model.probabilities;
  if (errors.some((share) => share !== errors[0]))
    throw new RangeError('the retry feedback needs the channel depolarizing or qudit');
  if (parts.some(({ system }) => system.pauli || system.bitsPerVariable !== 2 * model.qubitsPerSite)) {
    const example = model.qubitsPerSite === 1 ? 'qubits, such as bp4' : 'qudits, such as bp-qudit';
    throw new RangeError(`the retry feedback needs a decoder on whole ${example}, got ${decoder}`);
  }
  return 1 - none;
}

export const MODIFIED_RETRIES = {
  perturbation: retryKind({
    summary: 'random priors on the qubits of an unsatisfied check',
    options: { attempts, strength },
    open: (setting, values) =>
      retryEach('perturbation', setting, values.attempts, (part) => perturbation(part, values.strength)),
  }),
  feedback: retryKind({
    summary: 'blame each qubit of an unsatisfied check in turn',
    options: { attempts },
    open: (setting, values) =>
      retryEach('feedback', setting, values.attempts, (part) =>
        enhancedFeedback(part, depolarizingProbability(setting)),
      ),
  }),
  augmented: retryKind({
    summary: 'count some random checks twice',
    options: { attempts, density },
    open: (setting, values) =>
      retryEach('augmented', setting, values.attempts, (part) => augmentation(part, values.density)),
  }),
  adjusted: retryKind({
    summary: 'bp2: redo the half that failed, given the other',
    options: {},
    open: (setting) => adjustedRetry('adjusted', setting, { attempts: 0, density: 0 }),
  }),
  combined: retryKind({
    summary: 'bp2: adjusted, with augmented before and after it',
    options: { attempts, density },
    open: (setting, values) => adjustedRetry('combined', setting, values),
  }),
};
