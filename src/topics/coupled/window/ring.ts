/**
 * An instance of the core that holds a stretch of a coupled chain. Replica r, and the group of checks that ends
 * with it, take slot r mod `slots` of a ring, so moving on copies nothing.
 */
import { bytesForBits } from '../../../algebra/bits.ts';
import { Arena } from '../../../wasm/arena.ts';
import { type CodeShape, type MinSumSettings, type PlanFields, UNIT_GAIN } from '../../../wasm/core-spec.ts';
import { PLAN_FIELDS } from '../../../wasm/generated/plan.ts';
import { instantiate } from '../../../wasm/load.ts';
import { planMinSum } from '../../../wasm/plan-min-sum.ts';

interface RingKernels {
  readonly memory: WebAssembly.Memory;
  readonly FREE_MEMORY: WebAssembly.Global;
  readonly HAS_SIMD: WebAssembly.Global;
  decodeSoft(plan: number): void;
  startMinSum(plan: number): void;
  advanceMinSum(plan: number, first: number, count: number, messages: number, isFirst: number): number;
  peelSteps(plan: number, steps: number, count: number, lanes: number): number;
}

export interface RingShape {
  /** The chain bent into a circle of `slots` replicas. Each block row lists its oldest replica first. */
  readonly code: CodeShape;
  readonly slots: number;
  /** For each block row of a group, and in that order: how many replicas back each circulant reaches. */
  readonly lags: readonly (readonly number[])[];
}

export const MAX_GAIN = 127 * UNIT_GAIN;

// `Step` of assembly/core/plan.ts, in 32-bit fields.
const STEP_FIELDS = 5;
const STEP_WINDOWS = 0;
const STEP_DEGREE = 1;

const [OK, STEPS, POSTERIORS, LLR_GAIN] = (['ok', 'steps', 'posteriors', 'llrGain'] as const).map((name) =>
  PLAN_FIELDS.indexOf(name),
);

function addPlan(arena: Arena, fields: PlanFields): number {
  return arena.table(PLAN_FIELDS.map((name) => fields[name] ?? 0));
}

/** With no iterations, `decodeSoft` only tests the plan's steps and packs the signs of its LLRs. */
function addIdlePlan(arena: Arena, fields: PlanFields & { llrs: number; word: number }): number {
  const { llrs, word } = fields;
  const scratch = { posteriors: llrs, received: word, sentMask: word };
  return addPlan(arena, { ...fields, ...scratch, columnLanes: 1, earlyStop: 1, llrGain: UNIT_GAIN });
}

export class WindowRing {
  readonly simd: boolean;
  /** One replica on its way into a slot or out of one. */
  readonly llrs: Int8Array;

  readonly #kernels: RingKernels;
  readonly #shape: RingShape;
  readonly #bytes: Int8Array;
  readonly #signs: Uint8Array;
  readonly #updatePlan: Int32Array;
  readonly #testPlan: Int32Array;
  readonly #packPlan: Int32Array;
  readonly #steps: Int32Array;
  readonly #wholeSteps: Int32Array;
  readonly #groupSteps: number;
  readonly #posteriors: number;
  readonly #columnStride: number;
  readonly #slotPosteriorBytes: number;
  readonly #messages: number;
  readonly #slotMessageBytes: number;
  readonly #hasMessages: Uint8Array;

  constructor(module: WebAssembly.Module, shape: RingShape, settings: MinSumSettings) {
    const kernels = instantiate<RingKernels>(module);
    if (!kernels.HAS_SIMD || !kernels.peelSteps)
      throw new TypeError('the wasm module is not the flash-ldpc core');
    this.#kernels = kernels;
    this.#shape = shape;
    this.simd = Boolean(kernels.HAS_SIMD.value);

    const { code, slots } = shape;
    const arena = new Arena(kernels.FREE_MEMORY.value);
    const { llrs, fields } = planMinSum(arena, code, code.circulants, settings, this.simd);
    const { steps, stepCount, posteriors, columnStride, messages, messageBytes } =
      fields as Required<PlanFields>;
    const wordBits = code.n / slots;
    this.#groupSteps = stepCount / slots;
    this.#posteriors = posteriors;
    this.#columnStride = columnStride;
    this.#slotPosteriorBytes = (wordBits / code.circulants.size) * columnStride;
    this.#messages = messages;
    this.#slotMessageBytes = messageBytes / slots;
    this.#hasMessages = new Uint8Array(slots);

    const word = arena.reserve(bytesForBits(wordBits));
    const emptyStep = arena.reserve(4 * STEP_FIELDS);
    const oneLlr = { llrs: arena.table([1]), word: arena.reserve(1), wordBits: 1 };
    const plans = [
      addPlan(arena, { ...fields, wordBits }),
      addIdlePlan(arena, { ...oneLlr, stepCount: this.#groupSteps }),
      addIdlePlan(arena, { llrs, word, wordBits, steps: emptyStep, stepCount: 1 }),
    ];
    const buffer = arena.commit(kernels.memory);
    [this.#updatePlan, this.#testPlan, this.#packPlan] = plans.map(
      (address) => new Int32Array(buffer, address, PLAN_FIELDS.length),
    );
    this.#bytes = new Int8Array(buffer);
    this.llrs = new Int8Array(buffer, llrs, wordBits);
    this.#signs = new Uint8Array(buffer, word, bytesForBits(wordBits));
    this.#steps = new Int32Array(buffer, steps, STEP_FIELDS * stepCount);
    this.#wholeSteps = this.#steps.slice();
  }

  get memoryBytes(): number {
    return this.#bytes.length;
  }

  /** Sets a slot's posteriors to `llrs` times the gain, which overwrites `llrs`. */
  load(slot: number, gain: number): void {
    this.#updatePlan[POSTERIORS] = this.#posteriors + slot * this.#slotPosteriorBytes;
    this.#updatePlan[LLR_GAIN] = gain;
    this.#kernels.startMinSum(this.#updatePlan.byteOffset);
  }

  /** Copies a slot's posteriors to `llrs`. */
  unload(slot: number): void {
    const { size } = this.#shape.code.circulants;
    const { byteOffset, length } = this.llrs;
    let column = this.#posteriors + slot * this.#slotPosteriorBytes;
    for (let bit = 0; bit < length; bit += size, column += this.#columnStride)
      this.#bytes.copyWithin(byteOffset + bit, column, column + size);
  }

  /** Packs the signs of `llrs`, and returns whether none of them is 0. */
  packSigns(out: Uint8Array): boolean {
    this.#kernels.decodeSoft(this.#packPlan.byteOffset);
    out.set(this.#signs);
    out[out.length - 1] &= 0xff << (-this.llrs.length & 7);
    return this.#packPlan[OK] === 1;
  }

  /** Whether the checks of `groupSlots` fix every bit of a slot whose posterior is 0. Overwrites `llrs`. */
  isDetermined(slot: number, groupSlots: readonly number[]): boolean {
    const start = this.#posteriors;
    const kept = this.#bytes.slice(start, start + this.#shape.slots * this.#slotPosteriorBytes);
    this.#updatePlan[POSTERIORS] = start;
    let isOpen = true;
    for (let peeled = 1; isOpen && peeled > 0;) {
      peeled = 0;
      for (const group of groupSlots)
        peeled += this.#kernels.peelSteps(
          this.#updatePlan.byteOffset,
          this.#stepsOf(group),
          this.#groupSteps,
          -1,
        );
      this.unload(slot);
      isOpen = this.llrs.includes(0);
    }
    this.#bytes.set(kept, start);
    return !isOpen;
  }

  /** Starts a slot's checks afresh, on the replicas from `minLag` to `maxLag` back: a chain's ends lack the others. */
  openChecks(slot: number, minLag: number, maxLag: number): void {
    const { lags } = this.#shape;
    const rowSteps = this.#groupSteps / lags.length;
    let at = STEP_FIELDS * slot * this.#groupSteps;
    for (const row of lags) {
      let [first, end] = [0, row.length];
      while (first < end && row[first] > maxLag) first++;
      while (first < end && row[end - 1] < minLag) end--;
      for (let step = 0; step < rowSteps; step++, at += STEP_FIELDS) {
        this.#steps[at + STEP_WINDOWS] = this.#wholeSteps[at + STEP_WINDOWS] + 4 * first;
        this.#steps[at + STEP_DEGREE] = end - first;
      }
    }
    this.#hasMessages[slot] = 0;
  }

  /** One pass of layered min-sum over a slot's checks. */
  update(slot: number): void {
    this.#kernels.advanceMinSum(
      this.#updatePlan.byteOffset,
      slot * this.#groupSteps,
      this.#groupSteps,
      this.#messages + slot * this.#slotMessageBytes,
      1 - this.#hasMessages[slot],
    );
    this.#hasMessages[slot] = 1;
  }

  /** Whether the posteriors' signs pass all of a slot's checks. */
  passes(slot: number): boolean {
    this.#testPlan[STEPS] = this.#stepsOf(slot);
    this.#kernels.decodeSoft(this.#testPlan.byteOffset);
    return this.#testPlan[OK] === 1;
  }

  #stepsOf(slot: number): number {
    return this.#steps.byteOffset + 4 * STEP_FIELDS * slot * this.#groupSteps;
  }
}
