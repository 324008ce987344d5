import { describe, expect, test } from 'vitest';
import { getBit } from '../../../src/algebra/bits.ts';
import { Random } from '../../../src/algebra/random.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import { Code, createCodec, puncture } from '../../../src/index.ts';
import { openDecoder } from '../../../src/simulate/decoders/decoder.ts';
import { describeDecoder, resolveDecoder } from '../../../src/simulate/decoders/settings.ts';
import { createDecoder } from '../../../src/simulate/index.ts';
import { NonBinaryCode } from '../../../src/topics/nonbinary/code.ts';
import { packSymbols, unpackSymbols } from '../../../src/topics/nonbinary/symbols.ts';
import { labelledRows, multiply, rankOf, syndromeOf } from '../../reference/symbols.ts';
import { decodeAll, expectLikeConvolution, noisyFrame } from '../../support/symbol-frames.ts';

const GRAPH = 'array:p=7,rows=3,cols=7';
const code = codeFromRecipe(`${GRAPH},field=4`);
const codec = await createCodec(code);
const sent = noisyFrame(codec, 0.5, new Random(1));

/** The first three rows again, at the end, each times a constant. */
function withDependentRows(code) {
  const rows = labelledRows(code);
  const copies = rows
    .slice(0, 3)
    .map((edges) => edges.map((edge) => ({ ...edge, label: multiply(code, 2, edge.label) })));
  const all = [...rows, ...copies];
  const graph = Code.fromRows(
    code.symbolCount,
    all.map((edges) => edges.map(({ symbol }) => symbol)),
  );
  return NonBinaryCode.fromGraph(
    graph,
    code.fieldSize,
    all.flat().map(({ label }) => label),
  );
}

test.each([
  ['GF(8) by x^3 + x^2 + 1', codeFromRecipe(`${GRAPH},field=8,field-polynomial=13`)],
  ['GF(256)', codeFromRecipe('array:p=5,rows=3,cols=5,field=256')],
  ['repeated rows', withDependentRows(codeFromRecipe('array:p=5,rows=3,cols=5,field=32'))],
  ['labels of 1, which keep the dependent rows of the graph', code.withLabels(code.labels.map(() => 1))],
])('the codec puts whole symbols of data into codewords over the field: %s', async (_, code) => {
  const { symbolCount, dataSymbols, bitsPerSymbol, informationPositions } = code;
  expect(dataSymbols).toBe(symbolCount - rankOf(code));
  const random = new Random(4);
  const data = Array.from({ length: dataSymbols }, () => random.below(code.fieldSize));
  const word = unpackSymbols(code, (await createCodec(code)).encode(packSymbols(code, data)), symbolCount);
  expect(syndromeOf(code, word)).toEqual(new Array(code.graph.m).fill(0));
  expect(data.map((_, i) => word[informationPositions[i * bitsPerSymbol] / bitsPerSymbol])).toEqual(data);
  expect(() => packSymbols(code, [code.fieldSize])).toThrow('a symbol must be from 0 to');
});

test.each([
  [`${GRAPH},field=4`, { schedule: 'layered' }],
  [`${GRAPH},field=4`, { schedule: 'flooding' }],
  [`${GRAPH},field=8,field-polynomial=13`, { schedule: 'flooding' }],
  ['array:p=5,rows=2,cols=5,field=16', { schedule: 'layered' }],
])('%s, %j decodes as direct convolution does', (recipe, options) =>
  expectLikeConvolution(codeFromRecipe(recipe), { ...options, iterations: 3 }, { deviation: 0.9, frames: 6 }),
);

test('it is the default for a non-binary code, and refuses a binary one', async () => {
  expect(describeDecoder(resolveDecoder({}, code))).toBe('layered fft-sum-product, 50 iterations');
  expect(describeDecoder(resolveDecoder({ precision: 'fixed', messageBits: 6 }, code))).toContain('6-bit');
  expect(() => resolveDecoder({ messageBits: 8 }, code)).toThrow('needs the precision fixed');
  await expect(createDecoder(code.graph, { decoder: 'fft-sum-product' })).rejects.toThrow(
    'needs a non-binary code, got a binary one',
  );
  const minSum = await createDecoder(code, { decoder: 'min-sum' });
  expect(() => minSum.decodeLikelihoods(new Float32Array(196))).toThrow(
    'need a non-binary code and its decoder, got min-sum',
  );
});

describe('likelihoods', async () => {
  const decoder = await createDecoder(code);
  const symbols = unpackSymbols(code, sent.word, code.symbolCount);
  const likelihoodsWith = (valuesOf) => Float32Array.from([...symbols].flatMap(valuesOf));
  const sure = (symbol, right = 1, wrong = 0) =>
    [0, 1, 2, 3].map((value) => (value === symbol ? right : wrong));

  test('say what bits cannot: that a symbol is its value or the complement', () => {
    const likelihoods = likelihoodsWith((symbol, i) =>
      [0, 1, 2, 3].map((value) => Number(value === symbol || (i % 2 === 0 && value === 3 - symbol))),
    );
    expect(decoder.decodeLikelihoods(likelihoods)).toMatchObject({ ok: true, data: sent.data });
    const llrs = sent.llrs.map((_, bit) => (bit % 4 < 2 ? 0 : 20 - 40 * getBit(sent.word, bit)));
    expect(decoder.decode(llrs).ok).toBe(false);
  });

  test('may have any scale, and erase a symbol if they make no sense', () => {
    const scales = [[1e-44], [1e-30, 1e-33], [3e38, 1e37], [Number.POSITIVE_INFINITY, 1]];
    const nonsense = [[0], [Number.NaN, 1], [-1, 1], [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY]];
    const likelihoods = likelihoodsWith((symbol, i) => sure(symbol, ...(i % 5 ? scales : nonsense)[i % 4]));
    expect(decoder.decodeLikelihoods(likelihoods)).toMatchObject({ ok: true, data: sent.data });
    expect(decoder.decodeLikelihoods(likelihoods.fill(0))).toMatchObject({ ok: false, iterations: 50 });
    expect(() => decoder.decodeLikelihoods(new Float32Array(98))).toThrow('must have length 196, got 98');
  });

  test('of punctured symbols are ignored', async () => {
    const punctured = NonBinaryCode.fromGraph(puncture(code.graph, [0, 9, 48]), 4, code.labels);
    const likelihoods = likelihoodsWith((symbol, i) => sure([0, 9, 48].includes(i) ? symbol ^ 1 : symbol));
    expect((await createDecoder(punctured)).decodeLikelihoods(likelihoods)).toEqual({
      ok: true,
      data: sent.data,
      iterations: 1,
    });
  });
});

test('a huge LLR keeps its size in the posterior, on a lost frame too', async () => {
  const { engine } = await openDecoder(code, resolveDecoder({}, code));
  const input = noisyFrame(codec, 3, new Random(2)).llrs.fill(-500, 0, 1);
  const [{ ok, llrs }] = decodeAll(code, engine, [input]);
  expect(ok).toBe(false);
  expect(llrs[0]).toBeCloseTo(-500, 0);
});
