// A chip of one's own behind the controller. This port wraps the emulated one, and gives it a stuck bit line.
import { createCodec } from 'flash-ldpc';
import { Roundtrip } from 'flash-ldpc/firmware-sim';
import { devicePreset } from 'flash-ldpc/flash';

const STUCK_BYTE = 100;

const trip = await Roundtrip.create({
  device: devicePreset('slc'),
  codec: await createCodec('flash-4k'),
  wearCycles: 0,
  ageHours: 0,
  createPort: (emulated) => ({
    ...emulated,
    read(address, page, offsets, byteOffset, out) {
      emulated.read(address, page, offsets, byteOffset, out);
      if (byteOffset <= STUCK_BYTE) out[STUCK_BYTE - byteOffset] = 0xff;
    },
  }),
});
trip.pass(new Uint8Array(256 * 1024));
console.log(`intact: ${trip.report.intact}, ${trip.report.corrected} bits corrected`);
