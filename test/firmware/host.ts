/** A host written from docs/reference/firmware.md alone: it drives core-scalar.wasm with nothing but a descriptor. */
import { hex } from '../../src/wasm/generated/core-scalar.ts';
import { HEADER_BYTES, headerOf } from './edit.ts';

const module = new WebAssembly.Module(Buffer.from(hex, 'hex'));

export function openHost(descriptor) {
  const file = Buffer.from(descriptor);
  const header = headerOf(file);
  const core = new WebAssembly.Instance(module).exports;
  core.memory.grow(Math.ceil(header.memoryBytes / 65536));
  const memory = new Uint8Array(core.memory.buffer);
  for (
    let segment = 0, at = HEADER_BYTES + header.definitionBytes;
    segment < header.segmentCount;
    segment++
  ) {
    const [address, byteCount] = [file.readUInt32LE(at), file.readUInt32LE(at + 4)];
    memory.set(file.subarray(at + 8, at + 8 + byteCount), address);
    at += 8 + byteCount;
  }

  const bitsAt = (address, bitCount) => {
    const bytes = memory.slice(address, address + Math.ceil(bitCount / 8));
    bytes[bytes.length - 1] &= 0xff << (-bitCount & 7);
    return bytes;
  };
  const result = () => {
    const [ok, iterations, decoder, corrected] = new Int32Array(memory.buffer, header.plan, 4);
    const data = bitsAt(header.data, header.k);
    return {
      ok: ok === 1,
      iterations,
      decoder: ['syndrome', 'bit-flip', 'min-sum', 'last-resort'][decoder],
      corrected,
      data,
    };
  };
  const decodeWord = (word, bitFlipOnly) => {
    memory.set(word, header.word);
    core.decodeHard(header.plan, bitFlipOnly);
    return result();
  };
  return {
    core,
    header,
    staysInItsMemory: () => memory.subarray(header.memoryBytes).every((byte) => byte === 0),
    encode(data) {
      memory.set(data, header.data);
      core.encode(header.plan);
      return bitsAt(header.word, header.n);
    },
    decodeHard: (word) => decodeWord(word, 0),
    decodeBitFlip: (word) => decodeWord(word, 1),
    decodeSoft(llrs) {
      memory.set(llrs, header.llrs);
      core.decodeSoft(header.plan);
      return result();
    },
  };
}
