/** Between the n bits that a codec works on and the bits of a punctured code that are sent. */
import { bytesForBits, flipBit, getBit } from '../algebra/bits.ts';
import { checkArray } from '../algebra/checks.ts';
import { type Code, checkCode } from './code.ts';

function forEachSent({ n, punctured }: Code, visit: (position: number, sentIndex: number) => void): void {
  for (let position = 0, skipped = 0; position < n; position++) {
    if (skipped < punctured.length && punctured[skipped] === position) skipped++;
    else visit(position, position - skipped);
  }
}

/** The `code.sentBits` bits of a word that are sent, packed. The word itself if nothing is punctured. */
export function removePunctured(code: Code, word: Uint8Array): Uint8Array {
  checkArray('word', word, Uint8Array, bytesForBits(checkCode(code).n));
  if (code.punctured.length === 0) return word;
  const sent = new Uint8Array(bytesForBits(code.sentBits));
  forEachSent(code, (position, index) => getBit(word, position) && flipBit(sent, index));
  return sent;
}

/** Received bits, packed, or their LLRs, with zeros at the punctured positions. The input if there are none. */
export function restorePunctured(code: Code, received: Uint8Array): Uint8Array;
export function restorePunctured(code: Code, received: Int8Array): Int8Array;
export function restorePunctured(code: Code, received: Float32Array): Float32Array;
export function restorePunctured(code: Code, received: Float64Array): Float64Array;
export function restorePunctured(code: Code, received: Uint8Array | Int8Array | Float32Array | Float64Array) {
  const { n, sentBits } = checkCode(code);
  const type = [Int8Array, Float32Array, Float64Array].find((each) => received instanceof each);
  if (type) {
    checkArray('received', received, type, sentBits);
    if (sentBits === n) return received;
    const llrs = new type(n);
    forEachSent(code, (position, index) => {
      llrs[position] = received[index];
    });
    return llrs;
  }
  checkArray('received', received, Uint8Array, bytesForBits(sentBits));
  if (sentBits === n) return received;
  const word = new Uint8Array(bytesForBits(n));
  forEachSent(code, (position, index) => getBit(received as Uint8Array, index) && flipBit(word, position));
  return word;
}
