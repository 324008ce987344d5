/** Vectors as one JSON document, with a line for each layer so that a text diff finds it. */
import type { Code } from '../../code/code.ts';
import { identifyCode } from '../results/results.ts';
import type { VectorFrame, Vectors } from './create.ts';
import { FORMAT, unpackBits, VERSION, type VectorFile } from './format.ts';

export const JSON_SIGNATURE = `{"format":"${FORMAT}"`;

/** An object without its closing brace, for a last field that is written piece by piece. */
function openObject(fields: object): string {
  return JSON.stringify(fields).slice(0, -1);
}

function* frameText({ n, k }: Code, vector: VectorFrame): Generator<string> {
  const { at, seed, frame, ok, iterations, layers, posteriors } = vector;
  const fields = {
    at,
    seed,
    frame,
    data: unpackBits(vector.data, k).join(''),
    codeword: unpackBits(vector.codeword, n).join(''),
    llrs: Array.from(vector.llrs),
    decoded: unpackBits(vector.decoded, n).join(''),
    ok,
    iterations,
    layers,
  };
  yield `${openObject(fields)},"posteriors":[`;
  for (let layer = 0; layer < layers; layer++)
    yield `${layer ? ',' : ''}\n[${posteriors.subarray(layer * n, (layer + 1) * n).join()}]`;
  yield ']}';
}

function* documentText({ code, channel, constants, frames }: Vectors): Generator<string> {
  const description = {
    ...identifyCode(code),
    m: code.m,
    punctured: Array.from(code.punctured),
    rowStarts: Array.from(code.matrix.rowStart),
    columns: Array.from(code.matrix.columns),
  };
  yield `${openObject({ format: FORMAT, version: VERSION, code: description, channel, constants })},"frames":[`;
  for (const [index, frame] of frames.entries()) {
    yield index ? ',\n' : '\n';
    yield* frameText(code, frame);
  }
  yield ']}\n';
}

export function jsonFile(vectors: Vectors): VectorFile {
  return { name: 'vectors.json', text: documentText(vectors) };
}
