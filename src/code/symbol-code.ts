/** What the general tools know of a code whose variable nodes are symbols of several bits. */
import type { Code } from './code.ts';

/** As a `Code` it is its binary image. Symbol s is the `bitsPerSymbol` bits from s × `bitsPerSymbol` on. */
export interface SymbolCode extends Code {
  /** The Tanner graph, with one variable node for each symbol. */
  readonly graph: Code;
  /** One for each edge of `graph`. */
  readonly labels: Uint8Array;
  readonly fieldSize: number;
  readonly polynomial: number;
  readonly bitsPerSymbol: number;
  /** Fixes the first `count` symbols of data at 0, and removes them. */
  shortenSymbols(count: number): SymbolCode;
  /** Marks the last `count` parity symbols that are sent as not sent. */
  punctureSymbols(count: number): SymbolCode;
}

export function hasSymbols(code: Code): code is SymbolCode {
  return 'labels' in code;
}

/** The graph that a code's own decoder works on. */
export function graphOf(code: Code): Code {
  return hasSymbols(code) ? code.graph : code;
}
