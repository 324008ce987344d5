/** Compiles and instantiates kernels. The only file that uses the AssemblyScript loader. */
import { instantiateSync } from '@assemblyscript/loader';

/** A module of one function that returns i8x16.splat(0), which is valid only where SIMD is. */
const SIMD_PROBE = 'AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=';

function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function compile(base64: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(decodeBase64(base64));
}

export function supportsSimd(): boolean {
  return WebAssembly.validate(decodeBase64(SIMD_PROBE));
}

/** Returns a function that compiles an embedded build on its first call, and shares it from then on. */
export function compileOnce(load: () => string | Promise<string>): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return () => {
    if (!compiled) {
      const base64 = load();
      compiled = typeof base64 === 'string' ? compile(base64) : base64.then(compile);
    }
    return compiled;
  };
}

/** A new instance with memory of its own. The exports are the raw ones: the loader's wrappers allocate. */
export function instantiate<Exports>(module: WebAssembly.Module): Exports {
  // The loader's asynchronous form looks up Response, which makes Node load its whole fetch stack.
  return instantiateSync(module).instance.exports as Exports;
}
