/** Users' JavaScript modules. A result file names one by its hash, but only a path that the user gives makes it run. */

import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describeValue } from '../algebra/checks.ts';
import { blame } from '../codec/user-decoder.ts';

export interface ModuleIdentity {
  /** The file's name, for people. The hash decides. */
  readonly name: string;
  /** Of the file, followed by those that it imports by a relative path and the `.wasm` files that it names. */
  readonly sha256: string;
}

const SCRIPT = /\.[cm]?[jt]s$/;
const DEPENDENCY =
  /\b(?:from|import|require)\s*\(?\s*['"`](\.\.?\/[^'"`\n]+)['"`]|['"`]([^'"`\n]+\.wasm)['"`]/g;

/** By hash, the modules that the user has named in this thread. */
const namedPaths = new Map<string, string>();

export function isModulePath(value: unknown): value is string | URL {
  return value instanceof URL || (typeof value === 'string' && (SCRIPT.test(value) || /[/\\]/.test(value)));
}

/** The module's own file first. */
export function filesOfModule(location: string | URL): string[] {
  const path = /^file:/.test(String(location)) ? fileURLToPath(location) : String(location);
  const isFile = (each: string) => existsSync(each) && statSync(each).isFile();
  if (!isFile(path)) throw new RangeError(`cannot read the module ${path}: no such file`);
  const files = new Set([realpathSync(path)]);
  for (const file of files) {
    for (const [, script, wasm] of SCRIPT.test(file) ? readFileSync(file, 'utf8').matchAll(DEPENDENCY) : []) {
      const target = resolve(dirname(file), script ?? wasm);
      const found = [target, `${target}.js`].find(isFile);
      if (found) files.add(realpathSync(found));
    }
  }
  return [...files];
}

/** Also allows the module to run. */
export function identifyModule(location: string | URL): ModuleIdentity {
  const files = filesOfModule(location);
  const sha256 = files
    .reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256'))
    .digest('hex');
  namedPaths.set(sha256, files[0]);
  return { name: basename(files[0]), sha256 };
}

export function checkModuleIdentity(name: string, identity: ModuleIdentity | undefined): ModuleIdentity {
  if (typeof identity?.name === 'string' && typeof identity.sha256 === 'string') return identity;
  throw new RangeError(`for ${name} of your own, give the path of its module, such as ./mine.js`);
}

export function pathOfModule({ name, sha256 }: ModuleIdentity): string {
  const path = namedPaths.get(sha256);
  if (path) return path;
  throw new RangeError(
    `this needs the module ${name} with the hash ${sha256.slice(0, 8)}: give its path, and keep it unchanged`,
  );
}

/** The module's default export. */
export async function importModule<Factory>(identity: ModuleIdentity): Promise<Factory> {
  // The query gets a file that has changed past the cache of modules.
  const { default: factory } = await import(`${pathToFileURL(pathOfModule(identity))}?${identity.sha256}`);
  if (typeof factory === 'function') return factory;
  throw new TypeError(`its default export must be a function, got ${describeValue(factory)}`);
}

/** What the module's default export makes of these arguments. */
export async function openModule<Made>(
  role: string,
  identity: ModuleIdentity,
  ...args: unknown[]
): Promise<Made> {
  try {
    return await (await importModule<(...given: unknown[]) => Made>(identity))(...args);
  } catch (error) {
    throw blame(`the ${role} ${identity.name}`, error);
  }
}
