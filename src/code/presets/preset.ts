/** A quasi-cyclic matrix, spelt out so that it cannot change when the search that found it does. */
export interface Preset {
  readonly circulantSize: number;
  /** In each block row a dot is a zero block, and a shift is in hex, with as many digits as the largest needs. */
  readonly blockRows: readonly string[];
}

/** The iterations of the last resort for a flash code. More save hardly any further frame. */
export const FLASH_LAST_RESORT = 100;
