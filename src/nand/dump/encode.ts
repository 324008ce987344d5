import { checkBoolean, checkOptions } from '../../algebra/checks.ts';
import { type ByteSink, type ByteSource, recordsOf } from '../records.ts';
import { type DumpFormat, openPageCodec } from './decode.ts';
import type { NandLayout } from './layout.ts';

export interface ProgramOptions extends DumpFormat {
  /** Whether a page of all 0xFF gets no parity and stays erased, so that UBI or JFFS2 can program it later. */
  keepErased?: boolean;
}

/** Builds a raw image for a chip programmer. 0xFF fills up the last page, and `paddingBytes` counts it. */
export async function encodeDump(
  layout: NandLayout,
  source: ByteSource,
  write: ByteSink,
  options: ProgramOptions = {},
): Promise<{ pages: number; erasedPages: number; paddingBytes: number }> {
  checkOptions('options', options, ['code', 'withMetadata', 'keepErased']);
  const { withMetadata = false, keepErased = false } = options;
  checkBoolean('keepErased', keepErased);
  const codec = await openPageCodec(layout, options);
  const recordBytes = checkBoolean('withMetadata', withMetadata) ? codec.data.length : codec.payloadBytes;
  const erasedPage = new Uint8Array(codec.pageBytes);
  const report = { pages: 0, erasedPages: 0, paddingBytes: 0 };
  for await (const record of recordsOf(source, recordBytes)) {
    const staysErased = keepErased && record.every((byte) => byte === 0xff);
    codec.data.fill(0xff).set(record);
    await write(staysErased ? erasedPage.fill(0xff) : codec.encode(report.pages));
    report.pages++;
    report.erasedPages += Number(staysErased);
    report.paddingBytes = recordBytes - record.length;
  }
  return report;
}
