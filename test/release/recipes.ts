// What a preset or recipe names. Users store data under these names, so none of it may change.
import { createHash } from 'node:crypto';
import { codeFromRecipe, listRecipes } from '../../src/construct/index.ts';
import { presetCode, presetNames } from '../../src/index.ts';
import { listQuantumRecipes, quantumCodeFromRecipe } from '../../src/topics/quantum/index.ts';

/** Of lists of whole numbers, each as its length and its entries in decimal. */
function hashOf(lists) {
  const hash = createHash('sha256');
  for (const list of lists) hash.update(`${list.length}:${list.join()};`);
  return hash.digest('hex').slice(0, 24);
}

const rowsOf = (count, row) => Array.from({ length: count }, (_, index) => row(index));

/** A non-binary code is its binary image here, which shows its labels and its field. */
export function describeCode(name) {
  const code = presetNames().includes(name) ? presetCode(name) : codeFromRecipe(name);
  return {
    n: code.n,
    k: code.k,
    matrix: hashOf(rowsOf(code.m, (row) => code.row(row))),
    informationPositions: hashOf([code.informationPositions]),
    punctured: hashOf([code.punctured]),
  };
}

export function describeQuantumCode(recipe) {
  const code = quantumCodeFromRecipe(recipe);
  const supportOf = (paulis) => Array.from(paulis).flatMap((pauli, qubit) => (pauli ? [qubit, pauli] : []));
  return { n: code.n, m: code.m, checks: hashOf(rowsOf(code.m, (row) => supportOf(code.check(row)))) };
}

/** `family key=` for every key that a recipe takes. */
export function recipeKeys() {
  const { families, modifiers } = listRecipes();
  const keysOf = (kind, listings) =>
    listings.flatMap(({ name, keys }) => Object.keys(keys).map((key) => `${kind} ${name} ${key}=`));
  return [
    ...keysOf('family', families),
    ...keysOf('modifier', modifiers),
    ...keysOf('quantum', listQuantumRecipes()),
  ];
}
