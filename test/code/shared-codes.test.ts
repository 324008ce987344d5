import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { createCodec, removePunctured, restorePunctured } from '../../src/index.ts';
import { syndrome, unpack } from '../reference/linear.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';
import { hasShared, sharedCode } from '../support/shared.ts';

// n, rows, k and ones are as published with the files. The errors are well inside each code's reach.
const CODES = [
  ['10GBPS-ETHERNET_1723_2048.alist', 2048, 384, 1723, 12288, 1, 10],
  ['AR4JA_4096_8192.qc', 10240, 6144, 4096, 30720, 512, 400],
  ['CCSDS_64_128.alist', 128, 64, 64, 512, 16, 3],
  ['DEBUG_6_3.alist', 6, 3, 3, 8, 1, 0],
  ['DVB-S2_64800x6480.alist', 64800, 6480, 58320, 194399, 1, 300],
  ['MACKAY_504_1008.alist', 1008, 504, 504, 3024, 1, 35],
  ['PEG_Reg_1008x504.alist', 1008, 504, 504, 3024, 1, 35],
  ['Peeling_PureIRA_2400_3000.alist', 3000, 600, 2400, 10799, 1, 25],
  ['PureIRA_R_9_10_N16k_H.alist', 16640, 1664, 14976, 78207, 1, 70],
  ['WIFI_540_648.alist', 648, 108, 540, 2376, 27, 3],
  ['WIMAX_288_576.alist', 576, 288, 288, 1824, 24, 15],
  ['bench-4k.qc', 37120, 4096, 33024, 151552, 256, 220],
];

describe.skipIf(!hasShared)('published matrices', () => {
  test.each(CODES)('%s loads, encodes and corrects', async (file, n, m, k, edges, circulantSize, errors) => {
    const code = sharedCode(file);
    expect(code).toMatchObject({ n, m, edges });
    expect([code.k, code.circulantSize]).toEqual([k, circulantSize]);
    const rows = Array.from({ length: m }, (_, row) => [...code.row(row)]);
    const codec = await createCodec(code);
    const random = new Random(n);
    for (let frame = 0; frame < 3; frame++) {
      const word = codec.encode(random.bytes(codec.dataBytes));
      expect(syndrome(rows, unpack(word, n))).not.toContain(1);
      expect(codec.syndromeWeight(word)).toBe(0);
      const data = codec.extractData(word);
      const read = restorePunctured(
        code,
        withErrors(removePunctured(code, word), code.sentBits, errors, random),
      );
      const llrs = Int8Array.from(unpack(read, n), (bit) => (bit ? -8 : 8));
      for (const result of [codec.decodeHard(read), codec.decodeSoft(llrs)]) {
        expect(result).toMatchObject({ ok: true, corrected: errors });
        expectSameBytes(result.data, data);
      }
    }
  });

  test('the six-bit code, whose distance is 2, corrects any one weak wrong bit', async () => {
    const codec = await createCodec(sharedCode('DEBUG_6_3.alist'));
    for (let message = 0; message < 8; message++) {
      const bits = unpack(codec.encode(Uint8Array.of(message << 5)), 6);
      for (let wrong = 0; wrong < 6; wrong++) {
        const llrs = Int8Array.from(bits, (bit, i) => (1 - 2 * bit) * (i === wrong ? -3 : 14));
        expect(codec.decodeSoft(llrs)).toMatchObject({
          ok: true,
          corrected: 1,
          data: Uint8Array.of(message << 5),
        });
      }
    }
  });
});
