import { createCodec } from 'flash-ldpc';

const codec = await createCodec('flash-4k');
const data = new Uint8Array(codec.dataBytes); // 4096 bytes and 32 of metadata
new TextEncoder().encodeInto('Hello, flash', data);

const word = codec.encode(data); // 4640 bytes
for (let byte = 0; byte < word.length; byte += 40) word[byte] ^= 0x10;

const result = codec.decodeHard(word); // or decodeSoft(LLRs as int8 or floats)
console.log(result.ok, result.corrected, new TextDecoder().decode(result.data.subarray(0, 12)));
