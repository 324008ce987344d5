import { Command } from 'commander';
import { ImageWriter } from '../../src/image/writer.ts';
import { chunksWithProgress, openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { formatCount, printResult } from '../io/print.ts';
import { encodeRaw } from '../nand/encode-raw.ts';
import { addRawOptions, isRaw, type RawFlags } from '../nand/raw-flags.ts';
import { addCodeOptions } from '../options.ts';
import { copiesRow, resolveStorageCodec } from '../resolve-code.ts';

async function encode(from: string, to: string, options: RawFlags): Promise<void> {
  if (isRaw(options)) return encodeRaw(from, to, options);
  const input = openInput(from);
  const { codec, copies } = await resolveStorageCodec(options);
  const writer = new ImageWriter(codec, input.byteCount);
  const output = new Output(to);
  for await (const chunk of chunksWithProgress(input))
    for (const codeword of writer.write(chunk)) output.write(codeword);
  for (const codeword of writer.end()) output.write(codeword);
  const out = output.finish();
  const { codewords, fileBytes: bytes } = writer;
  printResult(
    options.json,
    { codewords, copies, bytes, out },
    [
      ['encoded', `${formatCount(bytes)} bytes`],
      ['codewords', formatCount(codewords)],
      copiesRow(copies),
      ['written to', out],
    ],
    output,
  );
}

export function encodeCommand(): Command {
  return addRawOptions(
    addCodeOptions(
      new Command('encode')
        .description('protect a file as an image of codewords')
        .argument('<in>', 'the file, or - for standard input')
        .argument('<out>', 'the image, or - for standard output'),
    ),
  ).action(encode);
}
