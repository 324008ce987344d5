import type { CodecOptions } from '../../../codec/options.ts';

export interface WindowOptions
  extends Pick<CodecOptions, 'scale' | 'offset' | 'messageBits' | 'llrLevel' | 'llrGain' | 'simd' | 'wasm'> {
  /** Replicas that have come in when the oldest of them is decided. More than the memory m; default 4 (m + 1). */
  window?: number;
  /** The most passes over the window for one replica. Default 30. */
  iterations?: number;
}

export interface DecidedReplica {
  /** Its place in the chain, from 0. */
  readonly index: number;
  /** Whether its checks hold, and those just ahead. If that is so of every replica, the chain is a codeword. */
  readonly ok: boolean;
  /** All of its bits, packed; the decoder's best guess if `ok` is false. */
  readonly bits: Uint8Array;
  /** Bits that differ from the signs of its LLRs. */
  readonly corrected: number;
  /** Passes over the window while this replica was its oldest. */
  readonly iterations: number;
}

/** Decodes a coupled chain of any length, a replica at a time. Every method is synchronous. */
export interface WindowDecoder {
  readonly window: number;
  /** kappa z */
  readonly replicaBits: number;
  readonly simd: boolean;
  /** The size of its WebAssembly memory, which never changes. */
  readonly memoryBytes: number;
  /** The work since its creation: passes over one replica's worth of checks, which have gamma kappa z edges. */
  readonly groupUpdates: number;

  /** Takes the next replica's LLRs. Once the window is full, each call decides its oldest replica. */
  push(llrs: Int8Array): DecidedReplica | undefined;
  /** Ends the chain with its termination, decides the replicas that are left, and is ready for another. */
  finish(): DecidedReplica[];
  /** Drops what it holds of a chain. */
  reset(): void;
}
