/** The worker that stores bytes on the emulated chip, ages them and reads them back. */
import { basisOf } from '../../../firmware-sim/drive/scenario.ts';
import { viewVoltages } from '../../../firmware-sim/drive/voltages.ts';
import { voltagesSection } from '../../../firmware-sim/report/voltages.ts';
import { Roundtrip } from '../../../firmware-sim/roundtrip.ts';
import { devicePreset } from '../../../src/flash/index.ts';
import { countDifferingBits, createCodec } from '../../../src/index.ts';
import type { Content, Outcome, StoreReply, StoreRequest } from '../messages.ts';
import { paint } from './paint.ts';
import { serveJobs } from './serve-jobs.ts';
import { measureSpeed } from './speed.ts';

const HEAD_BYTES = 96;

function storeAndRead(trip: Roundtrip, content: Content): Outcome {
  const { bytes } = content;
  const raw = new Uint8Array(bytes.length);
  const corrected = new Uint8Array(bytes.length);
  for (let start = 0; start < bytes.length; start += trip.batchBytes) {
    const end = start + trip.batchBytes;
    corrected.set(trip.pass(bytes.subarray(start, end), raw.subarray(start, end)), start);
  }
  const { report } = trip;
  return {
    report,
    firstReadWrongBits: countDifferingBits(raw, bytes),
    writtenHead: bytes.slice(0, HEAD_BYTES),
    raw: { image: paint(content, raw, []), head: raw.slice(0, HEAD_BYTES) },
    corrected: { image: paint(content, corrected, report.lost), head: corrected.slice(0, HEAD_BYTES) },
  };
}

serveJobs<StoreRequest, StoreReply>(async function* ({ content, setting: { cell, wearCycles, ageHours } }) {
  const codec = await createCodec('flash-4k');
  const scenario = { device: devicePreset(cell), codec, wearCycles, ageHours };
  yield { voltages: { ...basisOf(scenario), sectionHtml: voltagesSection(await viewVoltages(scenario)) } };
  const outcome = storeAndRead(await Roundtrip.create(scenario), content);
  yield { outcome };
  yield { speed: measureSpeed(codec, outcome.report.rber) };
});
