/** `npm run playground`: serves the page, or writes its files. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { buildSite } from './build.ts';
import { serveSite } from './serve.ts';

const MAX_PORT = 65_535;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number up to ${MAX_PORT}.`);
}

async function start({ out, port }: { out?: string; port?: number }): Promise<void> {
  const site = await buildSite();
  if (out === undefined) {
    const { url } = await serveSite(site, port);
    console.log(`The playground is at ${url} (Ctrl+C stops it)`);
    return;
  }
  // npm runs scripts in the package's root, and names the user's own folder in INIT_CWD.
  const folder = resolve(process.env.INIT_CWD ?? '.', out);
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of site) writeFileSync(join(folder, name), contents);
  console.log(`Wrote ${[...site.keys()].join(', ')} to ${folder}`);
}

const command = new Command('npm run playground --')
  .option('--port <number>', 'the port to serve on (default: a free one)', parsePort)
  .addOption(new Option('--out <folder>', 'write the static files there, and do not serve').conflicts('port'))
  .action(start);
await command.parseAsync().catch((error: Error) => command.error(`error: ${error.message}`));
