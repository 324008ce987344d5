/** How the commands that store data take a code that is too short for a sector. */
import type { Scenario } from '../firmware-sim/index.ts';
import { interleave } from '../src/code/interleave.ts';
import { MIN_IMAGE_DATA_BITS } from '../src/image/sector.ts';
import { copiesForSector } from '../src/image/short-codes.ts';
import { type Code, type Codec, createCodec } from '../src/index.ts';
import type { Row } from './io/print.ts';

/** Interleaves `copies` of the code if its k is under `leastDataBits`. */
export async function storageCodec(
  code: Code,
  leastDataBits = MIN_IMAGE_DATA_BITS,
): Promise<{ codec: Codec; copies: number }> {
  if (code.k === 0 || code.k >= leastDataBits) return { codec: await createCodec(code), copies: 1 };
  const copies = copiesForSector(code);
  return { codec: await createCodec(interleave(code, copies).named(`${copies} x ${code.name}`)), copies };
}

export async function storageScenario(
  scenario: Scenario,
  leastDataBits = MIN_IMAGE_DATA_BITS,
): Promise<{ scenario: Scenario; copies: number }> {
  const { code } = scenario.codec;
  if (code.k >= leastDataBits) return { scenario, copies: 1 };
  const { codec, copies } = await storageCodec(code, leastDataBits);
  return { scenario: { ...scenario, codec }, copies };
}

export function copiesRow(copies: number): Row {
  return ['interleaved', copies > 1 && `${copies} short codewords make one`];
}
