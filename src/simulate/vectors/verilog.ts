/** Vectors as a header of parameters and `$readmemh` files. */
import { quoteAscii } from '../../algebra/line-error.ts';
import { maxRowWeight } from '../../algebra/sparse-matrix.ts';
import { identifyCode } from '../results/results.ts';
import type { VectorFrame, Vectors } from './create.ts';
import { FORMAT, unpackBits, VERSION, type VectorFile } from './format.ts';

export const VERILOG_SIGNATURE = `// ${FORMAT} `;
const WORDS_PER_PIECE = 2 ** 14;
const BYTE_LINES = Array.from({ length: 256 }, (_, byte) => `${byte.toString(16).padStart(2, '0')}\n`);

/** By the bits of a word. */
const LINE_OF = {
  1: (bit: number) => (bit ? '1\n' : '0\n'),
  8: (byte: number) => BYTE_LINES[byte & 0xff],
  32: (word: number) => `${word.toString(16).padStart(8, '0')}\n`,
};

function headerFile({ code, constants, frames }: Vectors): VectorFile {
  const { name, sha256 } = identifyCode(code);
  const parameters = {
    N: code.n,
    K: code.k,
    M: code.m,
    EDGES: code.edges,
    MAX_ROW_WEIGHT: maxRowWeight(code.matrix),
    ROWS_PER_LAYER: constants.rowsPerLayer,
    LAYERS_PER_ITERATION: constants.layersPerIteration,
    MESSAGE_BITS: constants.messageBits,
    SCALE_256THS: constants.scale256ths,
    OFFSET: constants.offset,
    LLR_LEVEL: constants.llrLevel,
    ITERATION_LIMIT: constants.iterationLimit,
    EARLY_STOP: Number(constants.earlyStop),
    STOPS_AFTER_ANY_LAYER: Number(constants.stopsAfterAnyLayer),
    FRAMES: frames.length,
    TOTAL_LAYERS: frames.reduce((sum, { layers }) => sum + layers, 0),
  };
  const lines = [
    `${VERILOG_SIGNATURE}${VERSION}: include this inside a module`,
    `// code ${quoteAscii(name)}, SHA-256 ${sha256}`,
    ...Object.entries(parameters).map(([key, value]) => `localparam integer ${key} = ${value};`),
  ];
  return { name: 'parameters.vh', text: lines.map((line) => `${line}\n`) };
}

function hexFile(
  name: string,
  wordBits: keyof typeof LINE_OF,
  layout: string,
  runs: readonly ArrayLike<number>[],
): VectorFile {
  const lineOf = LINE_OF[wordBits];
  function* text(): Generator<string> {
    const wordCount = runs.reduce((sum, { length }) => sum + length, 0);
    yield `${VERILOG_SIGNATURE}${VERSION}: ${wordCount} ${wordBits}-bit words; ${layout}\n`;
    for (const words of runs) {
      for (let start = 0; start < words.length; start += WORDS_PER_PIECE) {
        const end = Math.min(start + WORDS_PER_PIECE, words.length);
        let piece = '';
        for (let index = start; index < end; index++) piece += lineOf(words[index]);
        yield piece;
      }
    }
  }
  return { name: `${name}.hex`, text: text() };
}

export function verilogFiles(vectors: Vectors): VectorFile[] {
  const { code, frames } = vectors;
  const bits = (key: 'data' | 'codeword' | 'decoded', bitCount: number) =>
    frames.map((frame) => unpackBits(frame[key], bitCount));
  const outcomeOf = ({ ok, iterations, layers }: VectorFrame) => [Number(ok), iterations, layers];
  const [llrs, posteriors] = [frames.map((frame) => frame.llrs), frames.map((frame) => frame.posteriors)];
  return [
    headerFile(vectors),
    hexFile('row_starts', 32, 'row r has the edges from word r to before word r+1', [code.matrix.rowStart]),
    hexFile('columns', 32, 'word e is the column of edge e, from 0', [code.matrix.columns]),
    hexFile('data', 1, 'word f*K+j is data bit j of frame f', bits('data', code.k)),
    hexFile('codewords', 1, 'word f*N+j is codeword bit j of frame f', bits('codeword', code.n)),
    hexFile('llrs', 8, "two's complement, positive for a 0; word f*N+j is input j of frame f", llrs),
    hexFile('decoded', 1, 'word f*N+j is decision j of frame f', bits('decoded', code.n)),
    hexFile('outcomes', 32, 'words 3f to 3f+2 are ok, iterations, layers of frame f', frames.map(outcomeOf)),
    hexFile(
      'posteriors',
      8,
      "two's complement; word l*N+j is bit j after layer l, with l counted on through iterations and frames",
      posteriors,
    ),
  ];
}
