import { checkChoice, checkInteger, checkOptions, describeValue } from '../../algebra/checks.ts';
import { GaloisField } from '../../algebra/galois-field.ts';
import { complement, type SparseMatrix, selectColumns } from '../../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../../code/code.ts';
import { LIMITS } from '../../code/limits.ts';
import { puncture } from '../../code/modify.ts';

export const FIELD_SIZES = [4, 8, 16, 32, 64, 128, 256] as const;

export interface NonBinaryOptions {
  /** A label for reports. */
  name?: string;
  /** Primitive, with its coefficients as bits: 0x13 is x^4 + x + 1. By default the least one. */
  polynomial?: number;
}

export function checkFieldSize(fieldSize: unknown): number {
  if (typeof fieldSize !== 'number')
    throw new TypeError(`the field size must be a number, got ${describeValue(fieldSize)}`);
  return Number(checkChoice('the field size', String(fieldSize), FIELD_SIZES.map(String)));
}

/** For each label and each bit of a product with it, the bits of the other factor that it sums. */
function productTerms(field: GaloisField): number[][][] {
  const places = Array.from({ length: field.degree }, (_, bit) => 1 << (field.degree - 1 - bit));
  return Array.from({ length: field.size }, (_, label) =>
    places.map((result) =>
      places.flatMap((place, bit) => (field.multiply(label, place) & result ? bit : [])),
    ),
  );
}

function imageOf(graph: SparseMatrix, field: GaloisField, labels: Uint8Array): SparseMatrix {
  const bits = field.degree;
  const terms = productTerms(field);
  const onesOf = terms.map((rows) => rows.flat().length);
  const edges = labels.reduce((sum, label) => sum + onesOf[label], 0);
  checkInteger('the number of ones in the binary image', edges, 1, LIMITS.edges);
  const rowStart = new Uint32Array(bits * graph.rowCount + 1);
  const columns = new Uint32Array(edges);
  for (let row = 0, filled = 0; row < graph.rowCount; row++) {
    for (let bit = 0; bit < bits; bit++) {
      for (let entry = graph.rowStart[row]; entry < graph.rowStart[row + 1]; entry++)
        for (const term of terms[labels[entry]][bit]) columns[filled++] = bits * graph.columns[entry] + term;
      rowStart[bits * row + bit + 1] = filled;
    }
  }
  return { rowCount: bits * graph.rowCount, columnCount: bits * graph.columnCount, rowStart, columns };
}

/**
 * A code over GF(2^p): a graph with a non-zero label on each edge. As a `Code` it is its binary image, so n, k
 * and m count bits, and a codec encodes it. Symbol s is bits sp to sp + p - 1, most significant first.
 */
export class NonBinaryCode extends Code {
  /** H without its labels: one column for each symbol. Cycles and trapping sets are those of this graph. */
  readonly graph: Code;
  /** One for each one of `graph`, row by row. An element is a polynomial in α, with its coefficients as bits. */
  readonly labels: Uint8Array;
  /** @internal */
  readonly field: GaloisField;

  private constructor(graph: Code, field: GaloisField, labels: Uint8Array, name: string | undefined) {
    const bits = field.degree;
    const punctured = Uint32Array.from(
      { length: bits * graph.punctured.length },
      (_, index) => bits * graph.punctured[Math.floor(index / bits)] + (index % bits),
    );
    super(imageOf(graph.matrix, field, labels), { name, punctured });
    this.graph = graph;
    this.labels = labels;
    this.field = field;
  }

  /** The graph's punctured positions are punctured symbols. */
  static fromGraph(
    graph: Code,
    fieldSize: number,
    labels: ArrayLike<number>,
    options: NonBinaryOptions = {},
  ): NonBinaryCode {
    if (checkCode(graph) instanceof NonBinaryCode)
      throw new TypeError('the graph must be a binary code, got one that has labels already');
    checkOptions('options', options, ['name', 'polynomial']);
    const field = new GaloisField(checkFieldSize(fieldSize), { polynomial: options.polynomial });
    if (labels?.length !== graph.edges) {
      const actual = labels?.length ?? describeValue(labels);
      throw new RangeError(`labels must have ${graph.edges} entries, one for each edge, got ${actual}`);
    }
    const checked = Uint8Array.from(labels, (label) => checkInteger('a label', label, 1, fieldSize - 1));
    return new NonBinaryCode(graph, field, checked, options.name);
  }

  get fieldSize(): number {
    return this.field.size;
  }

  get bitsPerSymbol(): number {
    return this.field.degree;
  }

  /** Symbols in a codeword. */
  get symbolCount(): number {
    return this.graph.n;
  }

  /** Symbols of data. They take whole symbols of a codeword, whatever the rank of H. */
  get dataSymbols(): number {
    return this.k / this.bitsPerSymbol;
  }

  /** The primitive polynomial that α is a root of. */
  get polynomial(): number {
    return this.fieldSize + this.field.power(this.bitsPerSymbol);
  }

  /** The same graph and field with other labels. */
  withLabels(labels: ArrayLike<number>): NonBinaryCode {
    return NonBinaryCode.fromGraph(this.graph, this.fieldSize, labels, { polynomial: this.polynomial });
  }

  #dataSymbolPositions(): Uint32Array {
    const bits = this.bitsPerSymbol;
    return this.informationPositions.filter((bit) => bit % bits === 0).map((bit) => bit / bits);
  }

  /** @internal */
  shortenSymbols(count: number): NonBinaryCode {
    const { graph, fieldSize, polynomial, symbolCount, dataSymbols } = this;
    checkInteger('the number of symbols to shorten', count, 0, dataSymbols - 1);
    const kept = complement(symbolCount, this.#dataSymbolPositions().subarray(0, count));
    const [isKept, wasPunctured] = [new Set(kept), new Set(graph.punctured)];
    const punctured = Array.from(kept.keys()).filter((symbol) => wasPunctured.has(kept[symbol]));
    const labels = this.labels.filter((_, edge) => isKept.has(graph.matrix.columns[edge]));
    const shortened = Code.of(selectColumns(graph.matrix, kept), { punctured });
    return NonBinaryCode.fromGraph(shortened, fieldSize, labels, { polynomial });
  }

  /** @internal */
  punctureSymbols(count: number): NonBinaryCode {
    const { graph, fieldSize, polynomial, labels } = this;
    const sentParity = complement(this.symbolCount, [...this.#dataSymbolPositions(), ...graph.punctured]);
    checkInteger('the number of symbols to puncture', count, 0, sentParity.length);
    const punctured = puncture(graph, sentParity.subarray(sentParity.length - count));
    return NonBinaryCode.fromGraph(punctured, fieldSize, labels, { polynomial });
  }

  /** @internal */
  override named(name: string): NonBinaryCode {
    return new NonBinaryCode(this.graph, this.field, this.labels, name);
  }
}

export function checkNonBinary(value: unknown): NonBinaryCode {
  if (value instanceof NonBinaryCode) return value;
  checkCode(value);
  throw new RangeError('the code must be non-binary, got a binary one; a recipe gets labels with field=4');
}
