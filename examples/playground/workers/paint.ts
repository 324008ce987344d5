/** Turns bytes that were read back into pixels. */
import type { RoundtripReport } from '../../../firmware-sim/index.ts';
import type { Content } from '../messages.ts';

const WRONG_BYTE_RGBA = [213, 30, 30, 255];
const LOST_STRIPES_RGBA = [
  [34, 34, 34, 255],
  [122, 16, 36, 255],
];
const STRIPES_ACROSS = 80;
/** Right bytes are pale, so that wrong ones stand out. */
const DARKEST_BYTE_GREY = 150;

/** A picture shows its own errors. Other bytes are greys, and red where they differ from what was written. */
export function paint(written: Content, readBack: Uint8Array, lost: RoundtripReport['lost']): ImageData {
  const { kind, bytes, widthPixels, heightPixels } = written;
  const image = new ImageData(widthPixels, heightPixels);
  const bytesPerPixel = kind === 'picture' ? 3 : 1;
  const colourAt = (offset: number) => {
    if (kind === 'picture') return [readBack[offset], readBack[offset + 1], readBack[offset + 2], 255];
    if (readBack[offset] !== bytes[offset]) return WRONG_BYTE_RGBA;
    const grey = DARKEST_BYTE_GREY + (readBack[offset] * (255 - DARKEST_BYTE_GREY)) / 255;
    return [grey, grey, grey, 255];
  };
  for (let pixel = 0; pixel < bytes.length / bytesPerPixel; pixel++)
    image.data.set(colourAt(pixel * bytesPerPixel), 4 * pixel);

  const stripePixels = Math.ceil(widthPixels / STRIPES_ACROSS);
  for (const { start, end } of lost) {
    for (let pixel = Math.floor(start / bytesPerPixel); pixel < end / bytesPerPixel; pixel++) {
      const diagonal = (pixel % widthPixels) + Math.floor(pixel / widthPixels);
      image.data.set(LOST_STRIPES_RGBA[Math.floor(diagonal / stripePixels) % 2], 4 * pixel);
    }
  }
  return image;
}
