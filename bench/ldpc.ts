/**
 * Runs another decoder of binary syndromes, such as a driver for the C++ headers of quantumgizmos/ldpc, once for each
 * half of a CSS code. docs/topics/quantum/osd.md has the protocol.
 */
import { execFileSync } from 'node:child_process';
import { rowOf } from '../src/algebra/sparse-matrix.ts';
import type { Half, QuantumCode } from '../src/topics/quantum/code/code.ts';

export interface SyndromeJob {
  readonly code: QuantumCode;
  readonly syndromes: readonly Uint8Array[];
  /** Of each bit of a half. */
  readonly flipProbability: number;
  readonly iterations: number;
  readonly scale: number;
  readonly schedule: string;
}

function inputFor({ matrix, checks }: Half, job: SyndromeJob): string {
  const { rowCount, columnCount } = matrix;
  const { syndromes, flipProbability, iterations, scale, schedule } = job;
  const rows = Array.from({ length: rowCount }, (_, row) => {
    const bits = new Uint8Array(columnCount);
    for (const column of rowOf(matrix, row)) bits[column] = 1;
    return bits.join('');
  });
  const head = [rowCount, columnCount, syndromes.length, flipProbability, iterations, scale, schedule].join(
    ' ',
  );
  const frames = syndromes.map((syndrome) => checks.map((check) => syndrome[check]).join(''));
  return [head, ...rows, ...frames, ''].join('\n');
}

/** Its estimates, and the time that it says it spent decoding. */
export function runLdpc(executable: string, job: SyndromeJob): { seconds: number; estimates: Uint8Array[] } {
  const { n, halves = [] } = job.code;
  const estimates = job.syndromes.map(() => new Uint8Array(n));
  let seconds = 0;
  for (const half of halves) {
    const output = execFileSync(executable, {
      input: inputFor(half, job),
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
    const [time, ...lines] = output.trim().split(/\s+/);
    const isEstimate = (line: string) => line.length === n && /^[01]+$/.test(line);
    if (!(Number(time) > 0 && lines.length === estimates.length && lines.every(isEstimate)))
      throw new Error(
        `${executable} must print its seconds, and then ${estimates.length} lines of ${n} bits`,
      );
    seconds += Number(time);
    for (const [frame, line] of lines.entries())
      for (let qubit = 0; qubit < n; qubit++) if (line[qubit] === '1') estimates[frame][qubit] |= half.pauli;
  }
  return { seconds, estimates };
}
