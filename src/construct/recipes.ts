/** Recipes such as `qc:z=64,rows=6,cols=24`, so that one string can name a constructed code. */
import { checkChoice, describeValue } from '../algebra/checks.ts';
import type { Code } from '../code/code.ts';
import { puncture, shorten } from '../code/modify.ts';
import { presetCode, presetNames } from '../code/presets/index.ts';
import { quasiCyclicCode } from './quasi-cyclic.ts';

/** A recipe's values. Each is a list, because `4/5` is one. */
class Parameters {
  readonly #values = new Map<string, number[]>();

  constructor(text: string, known: readonly string[]) {
    for (const pair of text.split(',')) {
      const match = /^\s*(\w+)\s*=\s*(\d+(?:\/\d+)*)\s*$/.exec(pair);
      if (!match)
        throw new RangeError(`a recipe takes key=number or key=list/of/numbers, got ${describeValue(pair)}`);
      const key = checkChoice('a key of this recipe', match[1], known);
      if (this.#values.has(key)) throw new RangeError(`the recipe sets ${key} twice`);
      this.#values.set(key, match[2].split('/').map(Number));
    }
  }

  list(key: string): number[] | undefined {
    return this.#values.get(key);
  }

  optional(key: string): number | undefined {
    const values = this.list(key);
    if (values && values.length > 1) throw new RangeError(`${key} takes one number, got ${values.length}`);
    return values?.[0];
  }

  required(key: string): number {
    const value = this.optional(key);
    if (value === undefined) throw new RangeError(`the recipe needs ${key}=NUMBER`);
    return value;
  }
}

interface Family {
  readonly keys: readonly string[];
  build(parameters: Parameters): Code;
}

const FAMILIES: Record<string, Family> = {
  qc: {
    keys: ['z', 'rows', 'cols', 'weight', 'gap', 'seed'],
    build: (parameters) =>
      quasiCyclicCode({
        circulantSize: parameters.required('z'),
        blockRows: parameters.required('rows'),
        blockColumns: parameters.required('cols'),
        columnWeight: parameters.list('weight'),
        gap: parameters.optional('gap'),
        seed: parameters.optional('seed'),
      }),
  },
  ...Object.fromEntries(presetNames().map((name) => [name, { keys: [], build: () => presetCode(name) }])),
};

/** Builds `family:key=value,...`. Every family, and every preset, also takes `shorten` and `puncture`. */
export function codeFromRecipe(recipe: string): Code {
  const colon = typeof recipe === 'string' ? recipe.indexOf(':') : -1;
  if (colon < 0)
    throw new RangeError(`a recipe looks like family:key=value,..., got ${describeValue(recipe)}`);
  const family = FAMILIES[checkChoice('the family', recipe.slice(0, colon), Object.keys(FAMILIES))];
  const parameters = new Parameters(recipe.slice(colon + 1), [...family.keys, 'shorten', 'puncture']);
  let code = family.build(parameters);
  if (parameters.optional('shorten')) code = shorten(code, parameters.required('shorten'));
  if (parameters.optional('puncture')) code = puncture(code, parameters.required('puncture'));
  return code.named(recipe);
}
