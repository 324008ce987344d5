/** BP with OSD-0 against another decoder on the same frames, and ADOSD4 against OSD4-2 on the same failures of BP. */

import type { Options, ValuesOf } from '../src/algebra/options.ts';
import { Random } from '../src/algebra/random.ts';
import { drawError, resolveQuantumChannel } from '../src/topics/quantum/channel.ts';
import { type Outcome, runFrames } from '../src/topics/quantum/decoders/attempts.ts';
import { KINDS, resolveQuantumDecoder } from '../src/topics/quantum/decoders/settings.ts';
import { attemptAll, type Frame, type Kind } from '../src/topics/quantum/decoders/stages.ts';
import {
  createQuantumDecoder,
  type QuantumCode,
  type QuantumDecoderOptions,
  quantumCodeFromRecipe,
} from '../src/topics/quantum/index.ts';
import { runLdpc } from './ldpc.ts';
import type { Settings } from './settings.ts';
import { frameErrors, speedRatio, startTable } from './table.ts';
import { type Contender, inTurns, type Measurement, timed } from './timing.ts';

const FRAMES = 2000;
/** Panteleev and Kalachev's settings. The peer has no layered schedule. */
const MIN_SUM = { decoder: 'bp2', rule: 'min-sum', scale: 0.625, iterations: 32, post: 'osd' } as const;
const RACES = (['flooding', 'serial'] as const).flatMap((schedule) =>
  [0.04, 0.08, 0.1].map((at) => ({ schedule, at })),
);
/** Kung, Kuo and Lai's Table V. */
const SURFACES = [
  { distance: 11, at: 0.017 },
  { distance: 13, at: 0.025 },
  { distance: 15, at: 0.033 },
];

const { modelAt } = resolveQuantumChannel({});

/** Here a measurement's unit is a frame. */
const microseconds = ({ secondsPerBit }: Measurement) => (1e6 * secondsPerBit).toFixed(1);

function drawErrors({ n }: QuantumCode, at: number): Uint8Array[] {
  const random = new Random(1);
  return Array.from({ length: FRAMES }, () => drawError(modelAt(at), random, new Uint8Array(n)));
}

function judge(code: QuantumCode, errors: readonly Uint8Array[], estimates: readonly Uint8Array[]) {
  const isWrong = (error: Uint8Array, frame: number) =>
    !code.isStabilizer(error.map((pauli, qubit) => pauli ^ estimates[frame][qubit]));
  return { frames: errors.length, frameErrors: errors.filter(isWrong).length };
}

async function benchOrderZero({ ldpc, rounds, filter }: Settings): Promise<void> {
  const printRow = startTable('Binary min-sum with OSD-0, in microseconds a frame', [
    ...['code, schedule, error probability', 'batch', 'one by one', 'failures'],
    ...(ldpc ? ['ldpc', 'its failures', 'batch ratio', 'one by one ratio'] : []),
  ]);
  const code = quantumCodeFromRecipe('panteleev:name=B1');
  for (const { schedule, at } of RACES) {
    const name = `[[882,24]], ${schedule}, ${at}`;
    if (!name.includes(filter)) continue;
    const errors = drawErrors(code, at);
    const syndromes = errors.map((error) => code.syndrome(error));
    const { decode, decodeAll } = await createQuantumDecoder(code, { ...MIN_SUM, schedule, prior: at });
    const outcome = judge(
      code,
      errors,
      decodeAll(syndromes).map(({ estimate }) => estimate),
    );
    const peerOf =
      (executable: string): Contender =>
      () => {
        const job = { ...MIN_SUM, code, syndromes, schedule, flipProbability: (2 * at) / 3 };
        const { seconds, estimates } = runLdpc(executable, job);
        return { secondsPerBit: seconds / FRAMES, outcome: judge(code, errors, estimates) };
      };
    const ours = [() => decodeAll(syndromes), () => syndromes.map(decode)].map((pass) =>
      timed({ pass, bitsPerPass: FRAMES, outcome }),
    );
    const [batch, single, peer] = inTurns([...ours, ...(ldpc ? [peerOf(ldpc)] : [])], rounds);
    printRow([
      ...[name, microseconds(batch), microseconds(single), frameErrors(batch)],
      ...(peer
        ? [microseconds(peer), frameErrors(peer), speedRatio(batch, peer), speedRatio(single, peer)]
        : []),
    ]);
  }
}

function openStage<Input, Stage>(kind: Kind<Input, Stage>, input: Input, options: QuantumDecoderOptions) {
  return kind.open(input, resolveQuantumDecoder(options) as ValuesOf<Options>);
}

/** The last steps alone, on the frames that BP4 failed. */
async function lastSteps(code: QuantumCode, at: number): Promise<Contender[]> {
  const setting = { code, model: modelAt(at) };
  const parts = await openStage(KINDS.decoder.bp4, setting, {});
  const errors = drawErrors(code, at);
  const frames = errors.map(
    (error): Frame => ({ syndromes: [code.syndrome(error)], random: () => new Random(1) }),
  );
  const failures: { index: number; outcomes: Outcome[] }[] = [];
  runFrames(
    FRAMES,
    (index) => attemptAll(parts, frames[index]),
    (index, outcomes) => outcomes[0].ok || failures.push({ index, outcomes }),
  );
  const failed = failures.map(({ index }) => errors[index]);
  return Promise.all(
    (['adosd4', 'osd4'] as const).map(async (name) => {
      const post = await openStage(KINDS.post[name], { ...setting, decoder: 'bp4', parts }, { post: name });
      const pass = () => failures.map(({ index, outcomes }) => post(frames[index], outcomes)[0].values);
      return timed({ pass, bitsPerPass: failures.length, outcome: judge(code, failed, pass()) });
    }),
  );
}

async function benchLastSteps({ rounds, filter }: Settings): Promise<void> {
  const printRow = startTable('The last step after BP4 has failed, in microseconds a call', [
    ...['code, error probability', 'ADOSD4', 'its failures', 'OSD4-2', 'its failures', 'share'],
  ]);
  for (const { distance, at } of SURFACES) {
    const name = `surface ${distance}, ${at}`;
    if (!name.includes(filter)) continue;
    const [adaptive, full] = inTurns(
      await lastSteps(quantumCodeFromRecipe(`surface:d=${distance}`), at),
      rounds,
    );
    const share = `${((100 * adaptive.secondsPerBit) / full.secondsPerBit).toFixed(1)}%`;
    printRow([
      name,
      microseconds(adaptive),
      frameErrors(adaptive),
      microseconds(full),
      frameErrors(full),
      share,
    ]);
  }
}

export async function benchQuantum(settings: Settings): Promise<void> {
  await benchOrderZero(settings);
  await benchLastSteps(settings);
}
