#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { supervise } from './supervisor.ts';

if (isMainThread) supervise(import.meta.url);
else {
  const [{ createProgram }, { run }] = await Promise.all([import('./program.ts'), import('./run.ts')]);
  await run(await createProgram(process.argv[2]));
}
