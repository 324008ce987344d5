// Runs the example bench under Icarus Verilog.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const SOURCES = ['bench.v', 'check_node.v'].map((name) =>
  fileURLToPath(new URL(`../../examples/rtl/${name}`, import.meta.url)),
);
const TIMEOUT_MS = 300_000;

const isInstalled = (program) => !spawnSync(program, ['-v']).error;

export function installIcarus() {
  if (isInstalled('iverilog')) return;
  if (process.getuid?.() !== 0 || !isInstalled('apt-get'))
    throw new Error('Icarus Verilog is missing. On Debian: sudo apt-get install iverilog');
  console.log('Installing iverilog');
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }, timeout: TIMEOUT_MS };
  execFileSync('apt-get', ['update'], options);
  execFileSync('apt-get', ['install', '--yes', '--no-install-recommends', 'iverilog'], options);
}

/** Compiles the bench for the vectors in `folder`, and returns a function that runs it. */
export function compileBench(folder) {
  const program = `${folder}.vvp`;
  execFileSync('iverilog', ['-g2012', '-I', folder, '-o', program, ...SOURCES]);
  return () => spawnSync('vvp', [program, `+vectors=${folder}`], { encoding: 'utf8', timeout: TIMEOUT_MS });
}
