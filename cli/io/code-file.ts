import { formatOfFileName } from '../../src/code/formats/index.ts';
import { isDescriptorName } from '../../src/codec/descriptor.ts';
import {
  type Code,
  type CodeFormat,
  type DescriptorOptions,
  formatCode,
  formatDescriptor,
} from '../../src/index.ts';
import type { WrittenLabelForm } from '../../src/topics/nonbinary/formats/labels.ts';
import { formatNonBinaryCode, NonBinaryCode } from '../../src/topics/nonbinary/index.ts';
import { Output } from './output.ts';

export type FileFormat = CodeFormat | 'ldpc';
export const FILE_FORMATS: FileFormat[] = ['alist', 'qc', 'mtx', 'dense', 'csv', 'ldpc'];

/** The format of a file's extension. */
export function chooseFormat(name: string, moreAdvice = ''): FileFormat {
  const format = isDescriptorName(name) ? 'ldpc' : formatOfFileName(name);
  if (format) return format;
  throw new Error(
    `cannot tell a format from ${name}: end it in .alist, .qc, .mtx, .txt, .csv or .ldpc${moreAdvice}`,
  );
}

function checkHoldsLabels(format: FileFormat): void {
  if (format === 'alist') return;
  throw new Error(
    `the format ${format} has no place for the labels of a non-binary code: write .alist, which export turns into a binary image with FILE:image=symbols`,
  );
}

export function fileBytesOf(
  code: Code,
  format: FileFormat,
  { decoder, labels }: { decoder?: DescriptorOptions; labels?: WrittenLabelForm } = {},
): Uint8Array {
  if (code instanceof NonBinaryCode) {
    checkHoldsLabels(format);
    return new TextEncoder().encode(formatNonBinaryCode(code, { labels }));
  }
  if (labels) throw new Error('--labels needs a non-binary code, got a binary one');
  return format === 'ldpc'
    ? formatDescriptor(code, decoder)
    : new TextEncoder().encode(formatCode(code, format));
}

/**
 * Where a search's code goes, in the format of the extension. Opened first, so that a bad name costs no time;
 * a search that will give a non-binary code says so for the same reason.
 */
export function openCodeFile(
  name: string,
  { isNonBinary = false } = {},
): { output: Output; save(code: Code): string } {
  const format = chooseFormat(name);
  if (isNonBinary) checkHoldsLabels(format);
  const output = new Output(name);
  return { output, save: (code) => output.save(fileBytesOf(code, format)) };
}
