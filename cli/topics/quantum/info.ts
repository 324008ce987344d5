import type { Command } from 'commander';
import { DEFAULT_DISTANCE_SECONDS } from '../../../src/analysis/distance/minimum-distance.ts';
import { girth } from '../../../src/analysis/index.ts';
import type { Code } from '../../../src/index.ts';
import { pauliWeightProfiles } from '../../../src/topics/quantum/analysis/weights.ts';
import {
  formatPauli,
  formatSparsePauli,
  type QuantumCode,
  type QuantumDistance,
  quantumDistance,
} from '../../../src/topics/quantum/index.ts';
import { describeList, describeProfile, printResult, type Row } from '../../io/print.ts';
import { addCommonOptions, type CommonOptions, decimalNumber, wholeNumber } from '../../options.ts';
import { runSearch, type SearchFlags } from '../../search.ts';
import { codeCommand, describeDistance, resolveQuantumCode } from './code.ts';

const MAX_PRINTED_PAULIS = 48;

interface InfoFlags extends CommonOptions, SearchFlags {
  distance?: boolean;
  logicals?: boolean;
}

const describeGirth = (length: number) => (Number.isFinite(length) ? `girth ${length}` : 'no cycles');

function describeHalf(half: Code, rank: number) {
  const figures = { m: half.m, rank, girth: girth(half) };
  return { figures, text: `${figures.m} rows, rank ${figures.rank}, ${describeGirth(figures.girth)}` };
}

function logicalsOf(code: QuantumCode) {
  return code.logicalOperators().map(({ x, z }) => ({ x: formatPauli(x), z: formatPauli(z) }));
}

function distanceRows(distance: QuantumDistance): Row[] {
  const { witness } = distance;
  if (!witness)
    return [['distance', distance.exact ? 'none: there is no logical qubit' : describeDistance(distance)]];
  return [
    ['distance', describeDistance(distance)],
    ['witness', describeList(formatSparsePauli(witness).split(','), MAX_PRINTED_PAULIS)],
  ];
}

async function info(name: string, flags: InfoFlags): Promise<void> {
  const stray = (['seconds', 'seed'] as const).find((key) => flags[key] !== undefined);
  if (stray && !flags.distance) throw new Error(`--${stray} needs --distance`);
  const code = await resolveQuantumCode(name, flags);
  const { n, k, m, rank, qubitsPerSymbol } = code;
  const weights = pauliWeightProfiles(code);
  const [hx, hz] = [code.hx, code.hz].map((half, index) => half && describeHalf(half, code.ranks[index]));
  const logicals = flags.logicals ? logicalsOf(code) : undefined;
  const statedDistance = code.options.distance;
  const distance = flags.distance
    ? await runSearch(flags, (limits) => quantumDistance(code, { ...limits, seed: flags.seed }))
    : undefined;
  printResult(
    flags.json,
    {
      n,
      k,
      m,
      rank,
      css: Boolean(hx),
      qubitsPerSymbol,
      hx: hx?.figures,
      hz: hz?.figures,
      ...weights,
      statedDistance,
      distance: distance && { ...distance, witness: distance.witness && formatPauli(distance.witness) },
      logicals,
    },
    [
      ['code', `[[${n},${k}]], ${hx ? 'CSS' : 'not CSS'}, rate ${(k / n).toFixed(4)}`],
      ['symbols', qubitsPerSymbol > 1 && `${n / qubitsPerSymbol}, of ${qubitsPerSymbol} qubits`],
      ['checks', `${m}, rank ${rank}: ${describeProfile(weights.rowWeights)}`],
      ['qubits', describeProfile(weights.columnWeights)],
      ['H_X', hx?.text],
      ['H_Z', hz?.text],
      ['stated distance', statedDistance],
      ...(distance ? distanceRows(distance) : []),
      ...(logicals ?? []).flatMap(({ x, z }, index): Row[] => [
        [`logical X${index}`, x],
        [`logical Z${index}`, z],
      ]),
    ],
  );
}

export function quantumInfoCommand(): Command {
  return addCommonOptions(
    codeCommand('info', "print a quantum code's dimensions, weights, distance and logical operators")
      .option('--distance', 'find the distance, or bounds on it if time runs out')
      .option('--seconds <limit>', `for --distance (default: ${DEFAULT_DISTANCE_SECONDS})`, decimalNumber)
      .option('--seed <seed>', 'for --distance (default: 1)', wholeNumber)
      .option('--logicals', 'list k pairs of logical operators'),
  ).action(info);
}
