/** Shortening and puncturing of non-binary codes, by whole symbols. */
import { checkInteger } from '../../algebra/checks.ts';
import { complement, selectColumns } from '../../algebra/sparse-matrix.ts';
import { Code } from '../../code/code.ts';
import { puncture } from '../../code/modify.ts';
import { NonBinaryCode } from './code.ts';

function dataSymbolsOf({ informationPositions, bitsPerSymbol }: NonBinaryCode): Uint32Array {
  return informationPositions.filter((bit) => bit % bitsPerSymbol === 0).map((bit) => bit / bitsPerSymbol);
}

/** Fixes the first `count` symbols of data at 0, and removes them. */
export function shortenSymbols(code: NonBinaryCode, count: number): NonBinaryCode {
  const { graph, fieldSize, polynomial, symbolCount, dataSymbols } = code;
  checkInteger('the number of symbols to shorten', count, 0, dataSymbols - 1);
  const kept = complement(symbolCount, dataSymbolsOf(code).subarray(0, count));
  const [isKept, wasPunctured] = [new Set(kept), new Set(graph.punctured)];
  const punctured = Array.from(kept.keys()).filter((symbol) => wasPunctured.has(kept[symbol]));
  const labels = code.labels.filter((_, edge) => isKept.has(graph.matrix.columns[edge]));
  const shortened = Code.of(selectColumns(graph.matrix, kept), { punctured });
  return NonBinaryCode.fromGraph(shortened, fieldSize, labels, { polynomial });
}

/** Marks the last `count` parity symbols that are sent as not sent. */
export function punctureSymbols(code: NonBinaryCode, count: number): NonBinaryCode {
  const { graph, fieldSize, polynomial, labels } = code;
  const sentParity = complement(code.symbolCount, [...dataSymbolsOf(code), ...graph.punctured]);
  checkInteger('the number of symbols to puncture', count, 0, sentParity.length);
  const punctured = puncture(graph, sentParity.subarray(sentParity.length - count));
  return NonBinaryCode.fromGraph(punctured, fieldSize, labels, { polynomial });
}
