// Compiles the targets of asconfig.json, or those named, and writes the modules through which src/ loads them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const GENERATED = 'src/wasm/generated';
const FOLDERS = { 'core-scalar': 'core', 'bch-scalar': 'bch', quantum: 'lab/quantum' };
const PLANS = {
  plan: 'core/plan',
  'bch-plan': 'bch/plan',
  'lab-plan': 'lab/plan',
  'symbol-plan': 'lab/symbols/plan',
  'search-plan': 'lab/sets/search',
};
// Each plan of the quantum kernels is a file of its own.
for (const file of readdirSync('assembly/lab/quantum').filter((name) => name.endsWith('-plan.ts')))
  PLANS[file.slice(0, -3)] = `lab/quantum/${file.slice(0, -3)}`;

function writeModule(name, source) {
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(`${GENERATED}/${name}.ts`, `// Written by scripts/compile-kernels.js.\n${source}\n`);
}

/** A file's first class is its plan. The field order and constants have one source, so the host cannot drift from the kernels. */
function describePlan(source) {
  const [, body] = source.match(/class \w+ \{([^}]*)\}/);
  const fields = Array.from(body.matchAll(/^ {2}(\w+): \w+;$/gm), ([, name]) => name);
  const constants = source.match(/^export const \w+ = \d+;$/gm) ?? [];
  return [`export const PLAN_FIELDS = ${JSON.stringify(fields)} as const;`, ...constants].join('\n');
}

const { targets } = JSON.parse(readFileSync('asconfig.json', 'utf8'));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
for (const target of chosen) {
  const { outFile } = targets[target];
  const entry = `assembly/${FOLDERS[target] ?? target}/index.ts`;
  const { error } = await asc.main([entry, '--config', resolve('asconfig.json'), '--target', target], {
    stdout: process.stderr,
    stderr: process.stderr,
  });
  if (error) process.exit(1);
  writeModule(target, `export const hex: string = '${readFileSync(outFile, 'hex')}';`);
}
for (const [name, path] of Object.entries(PLANS))
  writeModule(name, describePlan(readFileSync(`assembly/${path}.ts`, 'utf8')));
