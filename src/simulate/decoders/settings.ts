/** All decoders by name, and a choice of one with its options checked. */

import { checkChoice, checkInteger, checkOptions } from '../../algebra/checks.ts';
import { keysOf, type OptionsOf, refuseOthers, resolveOptions, withoutUnset } from '../../algebra/options.ts';
import type { Code } from '../../code/code.ts';
import { hasSymbols } from '../../code/symbol-code.ts';
import type { CodecOptions } from '../../codec/options.ts';
import { TOPIC_DECODERS } from '../../topics/simulator.ts';
import { BUILT_IN_DECODERS } from './built-in.ts';
import { MODULE_DECODER } from './module.ts';
import { type DecoderSpec, MAX_ITERATIONS, type Precision, type Schedule } from './spec.ts';

export const DECODERS = { ...BUILT_IN_DECODERS, ...TOPIC_DECODERS, module: MODULE_DECODER };

export type DecoderKind = keyof typeof DECODERS;

/** `flash-ldpc simulate --help` explains the options that only some decoders take. */
export interface DecoderOptions extends OptionsOf<typeof DECODERS> {
  /** Default `min-sum`, or `fft-sum-product` for a non-binary code. Results say `module` for a user's own. */
  decoder?: DecoderKind;
  schedule?: Schedule;
  /** `int8` is the core's arithmetic, and the default where the core has the decoder. */
  precision?: Precision;
  iterations?: number;
}

/** Options with every default filled in, which is how results record them. */
export type DecoderSettings = DecoderOptions &
  Required<Pick<DecoderOptions, 'decoder' | 'precision' | 'iterations'>>;

const COMMON_KEYS = ['decoder', 'schedule', 'precision', 'iterations'];
export const DECODER_KEYS = [...COMMON_KEYS, ...keysOf(DECODERS)] as (keyof DecoderOptions)[];

export function specOf({ decoder }: { decoder: DecoderKind }): DecoderSpec {
  return DECODERS[decoder];
}

export function takesSymbols(settings: { decoder: DecoderKind }): boolean {
  return specOf(settings).classifySymbols !== undefined;
}

/** For all that looks at a frame through H: replay, classification, importance sampling. */
export function checkUsesMatrix(settings: DecoderSettings): void {
  if (specOf(settings).hasOwnCode)
    throw new RangeError(
      `the decoder ${settings.decoder} has a code of its own, so only its error rates can be counted`,
    );
}

/** The codec that runs an `int8` decoder. The simulator scales LLRs itself, from floats. */
export function codecOptionsOf(settings: DecoderSettings): CodecOptions {
  const { decoder, iterations, scale, offset, messageBits, llrLevel, lastResort, probability, momentum } =
    settings;
  if (decoder === 'bit-flip') return { bitFlip: { iterations } };
  if (decoder === 'gradient-bit-flip')
    return { bitFlip: { form: 'gradient', iterations, probability, momentum } };
  return { iterations, scale, offset, messageBits, llrLevel, lastResort, llrGain: 1 };
}

/** `code` gives the default decoder, and the defaults that a preset carries. */
export function resolveDecoder(options: DecoderOptions, code?: Code): DecoderSettings {
  checkOptions('the decoder options', options, DECODER_KEYS);
  const names = Object.keys(DECODERS) as DecoderKind[];
  const usual = code && hasSymbols(code) ? names.find((decoder) => takesSymbols({ decoder })) : 'min-sum';
  const decoder = checkChoice('the decoder', options.decoder ?? usual, names);
  const { precisions, schedules, iterations, options: table, settle } = specOf({ decoder });
  const allowed = [...COMMON_KEYS.filter((key) => schedules || key !== 'schedule'), ...Object.keys(table)];
  refuseOthers(`the decoder ${decoder}`, options, allowed);
  const schedule =
    schedules && checkChoice(`the schedule of ${decoder}`, options.schedule ?? schedules[0], schedules);
  const possible =
    schedule === 'flooding' ? precisions.filter((precision) => precision !== 'int8') : precisions;
  const common = {
    decoder,
    ...(schedule && { schedule }),
    precision: checkChoice(
      `the precision of ${schedule ? `${schedule} ` : ''}${decoder}`,
      options.precision ?? possible[0],
      possible,
    ),
    iterations: checkInteger('iterations', options.iterations ?? iterations, 1, MAX_ITERATIONS),
  };
  const values = resolveOptions(table, options);
  return { ...common, ...withoutUnset(settle?.({ ...common, ...values }, code, options) ?? values) };
}

export function describeDecoder(settings: DecoderSettings): string {
  const { decoder, schedule, precision, iterations, scale, lastResort, decoderModule } = settings;
  const { title = decoderModule?.name ?? decoder, input, describe, iterations: usual } = specOf(settings);
  const name = [scale !== undefined && precision, input === 'any' && schedule, title];
  const limit = usual > 1 && iterations < MAX_ITERATIONS && `${iterations} iterations`;
  const details = [...(describe?.({ ...settings }) ?? []), limit, lastResort && `last resort ${lastResort}`];
  return [name.filter(Boolean).join(' '), ...details].filter(Boolean).join(', ');
}
