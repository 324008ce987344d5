// The published matrices are not part of the project. Tests that need them are skipped where they are absent.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseCode } from '../../src/index.ts';

export const sharedPath = (name) => fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
export const hasShared = existsSync(sharedPath('codes'));
export const sharedCode = (file) => parseCode(readFileSync(sharedPath(`codes/${file}`)));
