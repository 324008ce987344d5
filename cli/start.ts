/** `npm start`: roundtrip, with a sample file if none is given. */
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { roundtripCommand } from './commands/roundtrip.ts';
import { run } from './run.ts';
import { supervise } from './supervisor.ts';

if (isMainThread) {
  // npm runs scripts in the package's folder, but the user's paths are relative to where they typed.
  process.chdir(process.env.INIT_CWD ?? '.');
  supervise(import.meta.url);
} else {
  // The TypeScript compiler: a real file of several megabytes that every checkout has installed.
  const sampleFile = relative('.', createRequire(import.meta.url).resolve('typescript'));
  await run(roundtripCommand(sampleFile).name('npm start --'));
}
