/**
 * The trapping sets of a product code, from sections III and VI of Pradhan, Raveendran, Rengaswamy and Vasić, "Linear
 * Time Iterative Decoders for Hypergraph-Product and Lifted-Product Codes".
 */
import { checkBoolean, checkInteger } from '../../../../algebra/checks.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../../../algebra/search-budget.ts';
import { sumOf } from '../../../../algebra/sum.ts';
import { Code } from '../../../../code/code.ts';
import { LIMITS } from '../../../../code/limits.ts';
import { DEFAULT_MAX_LISTED, findTrappingSets } from '../../../../error-floor/trapping-sets/find-sets.ts';
import { MAX_SET_SIZE } from '../../../../error-floor/trapping-sets/searcher.ts';
import { checkQuantumCode, type Half, type QuantumCode } from '../../code/code.ts';
import { CC, type Factor, factorsOf, qubitKindsOf, VV } from '../../decoders/product/structure.ts';
import { conciseForms, generatorOrbits, ownersOf } from './generator-sets.ts';
import { openTraps, type Qubits, type Trap, type Traps } from './traps.ts';

export const DEFAULT_GENERATORS = 2;
export const MAX_GENERATORS = 6;
const ERRORS = ['X', 'Z'] as const;

/** The classical (a, b) sets: the connected, elementary and leafless ones. */
export interface ClassicalRange {
  /** The most bits in a set. */
  maxSize: number;
  /** The most checks that hold an odd number of its bits. */
  maxOdd: number;
}

export interface ProductSetOptions extends SearchLimits, Partial<ClassicalRange> {
  /** The most generators in a stabilizer-induced set. Default 2. */
  maxGenerators?: number;
  /** Whether to return up to 100000 `orbits` in each class. */
  list?: boolean;
}

export interface ProductSet extends Trap {
  qubits: Qubits;
  /** How many cyclic shifts it stands for. */
  multiplicity: number;
}

export interface ProductSetClass {
  errors: (typeof ERRORS)[number];
  /** Generators, or a copy of a classical code on one kind of qubit. */
  origin: 'stabilizer' | 'VV' | 'CC';
  /** How the generators share qubits, such as `5+2,5+2:c01`, or the classical "a,b". */
  form: string;
  /** The qubits in a set. */
  size: number;
  sets: number;
  /** Those with an error that was seen to trap `bit-flip`. */
  trapping: number;
  /** Those of them whose trap has no spill, and those whose error `scheduled-flip` corrects. */
  confined: number;
  escaped: number;
  example?: ProductSet;
  /** With `list`: one trapping set of each orbit. */
  orbits?: ProductSet[];
}

export interface ProductSets {
  classes: ProductSetClass[];
  /** If not, the counts are lower bounds. */
  complete: boolean;
}

type Candidate = Pick<ProductSetClass, 'origin' | 'form'> &
  Omit<ProductSet, keyof Trap> & { half: number; findTrap(traps: Traps): Trap | undefined };

export function checkClassicalRange({ maxSize, maxOdd }: Partial<ClassicalRange>): ClassicalRange {
  if (maxSize === undefined || maxOdd === undefined)
    throw new RangeError('the classical sets need both maxSize and maxOdd');
  checkInteger('maxSize', maxSize, 1, MAX_SET_SIZE);
  checkInteger('maxOdd', maxOdd, 0, LIMITS.rows);
  return { maxSize, maxOdd };
}

/** One set of each orbit, and whether those are all. */
export async function classicalOrbits({ matrix }: Factor, range: ClassicalRange, limits: SearchLimits) {
  const { orbits, counts, complete } = await findTrappingSets(Code.of(matrix), {
    ...range,
    ...limits,
    list: true,
  });
  const unlisted = sumOf(Object.values(counts)) - sumOf(orbits.map(({ multiplicity }) => multiplicity));
  return { orbits, complete: complete && unlisted === 0 };
}

/** The size of the cyclic shifts that keep both halves, and each qubit's kind. */
function symmetryOf({ hx, hz }: QuantumCode, kinds: Uint8Array): number {
  const size = hx?.circulantSize ?? 1;
  const keepsKinds = kinds.every((kind, qubit) => kind === kinds[qubit - (qubit % size)]);
  return size === hz?.circulantSize && kinds.length % size === 0 && keepsKinds ? size : 1;
}

function* stabilizerSets(code: QuantumCode, kinds: Uint8Array, maxGenerators: number): Generator<Candidate> {
  const circulantSize = symmetryOf(code, kinds);
  for (let count = 1; count <= maxGenerators; count++) {
    const formOf = conciseForms(kinds, count);
    // X generators trap X errors, which the other half's checks see.
    for (const [half, { matrix }] of (code.halves ?? []).toReversed().entries()) {
      for (const { rows, multiplicity } of generatorOrbits(matrix, count, circulantSize)) {
        const owners = ownersOf(matrix, rows);
        const qubits = [...owners.keys()].sort((a, b) => a - b);
        const findTrap = (traps: Traps) => traps.inGenerators(owners, count);
        if (qubits.length > 0)
          yield { half, origin: 'stabilizer', form: formOf(owners), qubits, multiplicity, findTrap };
      }
    }
  }
}

type Orbits = Awaited<ReturnType<typeof classicalOrbits>>['orbits'];

function* inheritedSets({ copies }: Factor, kind: number, orbits: Orbits): Generator<Candidate> {
  for (const { bits, size, odd, multiplicity } of orbits) {
    for (const copy of copies) {
      const qubits = bits.map((bit) => copy.qubits[bit]).sort((a, b) => a - b);
      const findTrap = (traps: Traps) => traps.inClassicalSet(qubits);
      const origin = kind === VV ? 'VV' : 'CC';
      yield { half: copy.half, origin, form: `${size},${odd}`, qubits, multiplicity, findTrap };
    }
  }
}

/** Counts the sets that generators induce and, given a range, those that the classical codes pass on, and decodes each. */
export async function findProductTrappingSets(
  code: QuantumCode,
  options: ProductSetOptions = {},
): Promise<ProductSets> {
  checkSearchOptions(options, ['maxGenerators', 'maxSize', 'maxOdd', 'list']);
  const { maxGenerators = DEFAULT_GENERATORS, list = false } = options;
  checkInteger('maxGenerators', maxGenerators, 0, MAX_GENERATORS);
  checkBoolean('list', list);
  const range = (options.maxSize ?? options.maxOdd) === undefined ? undefined : checkClassicalRange(options);
  const budget = new SearchBudget(options);
  const kinds = qubitKindsOf(checkQuantumCode(code), 'the search for trapping sets');
  const traps = await Promise.all(
    (code.halves as readonly Half[]).map((half) => openTraps(code, half, kinds)),
  );
  const classes = new Map<string, ProductSetClass>();

  /** Returns whether the time sufficed. */
  const count = async (candidates: Iterable<Candidate>) => {
    for (const { half, origin, form, qubits, multiplicity, findTrap } of candidates) {
      const key = `${ERRORS[half]} errors, ${origin} ${form}`;
      if (!(await budget.allows(() => `${key}: ${classes.get(key)?.sets ?? 0} sets`))) return false;
      const tally = classes.getOrInsertComputed(key, () => ({
        errors: ERRORS[half],
        origin,
        form,
        size: qubits.length,
        sets: 0,
        trapping: 0,
        confined: 0,
        escaped: 0,
        ...(list && { orbits: [] }),
      }));
      tally.sets += multiplicity;
      const trap = findTrap(traps[half]);
      if (!trap) continue;
      tally.trapping += multiplicity;
      if (trap.spill.length === 0) tally.confined += multiplicity;
      if (traps[half].isEscaped(trap.error)) tally.escaped += multiplicity;
      tally.example ??= { qubits, ...trap, multiplicity };
      if (tally.orbits && tally.orbits.length < DEFAULT_MAX_LISTED)
        tally.orbits.push({ qubits, ...trap, multiplicity });
    }
    return true;
  };

  let complete = await count(stabilizerSets(code, kinds, maxGenerators));
  for (const kind of range ? [VV, CC] : []) {
    for (const factor of factorsOf(code, kinds, kind)) {
      const found = await classicalOrbits(factor, range as ClassicalRange, budget.share(0.5));
      complete = (await count(inheritedSets(factor, kind, found.orbits))) && found.complete && complete;
    }
  }
  return { classes: [...classes.values()].sort((a, b) => a.errors.localeCompare(b.errors)), complete };
}
