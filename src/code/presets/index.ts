import { checkChoice } from '../../algebra/checks.ts';
import { circulantsFromTable } from '../../algebra/circulant-matrix.ts';
import { Code } from '../code.ts';
import { FLASH_1K } from './flash-1k.ts';
import { FLASH_2K } from './flash-2k.ts';
import { FLASH_4K } from './flash-4k.ts';
import { FLASH_4K_1280 } from './flash-4k-1280.ts';
import { FLASH_4K_1664 } from './flash-4k-1664.ts';
import { FLASH_4K_1872 } from './flash-4k-1872.ts';
import { FLASH_4K_1952 } from './flash-4k-1952.ts';
import { FLASH_4K_R83 } from './flash-4k-r83.ts';
import { FLASH_LAST_RESORT, type Preset } from './preset.ts';

const PRESETS: Record<string, Preset> = {
  'flash-4k': FLASH_4K,
  'flash-4k-1280': FLASH_4K_1280,
  'flash-4k-1664': FLASH_4K_1664,
  'flash-4k-1872': FLASH_4K_1872,
  'flash-4k-1952': FLASH_4K_1952,
  'flash-4k-r83': FLASH_4K_R83,
  'flash-2k': FLASH_2K,
  'flash-1k': FLASH_1K,
};
const built = new Map<string, Code>();

export function presetNames(): string[] {
  return Object.keys(PRESETS);
}

function build(name: string, { circulantSize, blockRows }: Preset): Code {
  const block = new RegExp(`\\.|[\\da-f]{${(circulantSize - 1).toString(16).length}}`, 'g');
  const table = blockRows.map((row) =>
    Int32Array.from(row.match(block) ?? [], (text) => (text === '.' ? -1 : Number.parseInt(text, 16))),
  );
  return Code.of(circulantsFromTable(circulantSize, table), { name, lastResort: FLASH_LAST_RESORT });
}

export function presetCode(name: string): Code {
  const code = built.get(name) ?? build(name, PRESETS[checkChoice('the preset', name, presetNames())]);
  built.set(name, code);
  return code;
}
