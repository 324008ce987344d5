import type { Command } from 'commander';
import {
  certifyDistance,
  classifyOperator,
  DEFAULT_CERTIFY_SECONDS,
} from '../../../src/topics/quantum/analysis/certify.ts';
import { formatSparsePauli, parseSparsePauli, pauliWeight } from '../../../src/topics/quantum/code/pauli.ts';
import { EXIT_DATA_LOST } from '../../io/errors.ts';
import { printResult } from '../../io/print.ts';
import { addCommonOptions, type CommonOptions, wholeNumber } from '../../options.ts';
import { addTimeLimit, runSearch, type SearchFlags } from '../../search.ts';
import { codeCommand, resolveQuantumCode } from './code.ts';

interface CertifyFlags extends CommonOptions, SearchFlags {
  distance?: number;
  witness?: string;
}

const MEANINGS = {
  logical: 'a logical operator, so the distance is at most that',
  stabilizer: 'a stabilizer, which says nothing of the distance',
  detected: 'fails a check, which says nothing of the distance',
};

async function certify(name: string, flags: CertifyFlags): Promise<void> {
  const { distance } = flags;
  if (distance === undefined && flags.witness === undefined)
    throw new Error('certify needs --distance or --witness');
  const code = await resolveQuantumCode(name, flags);
  const operator = flags.witness === undefined ? undefined : parseSparsePauli(flags.witness, code.n);
  const witness = operator && { weight: pauliWeight(operator), kind: classifyOperator(code, operator) };
  const bound =
    distance === undefined
      ? undefined
      : await runSearch(flags, (limits) => certifyDistance(code, distance, limits));
  const counterexample = bound?.counterexample && formatSparsePauli(bound.counterexample);
  const shortfall =
    bound?.verdict === 'undecided' ? `: the search was cut short, with ${bound.lower} proven` : '';
  printResult(flags.json, { n: code.n, k: code.k, distance, ...bound, counterexample, witness }, [
    ['code', `[[${code.n},${code.k}]]`],
    ['distance', bound && `at least ${distance} is ${bound.verdict}${shortfall}`],
    ['lighter', counterexample],
    ['witness', witness && `weight ${witness.weight}: ${MEANINGS[witness.kind]}`],
  ]);
  if ((bound && bound.verdict !== 'proven') || (witness && witness.kind !== 'logical'))
    process.exitCode = EXIT_DATA_LOST;
}

export function quantumCertifyCommand(): Command {
  const command = codeCommand(
    'certify',
    "prove bounds on a quantum code's distance, and exit with 1 if one is not proven",
  )
    .option('--distance <weight>', 'prove that no logical operator is lighter', wholeNumber)
    .option('--witness <operator>', 'test that this is a logical operator, such as X3,X17,X40');
  return addCommonOptions(addTimeLimit(command, DEFAULT_CERTIFY_SECONDS)).action(certify);
}
