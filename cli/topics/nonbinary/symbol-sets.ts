/** A file of sets of symbols: one to a line, numbered from 0, with `#` for comments. */

import { textBytesOf } from '../../../src/code/formats/encoding.ts';
import { CodeFormatError, quote } from '../../../src/code/formats/error.ts';
import { LIMITS } from '../../../src/index.ts';
import { readWhole } from '../../io/input.ts';

/** Whole numbers, also as `7.0` and `7.000e+00`. `1.000` may mean a thousand, so it is not one. */
const WHOLE_NUMBER = /^\d+(\.0|(\.\d+)?e\+?\d+)?$/i;
/** It would pass for a comment, and hide the rest of its line. */
const SPREADSHEET_ERROR = /#(DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!)/;

/** A line has one kind of separator, so that `1 234;7` and `"1,234",7` are not taken for three symbols. */
function wordsOf(content: string): string[] {
  const separator = [';', ',', '/'].find((mark) => content.includes(mark)) ?? '\\s';
  const words = content.replace(/[[\]]/g, ' ').match(new RegExp(` ?"[^"]*"|[^${separator}]+`, 'g')) ?? [];
  return words.map((word) => word.replaceAll('"', '').trim()).filter(Boolean);
}

function parseSet(text: string, line: number, symbolCount: number): number[] {
  const [error] = SPREADSHEET_ERROR.exec(text) ?? [];
  if (error) throw new CodeFormatError(line, `expected a symbol, got the spreadsheet error ${error}`);
  const [content] = text.split('#');
  if (content.indexOf('[') !== content.lastIndexOf('['))
    throw new CodeFormatError(line, 'expected one set, got several lists');
  const symbols = new Set<number>();
  for (const word of wordsOf(content)) {
    const symbol = Number(word);
    if (!WHOLE_NUMBER.test(word) || !Number.isInteger(symbol) || symbol >= symbolCount)
      throw new CodeFormatError(line, `expected a symbol from 0 to ${symbolCount - 1}, got ${quote(word)}`);
    if (symbols.has(symbol)) throw new CodeFormatError(line, `symbol ${symbol} is listed twice`);
    symbols.add(symbol);
  }
  return [...symbols];
}

export async function readSymbolSets(name: string, symbolCount: number): Promise<number[][]> {
  const bytes = await readWhole(name, LIMITS.fileBytes);
  let sets: number[][];
  try {
    const lines = new TextDecoder().decode(textBytesOf(bytes)).split(/\r*\n|\r/);
    sets = lines.map((text, index) => parseSet(text, index + 1, symbolCount)).filter((set) => set.length > 0);
  } catch (error) {
    if (error instanceof CodeFormatError) throw new Error(`${name}: ${error.message}`);
    throw error;
  }
  if (sets.length === 0) throw new Error(`${name} lists no sets`);
  return sets;
}
