/** Runs a stock AFF3CT 3.0.2 executable at its fastest, and reads its decoder task's own time. */
import { execFileSync } from 'node:child_process';
import type { Code } from '../src/index.ts';
import type { Contender } from './timing.ts';

export interface PeerJob {
  readonly file: string;
  readonly code: Code;
  readonly errorRate: number;
  readonly iterations: number;
  readonly earlyStop: boolean;
  readonly frames: number;
}

function run(executable: string, args: string[]): string {
  return execFileSync(executable, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
}

/** Its version and the vectors that it was built for. */
export function describeAff3ct(executable: string): string {
  return run(executable, ['-v']).split('\n')[0];
}

function cellsOfLine(report: string, pattern: RegExp): string[] {
  const line = report.split('\n').find((candidate) => pattern.test(candidate));
  if (!line) throw new Error(`AFF3CT printed no line that matches ${pattern}:\n${report}`);
  return line.split(/\|+/).map((cell) => cell.trim());
}

export function aff3ct(executable: string, job: PeerJob): Contender {
  const { k, n } = job.code;
  const args = [
    ...['-C', 'LDPC', '--dec-h-path', job.file, '-K', `${k}`, '-N', `${n}`, '-t', '1'],
    ...'--dec-type BP_HORIZONTAL_LAYERED --dec-implem NMS --dec-norm 0.75 --dec-simd INTER'.split(' '),
    // The zero word spares it an encoder, and settles ties in its favour.
    ...'--enc-type AZCW --src-type AZCW --chn-type BSC --mdm-type OOK -E EP'.split(' '),
    ...['-R', `${job.errorRate}`, '-i', `${job.iterations}`, ...(job.earlyStop ? [] : ['--dec-no-synd'])],
    ...['-n', `${job.frames}`, '-e', `${job.frames}`, '--sim-stats', '--ter-freq', '0'],
  ];
  // Only a build with every precision has the option that picks one.
  if (/Precision:.*\//.test(run(executable, ['-v']))) args.push('-p', '16');
  return () => {
    const report = run(executable, args);
    const [, frames, , frameErrors] = cellsOfLine(report, /^\s+[\d.e-]+ \|\|/).map(Number);
    const [, , , calls, , , , , , meanMicroseconds] = cellsOfLine(report, /decode_siho/).map(Number);
    return {
      secondsPerBit: (calls * meanMicroseconds) / 1e6 / (frames * k),
      outcome: { frames, frameErrors },
    };
  };
}
