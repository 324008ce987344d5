/** Compiles and instantiates kernels. The only file that uses the AssemblyScript loader. */
import { instantiateSync } from '@assemblyscript/loader';
import { checkBoolean, describeValue } from '../algebra/checks.ts';

export interface BuildOptions {
  /** Default: wherever the runtime has it. Both builds give the same bits. */
  simd?: boolean;
  /** The package's compiled `.wasm` file of either build, for runtimes that cannot compile bytes. */
  wasm?: WebAssembly.Module;
}

/** A module of one function that returns i8x16.splat(0), which is valid only where SIMD is. */
const SIMD_PROBE = '0061736d010000000105016000017b030201000a080106004100fd0f0b';

/** The value of a lower-case hex digit's character code. */
const digitOf = (code: number) => (code & 15) + 9 * (code >> 6);

/** Hex is longer than base64, but smaller once gzipped, because repeated bytes stay repeated text. */
function decodeHex(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = 16 * digitOf(hex.charCodeAt(2 * i)) + digitOf(hex.charCodeAt(2 * i + 1));
  return bytes;
}

function compile(hex: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(decodeHex(hex));
}

export function supportsSimd(): boolean {
  return WebAssembly.validate(decodeHex(SIMD_PROBE));
}

/** Returns a function that compiles an embedded build on its first call, and shares it from then on. */
export function compileOnce(load: () => string | Promise<string>): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return () => {
    if (!compiled) {
      const hex = load();
      compiled = typeof hex === 'string' ? compile(hex) : hex.then(compile);
    }
    return compiled;
  };
}

export function chooseBuild(
  { simd, wasm }: BuildOptions,
  compileSimd: () => Promise<WebAssembly.Module>,
  compileScalar: () => Promise<WebAssembly.Module>,
): WebAssembly.Module | Promise<WebAssembly.Module> {
  if (wasm !== undefined) {
    if (!(wasm instanceof WebAssembly.Module)) {
      throw new TypeError(`wasm must be a WebAssembly.Module, got ${describeValue(wasm)}`);
    }
    if (simd !== undefined) throw new RangeError('simd cannot be set together with wasm, which decides it');
    return wasm;
  }
  if (simd !== undefined && !checkBoolean('simd', simd)) return compileScalar();
  if (supportsSimd()) return compileSimd();
  if (simd) throw new RangeError('simd is true, but this runtime has no WebAssembly SIMD');
  return compileScalar();
}

/** A new instance with memory of its own. The exports are the raw ones: the loader's wrappers allocate. */
export function instantiate<Exports>(module: WebAssembly.Module): Exports {
  // The loader's asynchronous form looks up Response, which makes Node load its whole fetch stack.
  return instantiateSync(module).instance.exports as Exports;
}
