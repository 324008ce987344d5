import { checkEven } from '../../../algebra/check-kind.ts';
import { checkInteger } from '../../../algebra/checks.ts';
import type { ValuesOf } from '../../../algebra/options.ts';
import { Random } from '../../../algebra/random.ts';
import { family } from '../../../construct/recipes/family.ts';
import {
  choiceKey,
  listKey,
  matrixKey,
  missing,
  refuseBeside,
  required,
  SEED_KEY,
  wholeKey,
} from '../../../construct/recipes/keys.ts';
import type { QuantumCode } from '../code/code.ts';
import { bicycleCode, bicycleLikeCode, randomShifts, tanLiCode } from '../construct/bicycles.ts';
import { blockDesignCode, perfumeCode } from '../construct/designs.ts';
import { checkBuildSize, MAX_QUBITS } from '../construct/size.ts';

/** Testing that checks commute takes time in the square of their weight. */
const MAX_CIRCULANT_WEIGHT = 128;

const BICYCLE_KEYS = {
  n: required(wholeKey('n', 'qubits')),
  k: wholeKey('k', 'logical qubits, or more if the rows left are dependent'),
  weight: wholeKey('weight', 'of a check'),
  seed: SEED_KEY,
  a: listKey('a', "instead of weight: the ones of the circulant's first row, from 0"),
  remove: listKey('remove', 'instead of k: the rows to remove, from 0'),
};

function bicycle(values: ValuesOf<typeof BICYCLE_KEYS>): QuantumCode {
  refuseBeside(BICYCLE_KEYS, values, 'a', ['weight', 'seed']);
  refuseBeside(BICYCLE_KEYS, values, 'remove', ['k']);
  const n = checkEven('n', values.n, [2, MAX_QUBITS]);
  const drawn = () => {
    const most = Math.min(n, 2 * MAX_CIRCULANT_WEIGHT);
    const weight = checkEven('weight', values.weight ?? missing(BICYCLE_KEYS.weight), [2, most]);
    return randomShifts(n / 2, weight / 2, new Random(values.seed ?? 1));
  };
  const removed = values.remove ?? checkEven('k', values.k ?? missing(BICYCLE_KEYS.k), [0, n - 2]) / 2;
  return bicycleCode(n / 2, values.a ?? drawn(), removed);
}

const BICYCLE_LIKE_KEYS = {
  l: required(wholeKey('l', 'circulant size')),
  blocks: wholeKey('blocks', 'circulants, an even number'),
  weight: wholeKey('weight', 'of each'),
  seed: SEED_KEY,
  a: matrixKey('a', "instead: the ones of each circulant's first row, with circulants joined by _"),
};

function bicycleLike(values: ValuesOf<typeof BICYCLE_LIKE_KEYS>): QuantumCode {
  refuseBeside(BICYCLE_LIKE_KEYS, values, 'a', ['blocks', 'weight', 'seed']);
  const size = checkInteger('l', values.l, 1, MAX_QUBITS);
  if (values.a) return bicycleLikeCode(size, values.a);
  const {
    blocks = missing(BICYCLE_LIKE_KEYS.blocks),
    weight = missing(BICYCLE_LIKE_KEYS.weight),
    seed = 1,
  } = values;
  const length = checkEven('blocks', blocks, [2, MAX_QUBITS]);
  checkBuildSize(length * size, 2 * length * size * checkInteger('weight', weight, 1, MAX_CIRCULANT_WEIGHT));
  const random = new Random(seed);
  const circulants = Array.from({ length }, () => randomShifts(size, weight, random));
  return bicycleLikeCode(size, circulants);
}

export const DESIGN_FAMILIES = {
  bicycle: family({
    summary: 'bicycle code: H_X = H_Z is a circulant beside its transpose, less some rows',
    keys: BICYCLE_KEYS,
    example: 'bicycle:n=400,k=200,weight=20',
    build: bicycle,
  }),
  'bicycle-like': family({
    summary: 'CSS code of circulants in a row, which H_Z has transposed and in another order',
    keys: BICYCLE_LIKE_KEYS,
    example: 'bicycle-like:l=100,blocks=4,weight=5',
    build: bicycleLike,
  }),
  'block-design': family({
    summary: "H_X = H_Z on t(6t + 1) qubits, from Bose's design with blocks of four",
    keys: {
      t: required(wholeKey('t', '6t + 1 is a prime power')),
      alpha: wholeKey('alpha', 'a primitive root, if that is a prime (default: the least)'),
    },
    example: 'block-design:t=10',
    build: ({ t, alpha }) => blockDesignCode(t, alpha),
  }),
  perfume: family({
    summary: "Hagiwara and Imai's quasi-cyclic CSS code on 2p ord(sigma) qubits, with no 4-cycle in a half",
    keys: {
      p: required(wholeKey('p', 'circulant size')),
      sigma: required(wholeKey('sigma', 'coprime to p, as is each sigma^i - 1 but 0')),
      tau: required(wholeKey('tau', 'coprime to p, and no power of sigma')),
      j: wholeKey('j', 'block rows of H_X (default: the order of sigma)'),
      k: wholeKey('k', 'those of H_Z (default: j)'),
    },
    example: 'perfume:p=23,sigma=8,tau=20,j=6',
    build: ({ j, k, ...perfume }) => perfumeCode(perfume, j, k),
  }),
  'tan-li': family({
    summary: "Tan and Li's non-CSS codes of random circulants and permutations, on 2 l blocks qubits",
    keys: {
      form: required(choiceKey('form', ['a', 'b'], 'a, with 2l checks, or b, with l')),
      size: required(wholeKey('l', 'circulant size')),
      blocks: wholeKey('blocks', '(default: 1)'),
      weight: required(wholeKey('weight', 'of each circulant')),
      permutations: choiceKey(
        'permutations',
        ['own', 'shared'],
        'own (the default), one for each block, or shared',
      ),
      seed: SEED_KEY,
    },
    example: 'tan-li:form=a,l=100,blocks=2,weight=3',
    build({ form, size, blocks = 1, weight, permutations, seed = 1 }) {
      const qubits =
        2 * checkInteger('blocks', blocks, 1, MAX_QUBITS) * checkInteger('l', size, 1, MAX_QUBITS);
      checkBuildSize(
        qubits,
        (form === 'a' ? 4 : 2) * qubits * checkInteger('weight', weight, 1, MAX_CIRCULANT_WEIGHT),
      );
      const random = new Random(seed);
      const shuffled = () => random.shuffle([...Array(size).keys()]);
      const shared = permutations === 'shared' ? shuffled() : undefined;
      const drawn = Array.from({ length: blocks }, () => ({
        x: randomShifts(size, weight, random),
        z: randomShifts(size, weight, random),
        permutation: shared ?? shuffled(),
      }));
      return tanLiCode(form, size, drawn);
    },
  }),
};
