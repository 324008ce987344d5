import { encodeDump } from '../../src/nand/dump/encode.ts';
import { describePage } from '../../src/nand/dump/layout.ts';
import { chunksWithProgress, openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { formatCount, printResult } from '../io/print.ts';
import { type DumpFlags, describeEcc, resolveLayout } from './dump-flags.ts';

export async function writeDump(from: string, flags: DumpFlags): Promise<void> {
  if (flags.out === undefined) throw new Error('--reverse needs --out');
  const input = openInput(from);
  const { layout, code } = await resolveLayout(flags);
  const output = new Output(flags.out);
  const options = { code, withMetadata: flags.withMetadata, keepErased: flags.keepErased };
  const report = await encodeDump(layout, chunksWithProgress(input), (bytes) => output.write(bytes), options);
  const out = output.finish();
  printResult(
    flags.json,
    { ...report, out },
    [
      ['pages', `${formatCount(report.pages)} of ${describePage(layout.page)} bytes, ${describeEcc(layout)}`],
      ['left erased', report.erasedPages > 0 && formatCount(report.erasedPages)],
      [
        'padding',
        report.paddingBytes > 0 && `${formatCount(report.paddingBytes)} bytes of 0xFF in the last page`,
      ],
      ['written to', out],
    ],
    output,
  );
}
