/** A quasi-cyclic matrix, spelt out so that it cannot change when the search that found it does. */
export interface Preset {
  readonly circulantSize: number;
  readonly blockColumns: number;
  /** Each block row's circulants, as `column:shift`. */
  readonly blockRows: readonly string[];
}
