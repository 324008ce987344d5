// Small files in the forms that people publish, with the answers in the tests that read them.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const casePath = (name) => fileURLToPath(new URL(`../cases/${name}`, import.meta.url));
export const caseFile = (name) => readFileSync(casePath(name));
