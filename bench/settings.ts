import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseCode } from '../src/index.ts';

export interface Settings {
  /** The path of an AFF3CT executable. */
  readonly aff3ct?: string;
  /** The path of a BCH codec's executable, as in bch.ts. */
  readonly bch?: string;
  /** The path of an executable that decodes syndromes, as in ldpc.ts. */
  readonly ldpc?: string;
  /** The folder of the standard codes' alist files. */
  readonly codes: string;
  readonly rounds: number;
  /** Only rows whose name contains this. */
  readonly filter: string;
}

export const BENCH_FILE = fileURLToPath(new URL('bench-4k.qc', import.meta.url));
export const BENCH_CODE = parseCode(readFileSync(BENCH_FILE));
