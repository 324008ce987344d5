import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { codeFromRecipe, modifyCode } from '../../../src/construct/index.ts';
import { Code, createCodec, formatCode, parseCode } from '../../../src/index.ts';
import { fromPlainCode, toPlainCode } from '../../../src/simulate/plain-code.ts';
import {
  binaryImage,
  formatNonBinaryCode,
  labelCode,
  NonBinaryCode,
  parseNonBinaryCode,
  unpackSymbols,
} from '../../../src/topics/nonbinary/index.ts';
import { pack, unpack } from '../../reference/linear.ts';
import { labelledRows, syndromeOf } from '../../reference/symbols.ts';
import { golden } from '../../support/golden.ts';

const contentOf = (code) => [code.fieldSize, code.polynomial, labelledRows(code), [...code.punctured]];
const file = (lines) => `${lines.replaceAll('|', '\n')}\n`;

describe('files', () => {
  // H = [1 α³ α⁶ 0; 0 α 0 α⁵] over GF(8), where α³ = 3, α⁵ = 7 and α⁶ = 5.
  const expected = NonBinaryCode.fromGraph(
    Code.fromRows(4, [
      [0, 1, 2],
      [1, 3],
    ]),
    8,
    [1, 3, 5, 2, 7],
  );
  const ELEMENTS = '4 2 8|2 3|1 2 1 1|3 2|1 1 0 0|1 3 2 2|1 5 0 0|2 7 0 0|1 1 2 3 3 5|2 2 4 7 0 0';
  const EXPONENTS = '4 2 8|2 3|1 2 1 1|3 2|1 0 0 0|1 3 2 1|1 6 0 0|2 5 0 0|1 0 2 3 3 6|2 1 4 5 0 0';
  const APART = '4 2 8|1 2 1 1|3 2|0 1 2|1 3|';

  test.each([
    ['elements', ELEMENTS],
    ['exponents', EXPONENTS],
    ['no padding, unsorted', '4 2 8|2 3|1 2 1 1|3 2|1 0|2 1 1 3|1 6|2 5|3 6 1 0 2 3|2 1 4 5'],
    ['rows first', '2 4 8|3 2|3 2|1 2 1 1|1 1 2 3 3 5|2 2 4 7|1 1|1 3 2 2|1 5|2 7'],
    ['rows alone', '4 2 8|1 2 1 1|3 2|1 0 2 3 3 6|4 5 2 1'],
    ['rows alone, with the largest weights', '4 2 8|2 3|1 2 1 1|3 2|1 0 2 3 3 6|2 1 4 5'],
    ['indices, then exponents plus one', `${APART}|1 4 7|2 6`, { labels: 'exponents-plus-one' }],
    ['indices, then elements', `# Labels: elements|${APART}|1 3 5|2 7`],
  ])('%s', (_, lines, options) => {
    expect(contentOf(parseNonBinaryCode(file(lines), options))).toEqual(contentOf(expected));
    for (const format of [undefined, 'alist', 'qc'])
      expect(() => parseCode(file(lines), { format })).toThrow('got a non-binary alist');
  });

  test('are written without comments where other programs can do without them', () => {
    expect(formatNonBinaryCode(expected)).toBe(file(ELEMENTS));
    expect(formatNonBinaryCode(expected, { labels: 'exponents' })).toBe(file(EXPONENTS));
    expect(formatNonBinaryCode(parseNonBinaryCode(golden('code-gf8.alist')))).toBe(
      `${golden('code-gf8.alist')}`,
    );
    expect(() => formatCode(expected, 'alist')).toThrow('got a non-binary one');
  });

  test.each([
    'array:p=5,rows=5,cols=5,field=4',
    'array:p=5,rows=4,cols=3,field=128',
    'array:p=7,rows=2,cols=4,puncture=3,field=256,field-polynomial=301',
  ])('%s reads back', (recipe) => {
    const code = codeFromRecipe(recipe);
    for (const labels of ['elements', 'exponents'])
      expect(contentOf(parseNonBinaryCode(formatNonBinaryCode(code, { labels })))).toEqual(contentOf(code));
    expect(contentOf(fromPlainCode(structuredClone(toPlainCode(code))))).toEqual(contentOf(code));
  });

  test.each([
    [
      ELEMENTS.replaceAll('7', '6'),
      {},
      'line 5: the labels are ambiguous, as they may be elements or exponents;',
    ],
    [
      `${APART}1 4 7|2 6`,
      {},
      'line 6: the labels are ambiguous, as they may be elements or exponents-plus-one',
    ],
    [
      EXPONENTS.replaceAll('6', '7'),
      {},
      'line 5: a label is 0, which only an exponent can be, but line 7 has 7',
    ],
    [ELEMENTS, { labels: 'exponents' }, 'line 8: expected labels as exponents (0 to 6), got 7'],
    [
      `# labels: exponents|${EXPONENTS}`,
      { labels: 'elements' },
      'gives its labels as exponents, and the option as elements',
    ],
    [ELEMENTS.replace('3 5', '3 4'), {}, 'line 9: expected the label 5, as in column 3, got "4"'],
    [ELEMENTS.replace('2 7', '2 8'), {}, 'line 8: expected a label (0 to 7), got "8"'],
    ['4 2 8|1 2 1 1|3 2|1 0 2 3 3 6|1 1 4 5', {}, 'expected column 1 in 1 rows, as its weight says, got 2'],
    [
      ELEMENTS.replace('8', '13'),
      {},
      'line 1: expected a field size of 4, 8, 16, 32, 64, 128, 256, got "13"',
    ],
    [EXPONENTS.replace('8', '128'), {}, 'the polynomial of GF(128) is ambiguous'],
    [`# polynomial: x^3+1|${ELEMENTS}`, {}, 'line 1: the polynomial of GF(8) must be primitive, got 9'],
    ['3 3 4|1 1|1 1 1|1 1 1|2 3|3 3|1 3|3 3|1 3|2 3', {}, 'the orientation is ambiguous'],
    ['4 2|2 3', {}, 'line 1: expected 3 numbers (columns rows field size), got 2'],
  ])('%s is refused', (lines, options, message) => {
    expect(() => parseNonBinaryCode(file(lines), options)).toThrow(message);
  });

  test('a file that is cut off anywhere in its lists is refused', () => {
    const numbers = file(ELEMENTS).trimEnd().slice(0, -4);
    for (let end = numbers.length - 1; end >= 0; end--)
      expect(() => parseNonBinaryCode(numbers.slice(0, end), { labels: 'elements' })).toThrow(/^line \d+: /);
  });

  test('a .qc file of two block columns is not taken for one', () => {
    expect(parseCode('2 2 4\n0 1\n2 3\n1 0\n').n).toBe(8);
  });
});

describe('labels', () => {
  const graph = Code.fromShifts(8, [
    [0, [1, 4], 2, 7],
    [3, 5, -1, 6],
  ]);

  test('can be one for each circulant', () => {
    const rows = labelledRows(labelCode(graph, { fieldSize: 256, per: 'circulant' }));
    const entries = rows.flatMap((edges, row) =>
      edges.map(({ symbol, label }) => `${row >> 3} ${symbol >> 3} ${(symbol - row) & 7} ${label}`),
    );
    expect(new Set(entries).size).toBe(8);
    expect(new Set(rows.flat().map(({ label }) => label)).size).toBeGreaterThan(4);
  });

  test('can repeat along the columns', () => {
    const edges = labelledRows(codeFromRecipe('array:p=5,rows=3,cols=4,field=256,label-period=10')).flat();
    const labelsOf = (column) => edges.filter(({ symbol }) => symbol === column).map(({ label }) => label);
    for (let column = 0; column < 10; column++) expect(labelsOf(column + 10)).toEqual(labelsOf(column));
    expect(labelsOf(1)).not.toEqual(labelsOf(0));
  });

  test('are checked', () => {
    expect(() => labelCode(graph, { fieldSize: 6 })).toThrow('the field size must be one of 4, 8,');
    expect(() => NonBinaryCode.fromGraph(graph, 4, [1])).toThrow('labels must have 64 entries');
    expect(() => NonBinaryCode.fromGraph(graph, 4, new Uint8Array(64))).toThrow(
      'a label must be from 1 to 3, got 0',
    );
  });

  test('stay through shortening and puncturing, by symbols, and other modifiers refuse them', async () => {
    const code = labelCode(graph, { fieldSize: 8 });
    const modified = modifyCode(code, 'shorten=3,puncture=2');
    expect([modified.symbolCount, modified.dataSymbols, modified.sentBits]).toEqual([
      29,
      code.dataSymbols - 3,
      81,
    ]);
    const codec = await createCodec(modified);
    const word = unpackSymbols(modified, codec.encode(new Random(1).bytes(codec.dataBytes)), 29);
    expect(syndromeOf(code, [0, 0, 0, ...word]).some(Boolean)).toBe(false);
    expect(() => modifyCode(code, 'interleave=2')).toThrow(
      'interleave needs a binary code, got one over GF(8)',
    );
  });

  test('become circulants of bits, with the same codewords in another order', async () => {
    const code = modifyCode(graph, 'puncture=1,field=8,label-per=circulant');
    const image = binaryImage(code, { order: 'circulants' });
    expect([image.circulantSize, image.k, [...image.punctured]]).toEqual([8, code.k, [79, 87, 95]]);
    const codec = await createCodec(image);
    const bits = unpack(codec.encode(new Random(1).bytes(codec.dataBytes)), code.n);
    const inSymbolOrder = bits.map((_, i) => {
      const symbol = Math.floor(i / 3);
      return bits[((symbol >> 3) * 3 + (i % 3)) * 8 + (symbol & 7)];
    });
    expect(syndromeOf(code, unpackSymbols(code, pack(inSymbolOrder), 32)).some(Boolean)).toBe(false);
    expect(binaryImage(code)).not.toBeInstanceOf(NonBinaryCode);
    expect(binaryImage(code).row(5)).toEqual(code.row(5));
    expect(() => modifyCode(graph, 'field=8,image=circulants')).toThrow('needs one label for each circulant');
    expect(() => modifyCode(graph, 'image=symbols')).toThrow('must be non-binary');
  });
});
