/** Only a type: what importing one of the package's .wasm files gives in workerd. */
declare const compiled: WebAssembly.Module;
export default compiled;
