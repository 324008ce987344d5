/** A decoder has up to three stages, chosen apart: a decoder for each system, retries, and post-processing. */

import type { Options, ValuesOf } from '../../../algebra/options.ts';
import type { Random } from '../../../algebra/random.ts';
import type { PauliModel } from '../channel.ts';
import type { QuantumCode } from '../code/code.ts';
import type { Attempt, Outcome, Steps } from './attempts.ts';
import type { System } from './system.ts';

/** How one attempt differs from the plain one. An array must not be written to afterwards. */
export interface Changes {
  readonly priors?: Float32Array;
  /** Each check node's weight in the posteriors. Extrinsics subtract its message unweighted, as in memory BP. */
  readonly gains?: Float32Array;
  readonly damping?: number;
  readonly iterations?: number;
}

/** Decodes one system. */
export interface Part {
  readonly system: System;
  /** A soft decoder's. Any other takes no changes, and gives no posteriors. */
  readonly priors?: Float32Array;
  /** BP's. A decoder without them takes no change but of its priors. */
  readonly gains?: Float32Array;
  /** If rows are joined into check nodes: the first row of each node, whose gain counts for all of it. */
  readonly leadingRows?: readonly number[];
  attempt(syndrome: Uint8Array, changes?: Changes): Attempt;
}

export interface Frame {
  /** One for each part. */
  readonly syndromes: readonly Uint8Array[];
  /** A stream that depends on the frame alone. Each call starts it anew. */
  random(): Random;
  /** The true error, which only a simulation has, and only a genie may use. */
  readonly error?: Uint8Array;
}

export interface Setting {
  readonly code: QuantumCode;
  /** What the decoder takes the channel to be. */
  readonly model: PauliModel;
}

export interface StageSetting extends Setting {
  /** The name of the decoder that the parts are of. */
  readonly decoder: string;
  readonly parts: readonly Part[];
}

/** Makes every attempt, the first included, and gives an outcome for each part. */
export type Retry = (frame: Frame) => Steps<Outcome[]>;
/** Runs only if some outcome is not ok. */
export type Post = (frame: Frame, outcomes: readonly Outcome[]) => readonly Outcome[];

export interface Kind<Input, Stage, Table extends Options = Options> {
  readonly summary: string;
  /** A key belongs to the decoders, to the retries or to the post-processors, never to two of them. */
  readonly options: Table;
  /** Throws if the code or the parts do not suit it. */
  open(setting: Input, values: ValuesOf<Table>): Stage | Promise<Stage>;
}

export function decoderKind<Table extends Options>(kind: Kind<Setting, Part[], Table>): typeof kind {
  return kind;
}

export function retryKind<Table extends Options>(kind: Kind<StageSetting, Retry, Table>): typeof kind {
  return kind;
}

export function postKind<Table extends Options>(kind: Kind<StageSetting, Post, Table>): typeof kind {
  return kind;
}

/** One plain attempt on each part. */
export function* attemptAll(parts: readonly Part[], { syndromes }: Frame): Steps<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (let index = 0; index < parts.length; index++)
    outcomes.push(yield parts[index].attempt(syndromes[index]));
  return outcomes;
}
