/** The files that a command reads and writes, by identity, so that no name or link lets it destroy an input. */
import type { BigIntStats } from 'node:fs';

const inputs = new Set<string>();
const outputNames = new Map<string, string>();

/** In bigints, since file ids pass 2^53 on NTFS. */
export function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev} ${ino}`;
}

function checkApart(identity: string): void {
  const name = outputNames.get(identity);
  if (name !== undefined && inputs.has(identity))
    throw new Error(`cannot write ${name}: it is also the input`);
}

export function claimInput(stats: BigIntStats): void {
  // A terminal or a socket carries both directions.
  if (stats.isCharacterDevice() || stats.isSocket()) return;
  inputs.add(identityOf(stats));
  checkApart(identityOf(stats));
}

export function claimOutput(name: string, stats: BigIntStats): void {
  outputNames.set(identityOf(stats), name);
  checkApart(identityOf(stats));
}
