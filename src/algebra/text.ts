/** Tells what a user's file is before it is read as text. */

const BLKTRACE = 'a binary file of blktrace; turn it into text with blkparse';
const SIGNATURES = [
  ['\x1f\x8b', 'a gzip archive; unpack it first'],
  ['BZh', 'a bzip2 archive; unpack it first'],
  ['\xfd7zXZ', 'an xz archive; unpack it first'],
  ['\x28\xb5\x2f\xfd', 'a zstd archive; unpack it first'],
  ['7z\xbc\xaf', 'a 7-Zip archive; unpack it first'],
  ['\x04\x22\x4d\x18', 'an LZ4 archive; unpack it first'],
  ['Rar!\x1a', 'a RAR archive; unpack it first'],
  ['PK\x03\x04', 'a zip archive or a workbook; unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'a workbook; save the sheet as CSV'],
  ['PAR1\x15', 'a Parquet file; save the table as CSV'],
  ['SQLite format 3\0', 'an SQLite database; save the table as CSV'],
  ['\x93NUMPY', 'a NumPy array file; save it with numpy.savetxt'],
  ['MATLAB 5.0 MAT', 'a MAT-file; save the matrix with writematrix'],
  ['MATLAB 7.3 MAT', 'a MAT-file of version 7.3; save the matrix with -v7, or with writematrix'],
  ['\x89HDF', 'an HDF5 file; save the matrix as Matrix Market'],
  ['\x80\x04\x95', 'a Python pickle; save the matrix with scipy.sparse.save_npz'],
  ['\x80G\0\0', "a generator in Radford Neal's .gen form; give the .pchk file"],
  ['version https://', 'a Git LFS pointer, not the file that it stands for'],
  ['%PDF', 'a PDF document'],
  ['\x07tae', BLKTRACE],
  ['eat\x07', BLKTRACE],
  ['\x17\x08Dtrac', 'a binary file of trace-cmd'],
  ['PERFILE2', 'a binary file of perf'],
];
const TAR_MAGIC_OFFSET = 257;

/** Without a byte-order mark, UTF-16 shows in the zero high bytes of its digits. */
export function utf16EncodingOf(sample: Uint8Array): string | undefined {
  const zerosByParity = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zerosByParity[at & 1]++;
  const mark = sample[0] * 256 + sample[1];
  const oddExcess = (zerosByParity[1] - zerosByParity[0]) / sample.length;
  if (mark === 0xfffe || oddExcess > 1 / 8) return 'utf-16le';
  return mark === 0xfeff || oddExcess < -1 / 8 ? 'utf-16be' : undefined;
}

/** Why a file that opens with these bytes is no text; undefined if it may be. */
export function whyNotText(sample: Uint8Array): string | undefined {
  const opening = String.fromCharCode(...sample);
  const [, what] = SIGNATURES.find(([magic]) => opening.startsWith(magic)) ?? [];
  if (what) return `expected a text file, got ${what}`;
  if (/^ustar *\0/.test(opening.slice(TAR_MAGIC_OFFSET)))
    return 'expected a text file, got a tar archive; unpack it first';
  const isBinary = [...new TextDecoder(utf16EncodingOf(sample)).decode(sample)].some(
    (character) => character < '\x07',
  );
  return isBinary ? 'expected a text file in ASCII, UTF-8 or UTF-16, got binary data' : undefined;
}
