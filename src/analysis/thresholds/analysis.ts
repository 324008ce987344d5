/** Checks the options, and chooses the graph, the method and when to stop. */

import { checkBoolean, checkChoice, checkInteger, checkNumber, checkOptions } from '../../algebra/checks.ts';
import { type CodecOptions, resolveMinSum } from '../../codec/options.ts';
import { noisyChannel, type ThresholdChannel } from './channels.ts';
import { DensityEvolution } from './density-evolution.ts';
import { type Graph, profileGraph, protographGraph, type Schedule } from './graph.ts';
import { InformationEvolution } from './information-evolution.ts';
import { ERASURES, GAUSSIANS } from './measures.ts';
import { minSumRule } from './min-sum-rule.ts';
import { structureOf, type ThresholdSubject } from './subject.ts';
import { sumProductRule } from './sum-product-rule.ts';

export type ThresholdMethod = 'erasure-evolution' | 'exit' | 'density-evolution';

export interface ThresholdOptions
  extends Pick<CodecOptions, 'scale' | 'offset' | 'messageBits' | 'llrLevel'> {
  channel: ThresholdChannel;
  /** `two-gaussian`: from 1 to 7. Default 1. */
  reads?: number;
  /** `min-sum` is the core's, in 8 bits. Default `sum-product`, unless a constant of min-sum is given. */
  decoder?: 'sum-product' | 'min-sum';
  /** For sum-product, by default `erasure-evolution` on `bec` and `exit` on `awgn`. Else `density-evolution`. */
  method?: ThresholdMethod;
  /** Default `layered` for min-sum on a base matrix, and otherwise `flooding`. */
  schedule?: Schedule;
  /** By default the decoder runs for as long as it gains. */
  iterations?: number;
  /** Use only the degrees of a protograph or a quasi-cyclic code. Default false. */
  profile?: boolean;
  /** The bit error rate that counts as decoded. Default 1e-6; 1e-7 for EXIT, and 1e-10 for erasures. */
  targetErrorRate?: number;
  /** How closely the threshold's raw error rate is found, relative to itself. Default 1e-3 for density evolution. */
  tolerance?: number;
}

export type Analysis = Readonly<ReturnType<typeof prepareAnalysis>>;

const MIN_SUM_KEYS = ['scale', 'offset', 'messageBits', 'llrLevel'] as const;
const KEYS = [
  ...(['channel', 'reads', 'decoder', 'method', 'schedule', 'iterations', ...MIN_SUM_KEYS] as const),
  ...(['profile', 'targetErrorRate', 'tolerance'] as const),
] satisfies (keyof ThresholdOptions)[];

const DEFAULTS = {
  'erasure-evolution': { targetErrorRate: 1e-10, tolerance: 1e-5, iterations: 65535 },
  exit: { targetErrorRate: 1e-7, tolerance: 1e-4, iterations: 20000 },
  'density-evolution': { targetErrorRate: 1e-6, tolerance: 1e-3, iterations: 2000 },
};
const MAX_ITERATIONS = 65535;
/** Sum-product's work grows with the square of its resolution, so large protographs get a coarser one. */
const STEP_LLR = { fine: 1 / 16, coarse: 1 / 4, maxFineTypes: 16 };

function methodsFor(decoder: string, channel: ThresholdChannel): ThresholdMethod[] {
  if (decoder === 'min-sum') return ['density-evolution'];
  if (channel === 'bec') return ['erasure-evolution'];
  return channel === 'awgn' ? ['exit', 'density-evolution'] : ['density-evolution'];
}

function densityMethod(decoder: string, options: ThresholdOptions, graph: Graph) {
  if (decoder === 'sum-product') {
    const step = graph.typeShares.length > STEP_LLR.maxFineTypes ? STEP_LLR.coarse : STEP_LLR.fine;
    return {
      evolution: new DensityEvolution(graph, sumProductRule(step)),
      name: `density evolution of sum-product (LLR step ${step})`,
    };
  }
  const { scale, offset, messageBits = 6, llrLevel } = options;
  const settings = resolveMinSum({ scale, offset, messageBits, llrLevel });
  const constants = `scale ${settings.scale / 256}, offset ${settings.offset}, ${messageBits}-bit messages, LLR level ${settings.llrLevel}`;
  return {
    evolution: new DensityEvolution(graph, minSumRule(settings)),
    name: `density evolution of int8 min-sum (${constants})`,
  };
}

function informationMethod(method: ThresholdMethod, graph: Graph) {
  return method === 'exit'
    ? { evolution: new InformationEvolution(graph, GAUSSIANS), name: 'EXIT analysis of sum-product' }
    : { evolution: new InformationEvolution(graph, ERASURES), name: 'erasure evolution' };
}

export function prepareAnalysis(subject: ThresholdSubject, options: ThresholdOptions) {
  checkOptions('the threshold options', options, KEYS);
  const structure = structureOf(subject);
  const { rate } = structure;
  if (!(rate > 1e-9 && rate < 1))
    throw new RangeError(`the rate must be above 0 and below 1, got ${Number(rate.toFixed(6))}`);
  const channel = noisyChannel(options.channel, options.reads, rate);

  const constant = MIN_SUM_KEYS.find((key) => options[key] !== undefined);
  const decoders = ['sum-product', 'min-sum'] as const;
  const decoder = checkChoice('the decoder', options.decoder ?? decoders[constant ? 1 : 0], decoders);
  if (constant && decoder !== 'min-sum') throw new RangeError(`the decoder ${decoder} takes no ${constant}`);
  const methods = methodsFor(decoder, channel.name);
  const method = checkChoice(
    `the method for ${decoder} on ${channel.name}`,
    options.method ?? methods[0],
    methods,
  );

  const base = checkBoolean('profile', options.profile ?? false) ? undefined : structure.base;
  const schedule = checkChoice<Schedule>(
    'the schedule',
    options.schedule ?? (base && decoder === 'min-sum' ? 'layered' : 'flooding'),
    ['layered', 'flooding'],
  );
  if (schedule === 'layered' && !base)
    throw new RangeError('the layered schedule needs a protograph or a quasi-cyclic code, got only degrees');
  const graph = base ? protographGraph(base, schedule) : profileGraph(structure.profile());

  const defaults = DEFAULTS[method];
  const tolerance = checkNumber('tolerance', options.tolerance ?? defaults.tolerance, 1e-6, 0.1);
  const targetErrorRate = options.targetErrorRate ?? defaults.targetErrorRate;
  const stopRule = {
    targetErrorRate: checkNumber('targetErrorRate', targetErrorRate, 1e-12, 0.01),
    iterations: checkInteger('iterations', options.iterations ?? defaults.iterations, 1, MAX_ITERATIONS),
    stall: tolerance / 8,
  };
  const { evolution, name } =
    method === 'density-evolution'
      ? densityMethod(decoder, options, graph)
      : informationMethod(method, graph);
  const description = [
    `${name} on the ${base ? `${base.matrix.rowCount}x${base.matrix.columnCount} protograph` : 'degree distribution'}`,
    (schedule === 'layered' || options.iterations) && schedule,
    options.iterations && `${options.iterations} iterations`,
    (method !== 'erasure-evolution' || options.iterations || options.targetErrorRate) &&
      `to a bit error rate of ${targetErrorRate.toExponential()}`,
  ]
    .filter(Boolean)
    .join(', ');
  const usesBase = base !== undefined;
  return {
    structure,
    graph,
    usesBase,
    channel,
    decoder,
    method,
    schedule,
    evolution,
    stopRule,
    tolerance,
    description,
  };
}
