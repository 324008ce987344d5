// Brings a checkout to a runnable state: installs dependencies if they are missing, and rebuilds whatever
// is older than its sources. Prints to stderr only, so that it can run before any command.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const STAMPS = 'node_modules/.cache/flash-ldpc';

function run(command) {
  try {
    execSync(command, { stdio: ['ignore', process.stderr, process.stderr] });
  } catch {
    console.error(`The build failed at: ${command}`);
    process.exit(1);
  }
}

function hashFiles(path, hash) {
  if (!statSync(path).isDirectory()) hash.update(path).update(readFileSync(path));
  else for (const name of readdirSync(path).sort()) hashFiles(`${path}/${name}`, hash);
}

function buildIfStale(name, sources, outputs, command) {
  const hash = createHash('sha256');
  for (const path of [...sources, 'package.json']) hashFiles(path, hash);
  const digest = hash.digest('hex');
  const stamp = `${STAMPS}/${name}`;
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === digest) return;
  console.error(`Building the ${name}...`);
  for (const path of [stamp, ...outputs]) rmSync(path, { recursive: true, force: true });
  run(command);
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, digest);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
if (
  !Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(`node_modules/${name}`))
) {
  console.error('Installing dependencies...');
  run('npm ci --include=dev --ignore-scripts');
}
buildIfStale(
  'kernels',
  ['assembly', 'asconfig.json', 'scripts'],
  ['dist/wasm', 'src/wasm/generated'],
  'node scripts/compile-kernels.js',
);
buildIfStale(
  'library',
  ['src', 'firmware-sim', 'cli', 'scripts', 'tsconfig.json', 'tsconfig.build.json'],
  ['dist/src', 'dist/firmware-sim', 'dist/cli', 'dist/chunks'],
  'node scripts/bundle.js',
);
