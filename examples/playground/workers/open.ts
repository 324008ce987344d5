/** The worker that turns a file into the bytes to store. */
import { formatCount } from '../../../src/render/html.ts';
import { LIMITS_TEXT, MAX_PICTURE_FILE_BYTES, MAX_PICTURE_PIXELS, MAX_STORED_BYTES } from '../limits.ts';
import type { Content, Opened, OpenRequest } from '../messages.ts';
import { drawSamplePicture, SAMPLE_SIZE } from './sample-picture.ts';
import { serveJobs } from './serve-jobs.ts';

const BYTE_MAP_ASPECT = 3 / 2;
/** A thin strip of few pixels could still be longer than a canvas may be. */
const MAX_SIDE_PIXELS = 4096;

/** Pixels are stored uncompressed, since one wrong bit in a PNG or JPEG would spoil all that follows it. */
function pictureContent(
  widthPixels: number,
  heightPixels: number,
  draw: (context: OffscreenCanvasRenderingContext2D) => void,
): Content {
  const context = new OffscreenCanvas(widthPixels, heightPixels).getContext('2d', {
    willReadFrequently: true,
  });
  if (!context) throw new Error('This browser cannot draw in a worker.');
  context.fillStyle = 'white';
  context.fillRect(0, 0, widthPixels, heightPixels);
  draw(context);
  const { data } = context.getImageData(0, 0, widthPixels, heightPixels);
  const bytes = new Uint8Array(data.filter((_, index) => index % 4 !== 3));
  return { kind: 'picture', bytes, widthPixels, heightPixels };
}

function openPicture(bitmap: ImageBitmap): Opened {
  const scale = Math.min(
    1,
    MAX_SIDE_PIXELS / Math.max(bitmap.width, bitmap.height),
    Math.sqrt(MAX_PICTURE_PIXELS / (bitmap.width * bitmap.height)),
  );
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.floor(side * scale)));
  const content = pictureContent(width, height, (context) => {
    context.imageSmoothingQuality = 'high';
    context.drawImage(bitmap, 0, 0, width, height);
  });
  bitmap.close();
  return { content, isScaledDown: scale < 1 };
}

async function openFile(file: File): Promise<Opened> {
  if (file.size === 0) throw new RangeError('It is empty.');
  const bitmap =
    file.size <= MAX_PICTURE_FILE_BYTES && (await createImageBitmap(file).catch(() => undefined));
  if (bitmap) return openPicture(bitmap);
  if (file.size > MAX_STORED_BYTES)
    throw new RangeError(`It is too large, at ${formatCount(file.size)} bytes. ${LIMITS_TEXT}`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const widthPixels = Math.ceil(Math.sqrt(bytes.length * BYTE_MAP_ASPECT));
  const heightPixels = Math.ceil(bytes.length / widthPixels);
  return { content: { kind: 'bytes', bytes, widthPixels, heightPixels }, isScaledDown: false };
}

function openSample(): Opened {
  const { widthPixels, heightPixels } = SAMPLE_SIZE;
  return { content: pictureContent(widthPixels, heightPixels, drawSamplePicture), isScaledDown: false };
}

serveJobs<OpenRequest, Opened>(async function* (request) {
  yield request === 'sample' ? openSample() : await openFile(request);
});
