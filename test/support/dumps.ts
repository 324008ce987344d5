import { decodeDump, encodeDump } from '../../src/nand/index.ts';

const collecting =
  (convert) =>
  async (layout, bytes, options = {}) => {
    const pieces = [];
    const report = await convert(layout, [bytes], (piece) => pieces.push(Buffer.from(piece)), options);
    return { report, output: Buffer.concat(pieces) };
  };

export const readDump = collecting(decodeDump);
export const writeDump = collecting(encodeDump);
