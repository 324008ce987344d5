import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const goldenPath = (name) => fileURLToPath(new URL(`../golden/${name}`, import.meta.url));
export const golden = (name) => readFileSync(goldenPath(name));
