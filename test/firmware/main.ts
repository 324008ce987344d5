// npm run test:firmware: the core on an emulated Cortex-M4 must give Node's bits, within 192 KiB of RAM.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCodec } from '../../src/index.ts';
import { buildFirmware, installTools, outputOf, ROOT, runFirmware } from './board.ts';
import { HEADER, HEADER_BYTES, headerOf, withNumber } from './edit.ts';
import { flashExchanges } from './exchanges.ts';

const RAM_LIMIT_BYTES = 192 * 1024;

const count = (bytes) => bytes.toLocaleString('en-US');

/** Returns the stack's high-water mark. */
function compareWithNode(run, descriptor, codec) {
  const exchanges = flashExchanges(codec);
  const { replies, messages } = run(descriptor, Buffer.concat(exchanges.map(({ request }) => request)));
  assert(replies, `the firmware stopped: ${messages}`);
  let at = 0;
  for (const { name, reply, summary } of exchanges) {
    assert(replies.subarray(at, at + reply.length).equals(reply), `${name}: the reply differs from Node's`);
    at += reply.length;
    if (summary) console.log(`${name.padEnd(31)}${summary}`);
  }
  assert.equal(replies.length, at + 4);
  console.log(`All ${exchanges.length} replies equal Node's, bit for bit.`);
  return replies.readUInt32LE(at);
}

function checkRefusals(run, descriptor) {
  const { abiVersion, memoryBytes, definitionBytes } = headerOf(descriptor);
  const cases = [
    [descriptor.subarray(1), /holds no descriptor/],
    [descriptor.map((byte, at) => byte ^ Number(at === 5000)), /is damaged/],
    [descriptor.subarray(0, -100), /is damaged/],
    [withNumber(descriptor, HEADER.llrs, memoryBytes - 1), /is damaged/],
    [withNumber(descriptor, HEADER_BYTES + definitionBytes, 2 ** 32 - 4), /is damaged/],
    [withNumber(descriptor, HEADER.abiVersion, abiVersion + 1), /another version/],
    [withNumber(descriptor, HEADER.memoryBytes, RAM_LIMIT_BYTES), /more RAM/],
  ];
  for (const [file, refusal] of cases) {
    const { replies, messages } = run(file, Buffer.alloc(0));
    assert.match(messages, refusal);
    assert.equal(replies, undefined);
  }
  console.log(`All ${cases.length} damaged or unsuitable descriptors are refused.`);
}

function reportSizes({ programBytes, stackBytes, staticBytes, ramBytes }, descriptor, usedStackBytes) {
  const { memoryBytes } = headerOf(descriptor);
  const usedRamBytes = memoryBytes + staticBytes + stackBytes;
  console.log(
    `Flash  ${count(programBytes + descriptor.length)} bytes: program ${count(programBytes)}, ` +
      `descriptor ${count(descriptor.length)}`,
  );
  console.log(
    `RAM    ${count(usedRamBytes)} of ${count(ramBytes)} bytes: core ${count(memoryBytes)}, ` +
      `statics ${count(staticBytes)}, stack ${count(stackBytes)} (high-water mark ${count(usedStackBytes)})`,
  );
  assert(usedStackBytes < stackBytes, 'the stack overflowed');
  assert(usedRamBytes <= ramBytes && ramBytes <= RAM_LIMIT_BYTES, 'the firmware has too much RAM');
}

const folder = mkdtempSync(join(tmpdir(), 'flash-ldpc-firmware-'));
try {
  installTools();
  const path = join(folder, 'flash-4k.ldpc');
  outputOf(process.execPath, [join(ROOT, 'dist/cli/main.js'), 'export', 'flash-4k', '--out', path]);
  const descriptor = readFileSync(path);
  const firmware = buildFirmware(folder);
  const run = (file, requests) => runFirmware(folder, firmware, file, requests);
  const usedStackBytes = compareWithNode(run, descriptor, await createCodec('flash-4k'));
  checkRefusals(run, descriptor);
  reportSizes(firmware, descriptor, usedStackBytes);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
