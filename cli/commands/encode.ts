import { Command } from 'commander';
import { ImageWriter } from '../../src/image/writer.ts';
import { createCodec } from '../../src/index.ts';
import { openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { formatCount, printResult } from '../io/print.ts';
import { addCodeOptions, type CommonOptions, resolveCode } from '../options.ts';

async function encode(from: string, to: string, options: CommonOptions & { code: string }): Promise<void> {
  const input = openInput(from);
  const writer = new ImageWriter(
    await createCodec(await resolveCode(options.code, options)),
    input.byteCount,
  );
  const output = new Output(to, input.stats);
  for await (const chunk of input.chunks) for (const codeword of writer.write(chunk)) output.write(codeword);
  for (const codeword of writer.end()) output.write(codeword);
  const out = output.finish();
  const { codewords, fileBytes: bytes } = writer;
  printResult(
    options.json,
    { codewords, bytes, out },
    [
      ['encoded', `${formatCount(bytes)} bytes`],
      ['codewords', formatCount(codewords)],
      ['written to', out],
    ],
    output,
  );
}

export function encodeCommand(): Command {
  return addCodeOptions(
    new Command('encode')
      .description('protect a file as an image of codewords')
      .argument('<in>', 'the file, or - for standard input')
      .argument('<out>', 'the image, or - for standard output'),
  ).action(encode);
}
