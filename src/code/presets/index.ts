import { checkChoice } from '../../algebra/checks.ts';
import { circulantsFromTable } from '../../algebra/circulant-matrix.ts';
import { Code } from '../code.ts';
import { FLASH_4K } from './flash-4k.ts';
import type { Preset } from './preset.ts';

const PRESETS: Record<string, Preset> = { 'flash-4k': FLASH_4K };
const built = new Map<string, Code>();

export function presetNames(): string[] {
  return Object.keys(PRESETS);
}

function build(name: string, { circulantSize, blockColumns, blockRows }: Preset): Code {
  const table = blockRows.map((row) => {
    const shifts = new Int32Array(blockColumns).fill(-1);
    for (const [, column, shift] of row.matchAll(/(\d+):(\d+)/g)) shifts[Number(column)] = Number(shift);
    return shifts;
  });
  return Code.of(circulantsFromTable(circulantSize, table), { name });
}

export function presetCode(name: string): Code {
  const code = built.get(name) ?? build(name, PRESETS[checkChoice('the preset', name, presetNames())]);
  built.set(name, code);
  return code;
}
