/**
 * Sliding-window decoding. Group t is the checks whose newest replica is t, so replica r is in groups r to r + m.
 * With r the oldest undecided replica, the window updates groups r to r + window - 1, which still reach the m
 * replicas before r. All posteriors and messages stay as the window moves on, and decided replicas stay soft, so
 * that the errors of one that failed do not spread.
 */
import { bytesForBits, countDifferingBits } from '../../../algebra/bits.ts';
import { checkArray, checkOptions } from '../../../algebra/checks.ts';
import { resolveMinSum } from '../../../codec/options.ts';
import { range } from '../../../construct/qc-edges.ts';
import { chooseCore } from '../../../wasm/core.ts';
import type { MinSumSettings } from '../../../wasm/core-spec.ts';
import { type Chain, checkChainOfAnyLength, checkWindow, ringOf } from './chain.ts';
import { RunningGain } from './gain.ts';
import { WindowRing } from './ring.ts';
import type { DecidedReplica, WindowDecoder, WindowOptions } from './types.ts';

const WINDOW_KEYS = [
  ...(['window', 'iterations', 'scale', 'offset', 'messageBits'] as const),
  ...(['llrLevel', 'llrGain', 'simd', 'wasm'] as const),
] satisfies (keyof WindowOptions)[];

/** What is kept of a replica beside its posteriors. */
interface Slot {
  /** The signs of its LLRs, and then the bits that were given out. */
  readonly bits: Uint8Array;
  wasOk: boolean;
}

class RingDecoder implements WindowDecoder {
  readonly window: number;
  readonly replicaBits: number;
  readonly simd: boolean;

  readonly #ring: WindowRing;
  readonly #memory: number;
  readonly #testedGroups: number;
  readonly #settings: MinSumSettings;
  readonly #slots: Slot[];
  readonly #signs: Uint8Array;
  #gain: RunningGain;
  #groupUpdates = 0;
  #oldest = 0;
  #openedGroups = 0;
  /** The groups from the oldest replica's up to this one, which is left out, are known to pass. */
  #passingEnd = 0;
  /** Whether the window has changed bits that it gave out as good, and still holds them. */
  #hasRecanted = false;

  constructor(ring: WindowRing, window: number, memory: number, settings: MinSumSettings) {
    this.window = window;
    this.replicaBits = ring.llrs.length;
    this.simd = ring.simd;
    this.#ring = ring;
    this.#memory = memory;
    // A replica's own checks can hold by errors that it shares with the next m, so theirs are tested too; but not
    // the window's last m groups, whose newest bits have too few checks to settle.
    this.#testedGroups = Math.max(memory + 1, Math.min(2 * memory + 1, window - memory));
    this.#settings = settings;
    this.#signs = new Uint8Array(bytesForBits(this.replicaBits));
    this.#slots = range(window + memory).map(() => ({ bits: this.#signs.slice(), wasOk: false }));
    this.#gain = new RunningGain(settings.llrLevel);
  }

  get memoryBytes(): number {
    return this.#ring.memoryBytes;
  }

  get groupUpdates(): number {
    return this.#groupUpdates;
  }

  push(llrs: Int8Array): DecidedReplica | undefined {
    checkArray('llrs', llrs, Int8Array, this.replicaBits);
    const slot = this.#slotOf(this.#openedGroups);
    this.#ring.llrs.set(llrs);
    this.#ring.packSigns(this.#slots[slot].bits);
    this.#ring.load(slot, this.#settings.llrGain || this.#gain.next(llrs));
    this.#openGroup(0);
    return this.#openedGroups - this.#oldest === this.window ? this.#decideOldest() : undefined;
  }

  finish(): DecidedReplica[] {
    const length = this.#openedGroups;
    const decided: DecidedReplica[] = [];
    while (this.#oldest < length) {
      const end = Math.min(this.#oldest + this.window, length + this.#memory);
      while (this.#openedGroups < end) this.#openGroup(this.#openedGroups - length + 1);
      decided.push(this.#decideOldest());
    }
    this.reset();
    return decided;
  }

  reset(): void {
    this.#oldest = 0;
    this.#openedGroups = 0;
    this.#passingEnd = 0;
    this.#gain = new RunningGain(this.#settings.llrLevel);
  }

  #slotOf(index: number): number {
    return index % this.#slots.length;
  }

  #openGroup(minLag: number): void {
    const group = this.#openedGroups++;
    this.#ring.openChecks(this.#slotOf(group), minLag, group);
  }

  #passesUpTo(end: number): boolean {
    while (this.#passingEnd < end && this.#ring.passes(this.#slotOf(this.#passingEnd))) this.#passingEnd++;
    return this.#passingEnd >= end;
  }

  /** Updates the window until the groups before `end` pass, and returns the passes that it took. */
  #settle(end: number): number {
    let iterations = 0;
    for (; iterations < this.#settings.iterationLimit && !this.#passesUpTo(end); iterations++) {
      for (let group = this.#oldest; group < this.#openedGroups; group++)
        this.#ring.update(this.#slotOf(group));
      this.#groupUpdates += this.#openedGroups - this.#oldest;
      this.#passingEnd = this.#oldest;
    }
    return iterations;
  }

  /** Whether the good replicas that share checks with the oldest still have the bits that were given out. */
  #agreesWithEarlier(): boolean {
    for (let index = Math.max(0, this.#oldest - this.#memory); index < this.#oldest; index++) {
      const slot = this.#slotOf(index);
      if (!this.#slots[slot].wasOk) continue;
      this.#ring.unload(slot);
      this.#ring.packSigns(this.#signs);
      if (countDifferingBits(this.#signs, this.#slots[slot].bits) > 0) return false;
    }
    return true;
  }

  /** Posteriors of 0 read as zeros, which may pass the checks and yet say nothing about what was sent. */
  #isOldestDetermined(): boolean {
    const slots = range(this.#openedGroups - this.#oldest).map((age) => this.#slotOf(this.#oldest + age));
    return this.#ring.isDetermined(slots[0], slots);
  }

  #decideOldest(): DecidedReplica {
    const index = this.#oldest;
    const end = Math.min(index + this.#testedGroups, this.#openedGroups);
    const iterations = this.#settle(end);
    if (iterations > 0 || this.#hasRecanted) this.#hasRecanted = !this.#agreesWithEarlier();
    const slot = this.#slotOf(index);
    const kept = this.#slots[slot];
    const bits = new Uint8Array(kept.bits.length);
    this.#ring.unload(slot);
    const hasNoErasure = this.#ring.packSigns(bits);
    const ok = this.#passesUpTo(end) && !this.#hasRecanted && (hasNoErasure || this.#isOldestDetermined());
    const corrected = countDifferingBits(bits, kept.bits);
    kept.bits.set(bits);
    kept.wasOk = ok;
    this.#oldest++;
    this.#passingEnd = Math.max(this.#passingEnd, this.#oldest);
    return { index, ok, bits, corrected, iterations };
  }
}

export function defaultWindow(memory: number): number {
  return 4 * (memory + 1);
}

/** Creates a decoder from a chain's description. A `Coupling` will do; its length is ignored. */
export async function createWindowDecoder(chain: Chain, options: WindowOptions = {}): Promise<WindowDecoder> {
  const memory = checkChainOfAnyLength(chain);
  checkOptions('options', options, WINDOW_KEYS);
  const { window = defaultWindow(memory), ...codecOptions } = options;
  const shape = ringOf(chain, checkWindow(chain, window) + memory);
  const settings = resolveMinSum(codecOptions);
  const ring = new WindowRing(await chooseCore(options), shape, settings);
  return new RingDecoder(ring, window, memory, settings);
}
