/** Builds examples/firmware for a Cortex-M4, and runs it under QEMU. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SOURCES = join(ROOT, 'examples/firmware');
const PACKAGES = ['wabt', 'gcc-arm-none-eabi', 'libnewlib-arm-none-eabi', 'qemu-system-arm'];
const PROGRAMS = ['wasm2c', 'arm-none-eabi-gcc', 'qemu-system-arm'];
const TARGET = ['-mcpu=cortex-m4', '-mthumb', '-O2', '-DNDEBUG', '-ffunction-sections', '-fdata-sections'];

function run(command, args, options = {}) {
  const result = spawnSync(command, args, { encoding: 'utf8', timeout: 600_000, ...options });
  if (result.error) throw new Error(`${command} failed: ${result.error.message}`);
  return result;
}

export function outputOf(command, args, options = {}) {
  const { status, stdout, stderr } = run(command, args, options);
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout;
}

export function installTools() {
  const isInstalled = (program) =>
    process.env.PATH.split(':').some((folder) => existsSync(join(folder, program)));
  const hasLibc = () => existsSync(outputOf('arm-none-eabi-gcc', ['-print-file-name=libc.a']).trim());
  if (PROGRAMS.every(isInstalled) && hasLibc()) return;
  if (userInfo().uid !== 0 || !isInstalled('apt-get'))
    throw new Error(`The toolchain is missing. On Debian: sudo apt-get install ${PACKAGES.join(' ')}`);
  console.log(`Installing ${PACKAGES.join(', ')}`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  outputOf('apt-get', ['update'], options);
  outputOf('apt-get', ['install', '--yes', '--no-install-recommends', ...PACKAGES], options);
}

/** Leaves firmware.elf in `folder`, and returns what the linker made of it. */
export function buildFirmware(folder) {
  const inFolder = (command, ...args) => outputOf(command, args, { cwd: folder });
  inFolder('wasm2c', join(ROOT, 'dist/wasm/core-scalar.wasm'), '--module-name=core', '-o', 'core.c');
  if (!readFileSync(join(folder, 'core.h'), 'utf8').includes('Z_core_instantiate')) {
    const version = inFolder('wasm2c', '--version').trim();
    throw new Error(`examples/firmware uses the names that wasm2c 1.0.32 generates, and this is ${version}`);
  }
  const compile = (...args) => inFolder('arm-none-eabi-gcc', ...TARGET, '-I.', `-I${SOURCES}`, ...args);
  const sources = readdirSync(SOURCES).filter((name) => name.endsWith('.c'));
  compile('-c', 'core.c');
  compile(
    ...['-std=c11', '-Wall', '-Wextra', '-Werror', '-nostartfiles', '-Wl,--gc-sections'],
    ...['-T', join(SOURCES, 'board.ld'), '-o', 'firmware.elf', 'core.o'],
    ...sources.map((name) => join(SOURCES, name)),
  );

  const symbols = inFolder('arm-none-eabi-nm', 'firmware.elf');
  const address = (name) => Number.parseInt(new RegExp(`^(\\w+) . ${name}$`, 'm').exec(symbols)[1], 16);
  return {
    programBytes: address('data_in_flash') + address('data_end') - address('data_start'),
    stackBytes: address('stack_end') - address('stack_start'),
    staticBytes: address('free_ram_start') - address('stack_end'),
    ramBytes: address('free_ram_end') - address('stack_start'),
    descriptorAddress: address('descriptor_start'),
  };
}

/** Puts the descriptor in flash and resets the board. `replies` is undefined if the firmware gave up. */
export function runFirmware(folder, { descriptorAddress }, descriptor, requests) {
  writeFileSync(join(folder, 'flash.ldpc'), descriptor);
  writeFileSync(join(folder, 'requests'), requests);
  const { status, stderr } = run(
    'qemu-system-arm',
    [
      ...['-machine', 'mps2-an386', '-nodefaults', '-nic', 'none', '-display', 'none'],
      ...['-semihosting-config', 'enable=on,target=native', '-kernel', 'firmware.elf'],
      ...['-device', `loader,file=flash.ldpc,addr=${descriptorAddress},force-raw=on`],
    ],
    { cwd: folder, timeout: 120_000, killSignal: 'SIGKILL' },
  );
  return { messages: stderr, replies: status === 0 ? readFileSync(join(folder, 'replies')) : undefined };
}
