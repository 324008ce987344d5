/** Codes as plain data, which can pass to another thread. */

import type { CirculantMatrix } from '../algebra/circulant-matrix.ts';
import { Code } from '../code/code.ts';
import { graphOf, hasSymbols, type SymbolCode } from '../code/symbol-code.ts';
import { symbolCodeOf } from '../topics/simulator.ts';

export interface PlainCode {
  readonly circulants: CirculantMatrix;
  readonly punctured: Uint32Array;
  readonly symbols?: Pick<SymbolCode, 'fieldSize' | 'polynomial' | 'labels'>;
}

export function toPlainCode(code: Code): PlainCode {
  const { circulants, punctured } = graphOf(code);
  if (!hasSymbols(code)) return { circulants, punctured };
  const { fieldSize, polynomial, labels } = code;
  return { circulants, punctured, symbols: { fieldSize, polynomial, labels } };
}

export function fromPlainCode({ circulants, punctured, symbols }: PlainCode): Code {
  const graph = Code.of(circulants, { punctured });
  if (!symbols) return graph;
  return symbolCodeOf(graph, symbols.fieldSize, symbols.labels, { polynomial: symbols.polynomial });
}
