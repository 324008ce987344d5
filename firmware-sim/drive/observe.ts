/** What the bench can find out about a read, with knowledge that the controller does not have. */

import type { LevelOffsets } from '../chip/port.ts';
import { calibrateLevels } from '../controller/calibrate.ts';
import type { Controller, SectorRead } from '../controller/controller.ts';
import type { SectorAddress } from '../controller/data-path.ts';
import type { Bench } from './bench.ts';

/** The wrong bits in the last hard read of a codeword, also where decoding did not find them. */
export function rawErrorsOf(
  { controller, countErrors }: Bench,
  address: SectorAddress,
  read: SectorRead,
): number {
  const { page, byteOffset, byteCount } = controller.locate(address);
  return (
    read.correctedBits ??
    countErrors(address, page, read.offsets ?? controller.chip.defaultOffsets, byteOffset, byteCount)
  );
}

/** What calibration finds for the page of `address`, whatever the controller's own policy would do. */
export function calibratedOffsets(
  controller: Controller,
  address: SectorAddress,
  start = controller.chip.defaultOffsets,
): LevelOffsets {
  let offsets = start;
  controller.readSector(address, {
    name: 'calibration only',
    read(attempt) {
      offsets = calibrateLevels(attempt, [start, ...attempt.chip.retryTable]);
    },
  });
  return offsets;
}
