import {
  checkArray,
  checkChoice,
  checkIndex,
  checkInteger,
  checkList,
  describeValue,
} from '../algebra/checks.ts';

/** QLC. It also lets the bits of eight cells fit one 32-bit word. */
const MAX_PAGES = 4;

/** Each byte's bits moved apart, one to a nibble. */
const BITS_TO_NIBBLES = Int32Array.from({ length: 256 }, (_, byte) => {
  let nibbles = 0;
  for (let bit = 0; bit < 8; bit++) nibbles |= ((byte >>> bit) & 1) << (4 * bit);
  return nibbles;
});

/** For each read level from 1, the one page that toggles there. */
function pagesByLevel(toggleLevels: readonly (readonly number[])[]): number[] {
  const levelCount = 2 ** toggleLevels.length - 1;
  const pages = new Array<number>(levelCount).fill(-1);
  for (const [page, levels] of toggleLevels.entries()) {
    for (const level of levels) {
      checkInteger(`a toggle level of page ${page}`, level, 1, levelCount);
      if (pages[level - 1] >= 0) {
        throw new RangeError(`a Gray map must list each level once, got level ${level} twice`);
      }
      pages[level - 1] = page;
    }
  }
  const missing = pages.indexOf(-1) + 1;
  if (missing > 0) {
    throw new RangeError(`a Gray map must list each level from 1 to ${levelCount}, got no level ${missing}`);
  }
  return pages;
}

/**
 * Which bit of each page a cell state stands for. State 0 is erased and is all ones; level i lies between
 * states i - 1 and i; page 0 is the lower page.
 */
export class GrayMap {
  /** The number of levels that each page reads, such as `2-3-2`. */
  readonly name: string;
  /** For each page, the levels at which its bit changes, ascending. */
  readonly toggleLevels: readonly (readonly number[])[];
  readonly pageCount: number;
  readonly stateCount: number;
  /** A label holds a cell's bits, that of page p in bit p. */
  readonly #labelOfState: Uint8Array;
  readonly #stateOfLabel: Uint8Array;

  constructor(toggleLevels: readonly (readonly number[])[]) {
    if (!Array.isArray(toggleLevels) || !Array.from(toggleLevels).every(Array.isArray)) {
      throw new TypeError(
        `toggleLevels must hold an array of levels per page, got ${describeValue(toggleLevels)}`,
      );
    }
    this.pageCount = checkInteger('the number of pages', toggleLevels.length, 1, MAX_PAGES);
    this.stateCount = 2 ** this.pageCount;

    const labels = [this.stateCount - 1];
    for (const page of pagesByLevel(toggleLevels)) {
      const label = labels[labels.length - 1] ^ (1 << page);
      if (labels.includes(label)) {
        const states = `${labels.indexOf(label)} and ${labels.length}`;
        throw new RangeError(
          `a Gray map must give each state its own bits, got the same for states ${states}`,
        );
      }
      labels.push(label);
    }
    this.#labelOfState = Uint8Array.from(labels);
    this.#stateOfLabel = Uint8Array.from(labels, (_, label) => labels.indexOf(label));
    this.toggleLevels = Object.freeze(
      toggleLevels.map((levels) => Object.freeze([...levels].sort((a, b) => a - b))),
    );
    this.name = toggleLevels.map((levels) => levels.length).join('-');
    Object.freeze(this);
  }

  /** The bit that a cell in `state` holds for `page`. */
  bit(state: number, page: number): number {
    checkIndex('state', state, this.stateCount);
    checkIndex('page', page, this.pageCount);
    return (this.#labelOfState[state] >>> page) & 1;
  }

  /** One state per cell from pages of equal length. Cell i holds bit i of each page, most significant first. */
  toStates(pages: readonly Uint8Array[], out?: Uint8Array): Uint8Array {
    const pageBytes = checkPages(pages, this.pageCount);
    if (out !== undefined) checkArray('out', out, Uint8Array, 8 * pageBytes);
    const states = out ?? new Uint8Array(8 * pageBytes);
    const { pageCount } = this;
    const stateOfLabel = this.#stateOfLabel;
    for (let byte = 0; byte < pageBytes; byte++) {
      let labels = 0;
      for (let page = 0; page < pageCount; page++) labels |= BITS_TO_NIBBLES[pages[page][byte]] << page;
      for (let cell = 8 * byte + 7; cell >= 8 * byte; cell--, labels >>= 4)
        states[cell] = stateOfLabel[labels & 15];
    }
    return states;
  }

  /** The pages that cells in `states` hold: the inverse of `toStates`. */
  toPages(states: Uint8Array): Uint8Array[] {
    checkArray('states', states, Uint8Array);
    if (states.length % 8 !== 0) {
      throw new RangeError(`states must have a length that is a multiple of 8, got ${states.length}`);
    }
    const pages = this.toggleLevels.map(() => new Uint8Array(states.length / 8));
    for (let cell = 0; cell < states.length; cell++) {
      if (states[cell] >= this.stateCount) checkIndex(`states[${cell}]`, states[cell], this.stateCount);
      const label = this.#labelOfState[states[cell]];
      for (let page = 0; page < pages.length; page++) {
        pages[page][cell >>> 3] |= ((label >>> page) & 1) << (7 - (cell & 7));
      }
    }
    return pages;
  }
}

/** Checks the pages of one word line, and returns their common length in bytes. */
export function checkPages(pages: readonly Uint8Array[], pageCount: number, pageBytes?: number): number {
  checkList('pages', pages);
  if (pages.length !== pageCount) {
    throw new RangeError(`a word line must have ${pageCount} pages, got ${pages.length}`);
  }
  for (let page = 0; page < pageCount; page++)
    checkArray(`page ${page}`, pages[page], Uint8Array, pageBytes ?? pages[0]?.length);
  return pages[0].length;
}

export type GrayMapName = '1' | '1-2' | '1-2-4' | '2-3-2' | '1-3-3' | '4-4-3-4';

export const GRAY_MAPS: Readonly<Record<GrayMapName, GrayMap>> = Object.freeze({
  '1': new GrayMap([[1]]),
  '1-2': new GrayMap([[2], [1, 3]]),
  '1-2-4': new GrayMap([[4], [2, 6], [1, 3, 5, 7]]),
  '2-3-2': new GrayMap([
    [1, 5],
    [2, 4, 6],
    [3, 7],
  ]),
  '1-3-3': new GrayMap([[4], [1, 3, 6], [2, 5, 7]]),
  // Recalled, not checked against a source.
  '4-4-3-4': new GrayMap([
    [1, 4, 6, 11],
    [3, 7, 9, 13],
    [2, 8, 14],
    [5, 10, 12, 15],
  ]),
});

/** A map or the name of one, for the same kind of cell as `fallback`. */
export function chooseGrayMap(name: string, choice: unknown, fallback: GrayMap): GrayMap {
  const { pageCount } = fallback;
  if (choice === undefined) return fallback;
  if (choice instanceof GrayMap) {
    if (choice.pageCount === pageCount) return choice;
    throw new RangeError(`${name} must have ${pageCount} pages, got ${choice.pageCount}`);
  }
  const names = (Object.keys(GRAY_MAPS) as GrayMapName[]).filter(
    (each) => GRAY_MAPS[each].pageCount === pageCount,
  );
  return GRAY_MAPS[checkChoice(name, choice, names)];
}
