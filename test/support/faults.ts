import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished, vi } from 'vitest';

/** Watches a function of `node:fs` for one test. A call fails with the error code that `codeFor` gives, if any. */
export function spyOnFs(name, codeFor = (..._) => undefined) {
  const real = fs[name];
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
    const code = codeFor(...args);
    if (code) throw Object.assign(new Error(`${code}: injected fault, ${name}`), { code });
    return real(...args);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return spy;
}
