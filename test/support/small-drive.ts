// A chip of a few hundred 512-byte sectors, on which garbage collection and remounts take milliseconds.
import { Controller, Ftl, NandChip, PowerCut } from '../../firmware-sim/index.ts';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { createDevice } from '../../src/flash/index.ts';
import { createCodec } from '../../src/index.ts';

export const smallCodec = await createCodec(codeFromRecipe('qc:z=128,rows=6,cols=40'));

export function smallDevice(changes = {}) {
  return createDevice({
    base: 'tlc',
    ...changes,
    geometry: {
      dataBytes: 1024,
      spareBytes: 256,
      wordLinesPerBlock: 4,
      blocksPerDie: 12,
      dies: 4,
      ...changes.geometry,
    },
    defects: { factoryBadShare: 0, ...changes.defects },
  });
}

export const mount = (chip, options = {}) => Ftl.mount(new Controller(chip.port, smallCodec), options);

/** Data that names its sector and version, and is checkable from those alone. Version 0 is never written. */
export function contentOf(sector, version) {
  const data = new Uint8Array(512);
  if (version === 0) return data;
  new DataView(data.buffer).setUint32(0, version);
  smallCodec.scramble(data.subarray(4), (sector * 65_599 + version) % 2 ** 32);
  return data;
}

/** The version that the data is, or undefined if it is none of that sector's. */
export function versionIn(sector, data) {
  const version = data && new DataView(data.buffer, data.byteOffset).getUint32(0);
  return data && Buffer.compare(data, contentOf(sector, version)) === 0 ? version : undefined;
}

const SKIPPED_AT_MOST = { read: 200, program: 24, erase: 8 };

/**
 * Writes and flushes at random until the power fails, then remounts and reads everything, `cuts` times over.
 * Returns the sectors that were unreadable, older than acknowledged, or not what was written; and what it went through.
 */
export async function surviveCuts(seed, cuts, defects = {}) {
  const chip = await NandChip.create(smallDevice({ defects }), { seed, wearCycles: 500 });
  const random = new Random(seed);
  const outcome = { faults: [], cutsIn: { read: 0, program: 0, erase: 0 }, acknowledgedWrites: 0 };
  // Most operations are reads, so each cut first draws its kind, and then which of that kind it hits.
  let plan = { operation: 'none', skipped: 0 };
  const port = { ...chip.port };
  for (const operation of Object.keys(SKIPPED_AT_MOST)) {
    port[operation] = (...args) => {
      if (operation === plan.operation && plan.skipped-- === 0) chip.cutPowerAfter(0);
      return chip.port[operation](...args);
    };
  }
  const remount = () => mount({ port }, { spareShare: 0.5, wearSpread: 4 });
  let ftl = remount();
  const written = new Array(ftl.sectorCount).fill(0);
  const acknowledged = [...written];

  for (let cut = 0; cut < cuts; cut++) {
    const operation = ['read', 'program', 'program', 'erase'][random.below(4)];
    plan = { operation, skipped: random.below(SKIPPED_AT_MOST[operation]) };
    try {
      const unflushed = new Set();
      while (!ftl.isReadOnly) {
        const sector = random.below(random.uniform() < 0.7 ? 40 : ftl.sectorCount);
        if (ftl.write(sector, contentOf(sector, ++written[sector]))) unflushed.add(sector);
        if (random.uniform() > 0.05 || !ftl.flush()) continue;
        for (const each of unflushed) acknowledged[each] = written[each];
        outcome.acknowledgedWrites += unflushed.size;
        unflushed.clear();
      }
      outcome.faults.push(`read-only before cut ${cut}`);
      break;
    } catch (error) {
      if (!(error instanceof PowerCut)) throw error;
    }
    outcome.cutsIn[operation]++;
    chip.restorePower();
    ftl = remount();
    for (let sector = 0; sector < ftl.sectorCount; sector++) {
      const version = versionIn(sector, ftl.read(sector));
      if (!(version >= acknowledged[sector] && version <= written[sector])) {
        outcome.faults.push(
          `cut ${cut}: sector ${sector} has version ${version}, and ${acknowledged[sector]} was acknowledged`,
        );
      }
    }
  }
  return { ...outcome, badBlocks: ftl.counts.badBlocks };
}
