import { checkInteger } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import type { Parameters } from '../../../construct/recipes/parameters.ts';
import type { QuantumCode } from '../code/code.ts';
import { bicycleCode, bicycleLikeCode, checkEven, randomShifts, tanLiCode } from '../construct/bicycles.ts';
import { blockDesignCode, perfumeCode } from '../construct/designs.ts';
import { checkBuildSize, MAX_QUBITS } from '../construct/size.ts';
import type { QuantumFamilies } from './family.ts';

/** Testing that checks commute takes time in the square of their weight. */
const MAX_CIRCULANT_WEIGHT = 128;

const randomOf = (parameters: Parameters) => new Random(parameters.optional('seed') ?? 1);
const sizeOf = (parameters: Parameters) => checkInteger('l', parameters.required('l'), 1, MAX_QUBITS);
const weightOf = (parameters: Parameters) =>
  checkInteger('weight', parameters.required('weight'), 1, MAX_CIRCULANT_WEIGHT);

function refuseBeside(parameters: Parameters, given: string, others: readonly string[]): void {
  const other = others.find((key) => parameters.has(key));
  if (other && parameters.has(given)) throw new RangeError(`the recipe takes ${given} or ${other}, not both`);
}

function bicycle(parameters: Parameters): QuantumCode {
  refuseBeside(parameters, 'a', ['weight', 'seed']);
  refuseBeside(parameters, 'remove', ['k']);
  const n = checkEven('n', parameters.required('n'), [2, MAX_QUBITS]);
  const drawn = () => {
    const weight = checkEven('weight', parameters.required('weight'), [
      2,
      Math.min(n, 2 * MAX_CIRCULANT_WEIGHT),
    ]);
    return randomShifts(n / 2, weight / 2, randomOf(parameters));
  };
  const removed = parameters.list('remove') ?? checkEven('k', parameters.required('k'), [0, n - 2]) / 2;
  return bicycleCode(n / 2, parameters.list('a') ?? drawn(), removed);
}

function bicycleLike(parameters: Parameters): QuantumCode {
  refuseBeside(parameters, 'a', ['blocks', 'weight', 'seed']);
  const size = sizeOf(parameters);
  const given = parameters.matrix('a');
  if (given) return bicycleLikeCode(size, given);
  const length = checkEven('blocks', parameters.required('blocks'), [2, MAX_QUBITS]);
  const [weight, random] = [weightOf(parameters), randomOf(parameters)];
  checkBuildSize(length * size, 2 * length * size * weight);
  return bicycleLikeCode(
    size,
    Array.from({ length }, () => randomShifts(size, weight, random)),
  );
}

function tanLi(parameters: Parameters): QuantumCode {
  const form = parameters.choice('form', ['a', 'b']) ?? parameters.missing('form', 'a or form=b');
  const length = checkInteger('blocks', parameters.optional('blocks') ?? 1, 1, MAX_QUBITS);
  const [size, weight, random] = [sizeOf(parameters), weightOf(parameters), randomOf(parameters)];
  checkBuildSize(2 * length * size, (form === 'a' ? 8 : 4) * length * size * weight);
  const shuffled = () => random.shuffle([...Array(size).keys()]);
  const shared = parameters.choice('permutations', ['own', 'shared']) === 'shared' ? shuffled() : undefined;
  const blocks = Array.from({ length }, () => ({
    x: randomShifts(size, weight, random),
    z: randomShifts(size, weight, random),
    permutation: shared ?? shuffled(),
  }));
  return tanLiCode(form, size, blocks);
}

export const DESIGN_FAMILIES: QuantumFamilies = {
  bicycle: {
    summary: 'bicycle code: H_X = H_Z is a circulant beside its transpose, less some rows',
    keys: {
      n: 'qubits',
      k: 'logical qubits, or more if the rows left are dependent',
      weight: 'of a check',
      seed: '(default: 1)',
      a: "instead of weight: the ones of the circulant's first row, from 0",
      remove: 'instead of k: the rows to remove, from 0',
    },
    example: 'bicycle:n=400,k=200,weight=20',
    build: bicycle,
  },
  'bicycle-like': {
    summary: 'CSS code of circulants in a row, which H_Z has transposed and in another order',
    keys: {
      l: 'circulant size',
      blocks: 'circulants, an even number',
      weight: 'of each',
      seed: '(default: 1)',
      a: "instead: the ones of each circulant's first row, with circulants joined by _",
    },
    example: 'bicycle-like:l=100,blocks=4,weight=5',
    build: bicycleLike,
  },
  'block-design': {
    summary: "H_X = H_Z on t(6t + 1) qubits, from Bose's design with blocks of four",
    keys: {
      t: '6t + 1 is a prime power',
      alpha: 'a primitive root, if that is a prime (default: the least)',
    },
    example: 'block-design:t=10',
    build: (parameters) => blockDesignCode(parameters.required('t'), parameters.optional('alpha')),
  },
  perfume: {
    summary: "Hagiwara and Imai's quasi-cyclic CSS code on 2p ord(sigma) qubits, with no 4-cycle in a half",
    keys: {
      p: 'circulant size',
      sigma: 'coprime to p, as is each sigma^i - 1 but 0',
      tau: 'coprime to p, and no power of sigma',
      j: 'block rows of H_X (default: the order of sigma)',
      k: 'those of H_Z (default: j)',
    },
    example: 'perfume:p=23,sigma=8,tau=20,j=6',
    build(parameters) {
      const [p, sigma, tau] = ['p', 'sigma', 'tau'].map((key) => parameters.required(key));
      return perfumeCode({ p, sigma, tau }, parameters.optional('j'), parameters.optional('k'));
    },
  },
  'tan-li': {
    summary: "Tan and Li's non-CSS codes of random circulants and permutations, on 2 l blocks qubits",
    keys: {
      form: 'a, with 2l checks, or b, with l',
      l: 'circulant size',
      blocks: '(default: 1)',
      weight: 'of each circulant',
      permutations: 'own (the default), one for each block, or shared',
      seed: '(default: 1)',
    },
    example: 'tan-li:form=a,l=100,blocks=2,weight=3',
    build: tanLi,
  },
};
