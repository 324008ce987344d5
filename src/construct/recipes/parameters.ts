import { checkChoice, describeValue } from '../../algebra/checks.ts';

const WHOLE = /^-?\d+$/;
const DECIMAL = /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/;

/** The `key=value,...` of a recipe. A reader gives undefined for a key that is not set. */
export class Parameters {
  readonly #values = new Map<string, string>();

  constructor(text: string, known: readonly string[]) {
    for (const pair of text.trim() === '' ? [] : text.split(',')) {
      const match = /^\s*([\w-]+)\s*=\s*([^\s=]+)\s*$/.exec(pair);
      if (!match) throw new RangeError(`a recipe takes key=value,..., got ${describeValue(pair)}`);
      const key = checkChoice('a key of this recipe', match[1], known);
      if (this.#values.has(key)) throw new RangeError(`the recipe sets ${key} twice`);
      this.#values.set(key, match[2]);
    }
  }

  has(key: string): boolean {
    return this.#values.has(key);
  }

  /** The value as it was written. */
  text(key: string): string | undefined {
    return this.#values.get(key);
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    return this.has(key) ? checkChoice(key, this.text(key), choices) : undefined;
  }

  /** One whole number. */
  optional(key: string): number | undefined {
    const values = this.list(key);
    if (values && values.length > 1) throw new RangeError(`${key} takes one number, got ${values.length}`);
    return values?.[0];
  }

  required(key: string): number {
    return this.optional(key) ?? this.missing(key);
  }

  /** For `parameters.list(key) ?? parameters.missing(key, 'LIST')`. */
  missing(key: string, shape = 'NUMBER'): never {
    throw new RangeError(`the recipe needs ${key}=${shape}`);
  }

  /** Whole numbers such as `4/4/5`. */
  list(key: string): number[] | undefined {
    return this.text(key)
      ?.split('/')
      .map((item) => this.#number(key, item, WHOLE, 'a whole number, or a list such as 4/4/5'));
  }

  /** Rows of equal length such as `2/1/1_1/1/1`. */
  matrix(key: string): number[][] | undefined {
    const rows = this.text(key)
      ?.split('_')
      .map((row) => row.split('/').map((item) => this.#number(key, item, WHOLE, 'rows such as 2/1/1_1/1/1')));
    const odd = rows?.find((row) => row.length !== rows[0].length);
    if (rows && odd)
      throw new RangeError(`each row of ${key} must have ${rows[0].length} entries, got ${odd.length}`);
    return rows;
  }

  /** Degrees with their shares, such as `2:0.25/3:0.75`. A degree alone has the share 1. */
  shares(key: string): Record<number, number> | undefined {
    const items = this.text(key)?.split('/');
    if (!items) return undefined;
    const shape = 'degrees with their shares, such as 2:0.25/3:0.75';
    const shares: Record<number, number> = {};
    for (const item of items) {
      const [degreeText, ...shareText] = item.split(':');
      const degree = this.#number(key, degreeText, WHOLE, shape);
      if (degree in shares) throw new RangeError(`${key} lists the degree ${degree} twice`);
      shares[degree] = shareText.length === 0 ? 1 : this.#number(key, shareText.join(':'), DECIMAL, shape);
    }
    return shares;
  }

  #number(key: string, item: string, pattern: RegExp, shape: string): number {
    if (pattern.test(item)) return Number(item) + 0;
    throw new RangeError(`${key} takes ${shape}, got ${describeValue(this.text(key))}`);
  }
}
