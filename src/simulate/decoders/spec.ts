/** How a decoder is declared to the simulator: a built-in one, a topic's or a user's. */

import type { Options, ValuesOf } from '../../algebra/options.ts';
import type { Code } from '../../code/code.ts';
import type { CodecOptions } from '../../codec/options.ts';
import type { Codec } from '../../codec/types.ts';
import type { Engine } from './engine.ts';

export type Schedule = 'layered' | 'flooding';
export type Precision = 'int8' | 'float' | 'fixed';

export const BOTH_SCHEDULES = ['layered', 'flooding'] as const;
/** Also stands for no limit. */
export const MAX_ITERATIONS = 65535;

/** What every decoder's settings have. */
export interface CommonSettings {
  readonly decoder: string;
  readonly schedule?: Schedule;
  readonly precision: Precision;
  readonly iterations: number;
}

export type SettingsOf<Table extends Options> = CommonSettings & ValuesOf<Table>;

export interface DecoderSpec<Table extends Options = Options> {
  /** In labels, if its name says too little. */
  readonly title?: string;
  /** `known` decoders need a value for every bit; `erasures` ones take nothing but erasures. */
  readonly input: 'any' | 'known' | 'erasures';
  /** Whether it ends with a posterior LLR for every bit, which a detector can take up. */
  readonly givesLlrs?: boolean;
  /** Whether it ignores H, and encodes by a code of its own with the same n and k. */
  readonly hasOwnCode?: boolean;
  /** Defaults come first. */
  readonly precisions: readonly Precision[];
  readonly schedules?: readonly Schedule[];
  /** The default limit. */
  readonly iterations: number;
  readonly options: Table;
  /** Only a decoder of symbols has this. It judges the symbols that hold some wrong bits. */
  classifySymbols?(code: Code, wrongBits: readonly number[]): { kind: string; unsatisfied: number };
  /** The options to record, where checks or defaults depend on one another, on the code or on what was `given`. */
  settle?(settings: SettingsOf<Table>, code: Code | undefined, given: CodecOptions): Partial<ValuesOf<Table>>;
  /** What a label says of the options. */
  describe?(settings: SettingsOf<Table>): unknown[];
  /** `codec` is for the settings if they are `int8`. Otherwise it only picks the data out of a word. */
  open(codec: Codec, settings: SettingsOf<Table>): Engine | Promise<Engine>;
}

export function decoderSpec<Table extends Options>(spec: DecoderSpec<Table>): typeof spec {
  return spec;
}
