/** The tables of decoders, retries and post-processors, and a choice from each with its options checked. */

import { checkChoice, checkNumber, checkOptions } from '../../../algebra/checks.ts';
import { kebabCase, keysOf, type Options, type OptionsOf, resolveOptions } from '../../../algebra/options.ts';
import { BELIEF_DECODERS } from './beliefs.ts';
import { ENSEMBLE_RETRIES } from './ensemble/index.ts';
import { ORDERED_POSTS } from './osd/index.ts';
import { PRODUCT_DECODERS } from './product/index.ts';
import { repair } from './repair/index.ts';
import { MODIFIED_RETRIES } from './retries/index.ts';
import { ambp } from './retries/memory.ts';
import { undamped } from './retries/undamped.ts';
import { VECTOR_DECODERS } from './vector/index.ts';

export const KINDS = {
  decoder: { ...BELIEF_DECODERS, ...VECTOR_DECODERS, ...PRODUCT_DECODERS },
  retry: { ...MODIFIED_RETRIES, ambp, ...ENSEMBLE_RETRIES, undamped },
  post: { ...ORDERED_POSTS, repair },
};

type Stages = typeof KINDS;
type StageName = keyof Stages;

export type QuantumDecoderOptions = {
  /** Default `bp4`. */
  decoder?: keyof Stages['decoder'];
  /** How to try again. By default there is one attempt. */
  retry?: keyof Stages['retry'];
  /** Post-processing, if the syndrome is still not matched. */
  post?: keyof Stages['post'];
  /** The error probability that the decoder assumes, whatever the channel's is. */
  prior?: number;
} & OptionsOf<Stages['decoder']> &
  OptionsOf<Stages['retry']> &
  OptionsOf<Stages['post']>;

export const STAGE_NAMES = ['decoder', 'retry', 'post'] as const satisfies StageName[];
export const KIND_TABLES: Record<StageName, Record<string, { summary: string; options: Options }>> = KINDS;

export const QUANTUM_DECODER_KEYS = [...STAGE_NAMES, 'prior', ...Object.values(KINDS).flatMap(keysOf)];

function chosenKinds(settings: Record<string, unknown>) {
  return STAGE_NAMES.filter((stage) => settings[stage] !== undefined).map((stage) => {
    const name = checkChoice(stage, settings[stage], Object.keys(KIND_TABLES[stage]));
    return { stage, name, options: KIND_TABLES[stage][name].options };
  });
}

/** With every default filled in, which is how results record them. */
export function resolveQuantumDecoder(options: QuantumDecoderOptions): QuantumDecoderOptions {
  checkOptions('the decoder options', options, QUANTUM_DECODER_KEYS);
  const given: Record<string, unknown> = { ...options, decoder: options.decoder ?? 'bp4' };
  const settings: Record<string, unknown> = {};
  for (const { stage, name, options: table } of chosenKinds(given))
    Object.assign(settings, { [stage]: name }, resolveOptions(table, given));
  if (given.prior !== undefined) settings.prior = checkNumber('the prior', given.prior, 0, 1);
  const stray = Object.keys(given).find((key) => given[key] !== undefined && !(key in settings));
  if (stray === undefined) return settings;
  const stage = STAGE_NAMES.find((each) => keysOf(KINDS[each]).includes(stray)) ?? 'decoder';
  const takers = Object.keys(KIND_TABLES[stage]).filter((name) => stray in KIND_TABLES[stage][name].options);
  throw new RangeError(`${stray} needs the ${stage} ${takers.join(' or ')}, got ${given[stage] ?? 'none'}`);
}

/** Each stage, with those of its options that are not the defaults. */
export function describeQuantumDecoder(settings: Readonly<Record<string, unknown>>): string {
  const stages = chosenKinds(settings).map(({ name, options }) => {
    const changed = Object.entries(options)
      .filter(([key, { fallback }]) => settings[key] !== fallback)
      .map(([key, { form }]) => {
        const words = kebabCase(key).replaceAll('-', ' ');
        return form === 'numbers' ? `own ${words}` : `${words} ${settings[key]}`;
      });
    return changed.length > 0 ? `${name} (${changed.join(', ')})` : name;
  });
  return stages.join(' + ') + (settings.prior === undefined ? '' : `, prior ${settings.prior}`);
}
