import { createHash } from 'node:crypto';
import { describeValue } from '../../algebra/checks.ts';
import type { Code } from '../../code/code.ts';
import type { ChannelOptions } from '../channels/index.ts';
import type { DecoderOptions, DecoderSettings } from '../decoders/settings.ts';
import type { Shard } from './chunks.ts';
import { checksumOf } from './json-file.ts';
import { absorbChunks, emptyRun, type Limits, type Run } from './run.ts';

export interface CodeIdentity {
  /** For people; the hash decides. */
  readonly name: string;
  readonly sha256: string;
  readonly n: number;
  readonly k: number;
  readonly sentBits: number;
}

/** All that decides what a frame's outcome is, but for the point and the seed. */
export interface Experiment {
  readonly code: CodeIdentity;
  readonly channel: ChannelOptions;
  readonly decoder: DecoderSettings;
  /** Of the decoder's behaviour, from 2 on. */
  readonly revision?: number;
}

/** It describes itself, so that its results are merged and plotted without loading `flash-ldpc/quantum`. */
export interface QuantumExperiment {
  readonly kind: 'quantum';
  /** n, k and `sentBits` count qubits. */
  readonly code: CodeIdentity & { readonly distance?: number };
  readonly channel: Readonly<Record<string, unknown>>;
  readonly decoder: Readonly<Record<string, unknown>>;
  /** Of the decoder and the channel. */
  readonly description: string;
  /** The error probability at which random stabilizer codes of this rate stop working. */
  readonly hashingBound: number;
}

export type AnyExperiment = Experiment | QuantumExperiment;

export function isQuantum(experiment: AnyExperiment): experiment is QuantumExperiment {
  return 'kind' in experiment && experiment.kind === 'quantum';
}

/** What a result file holds. `curveOf` turns it into figures. */
export interface Results<Kind extends AnyExperiment = AnyExperiment> {
  readonly experiment: Kind;
  label?: string;
  /** @internal The part of the work that last wrote this. */
  shard?: Shard;
  /** @internal */
  readonly runs: Run[];
}

/** The hash is of n, the row starts, the rows' columns and the punctured positions, as 32-bit little-endian words. */
export function identifyCode(code: Code): CodeIdentity {
  const { n, k, sentBits, matrix, punctured } = code;
  const hash = createHash('sha256');
  for (const words of [Uint32Array.of(n), matrix.rowStart, matrix.columns, punctured]) hash.update(words);
  return { name: code.name ?? `(${n}, ${k}) code`, sha256: hash.digest('hex'), n, k, sentBits };
}

function comparedSettings({ channel, decoder }: AnyExperiment): Record<string, unknown> {
  const { profile, channelModule, decoderModule, ...rest } = { ...channel, ...decoder } as ChannelOptions &
    DecoderOptions;
  const hashed = (sha256?: string) => sha256 && `of hash ${sha256.slice(0, 16)}`;
  return {
    ...rest,
    ...(profile && { device: hashed(checksumOf(profile)) }),
    'the channel module': hashed(channelModule?.sha256),
    'the decoder module': hashed(decoderModule?.sha256),
  };
}

/** The first thing in which two experiments differ, in words; undefined if they are the same. */
export function findDifference(a: AnyExperiment, b: AnyExperiment): string | undefined {
  if (a.code.sha256 !== b.code.sha256) {
    const [first, second] = [a, b].map(({ code }) => `${code.name} (hash ${code.sha256.slice(0, 8)})`);
    return `the code is ${first} in one and ${second} in the other`;
  }
  const [first, second] = [a, b].map(comparedSettings);
  const key = Object.keys({ ...first, ...second }).find(
    (name) => String(first[name]) !== String(second[name]),
  );
  if (key) return `${key} is ${first[key] ?? 'unset'} in one and ${second[key] ?? 'unset'} in the other`;
  const [older, newer] = [a, b]
    .map((each) => ('revision' in each && each.revision) || 1)
    .sort((x, y) => x - y);
  if (older === newer) return undefined;
  return `the decoder has changed between releases (revisions ${older} and ${newer}), so new frames need a new file`;
}

/** Runs are only ever appended to a list, so its index need only catch up. */
const runIndexes = new WeakMap<readonly Run[], Map<string, Run>>();

export function findRun({ runs }: Results, at: number, seed: number): Run | undefined {
  const index = runIndexes.get(runs) ?? new Map<string, Run>();
  runIndexes.set(runs, index);
  for (const run of runs.slice(index.size)) index.set(`${run.at} ${run.seed}`, run);
  return index.get(`${at} ${seed}`);
}

export function findOrAddRun(results: Results, at: number, seed: number, limits: Limits): Run {
  const { runs } = results;
  return findRun(results, at, seed) ?? runs[runs.push(emptyRun(at, seed, limits)) - 1];
}

function looser(a: number | null, b: number | null): number | null {
  return a === null || b === null ? null : Math.max(a, b);
}

/** Combines shards, reruns, more points and other seeds of one experiment. No frame counts twice. */
export function mergeResults<Kind extends AnyExperiment>(all: readonly Results<Kind>[]): Results<Kind> {
  if (!Array.isArray(all) || all.length === 0) {
    throw new TypeError(`expected an array of one or more results, got ${describeValue(all)}`);
  }
  const merged: Results<Kind> = {
    experiment: all[0].experiment,
    label: all.find(({ label }) => label)?.label,
    runs: [],
  };
  for (const results of all as Results[]) {
    const difference = findDifference(merged.experiment, results.experiment);
    if (difference) throw new RangeError(`these are results of different experiments: ${difference}`);
    for (const other of results.runs) {
      const run = findOrAddRun(merged, other.at, other.seed, other.limits);
      absorbChunks(run, other);
      const [ours, theirs] = [run.limits, other.limits];
      run.limits = {
        errors: looser(ours.errors, theirs.errors),
        frames: looser(ours.frames, theirs.frames),
        seconds: looser(ours.seconds, theirs.seconds),
      };
      run.seconds = Math.max(run.seconds, other.seconds);
    }
  }
  return merged;
}
