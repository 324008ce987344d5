import { formatOfFileName } from '../../src/code/formats/index.ts';
import { isDescriptorName } from '../../src/codec/descriptor.ts';
import { type Code, formatCode, formatDescriptor } from '../../src/index.ts';
import { Output } from './output.ts';

/** Where a search's code goes, in the format of the extension. Opened first, so that a bad name costs no time. */
export function openCodeFile(name: string): { output: Output; save(code: Code): string } {
  const format = formatOfFileName(name);
  if (!format && !isDescriptorName(name))
    throw new Error(`cannot tell a format from ${name}: end it in .alist, .qc, .mtx, .txt, .csv or .ldpc`);
  const output = new Output(name);
  return {
    output,
    save(code) {
      output.write(format ? new TextEncoder().encode(formatCode(code, format)) : formatDescriptor(code));
      return output.finish();
    },
  };
}
