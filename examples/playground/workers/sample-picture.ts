/** A mountain lake at dusk. Its smooth sky and water show every wrong high bit as a speck. */

type Context = OffscreenCanvasRenderingContext2D;

export const SAMPLE_SIZE = { widthPixels: 480, heightPixels: 320 };
const { widthPixels: WIDTH, heightPixels: HEIGHT } = SAMPLE_SIZE;
const SHORE_Y = 208;
const SUN = { x: 318, y: 122, radius: 24 };
/** From the farthest to the nearest. */
const RIDGES = [
  { heightPixels: 66, phase: 2.2, colours: ['#b5648c', '#f0a08a'] },
  { heightPixels: 42, phase: 5.1, colours: ['#6f4480', '#b86f8c'] },
  { heightPixels: 17, phase: 9.4, colours: ['#2c2552', '#54396c'] },
];

function verticalGradient(context: Context, top: number, bottom: number, colours: string[]): CanvasGradient {
  const gradient = context.createLinearGradient(0, top, 0, bottom);
  for (const [index, colour] of colours.entries())
    gradient.addColorStop(index / (colours.length - 1), colour);
  return gradient;
}

function drawSky(context: Context): void {
  context.fillStyle = verticalGradient(context, 0, SHORE_Y, [
    '#17245c',
    '#574a94',
    '#e0808c',
    '#ffc884',
    '#ffe2a8',
  ]);
  context.fillRect(0, 0, WIDTH, SHORE_Y);
  const glow = context.createRadialGradient(SUN.x, SUN.y, SUN.radius, SUN.x, SUN.y, 5 * SUN.radius);
  glow.addColorStop(0, '#ffe9b0a0');
  glow.addColorStop(1, '#ffe9b000');
  context.fillStyle = glow;
  context.fillRect(0, 0, WIDTH, SHORE_Y);
  context.fillStyle = '#fff6dc';
  context.beginPath();
  context.arc(SUN.x, SUN.y, SUN.radius, 0, 2 * Math.PI);
  context.fill();
}

/** Creased waves, each finer and lower than the last, add up to peaks. */
function ridgeShare(x: number, phase: number): number {
  let share = 0.3;
  for (let octave = 0; octave < 5; octave++) {
    share +=
      (0.75 * (1 - Math.abs(Math.sin((x / 85) * 2.13 ** octave + phase * (octave + 1))))) / 2.2 ** octave;
  }
  return share;
}

function drawRidges(context: Context): void {
  for (const { heightPixels, phase, colours } of RIDGES) {
    context.fillStyle = verticalGradient(context, SHORE_Y - heightPixels, SHORE_Y, colours);
    context.beginPath();
    context.moveTo(0, SHORE_Y);
    for (let x = 0; x <= WIDTH; x++) context.lineTo(x, SHORE_Y - heightPixels * ridgeShare(x, phase));
    context.lineTo(WIDTH, SHORE_Y);
    context.fill();
  }
}

function drawLake(context: Context): void {
  const above = context.getImageData(0, 0, WIDTH, SHORE_Y);
  for (let depth = 0; SHORE_Y + depth < HEIGHT; depth++) {
    const mirroredY = SHORE_Y - 1 - depth;
    const ripplePixels = Math.round((depth / 28) * Math.sin(9 * Math.sqrt(depth)));
    // The unshifted row fills the gap that the ripple leaves at one end.
    for (const shift of [0, ripplePixels])
      context.putImageData(above, shift, SHORE_Y + depth - mirroredY, 0, mirroredY, WIDTH, 1);
  }
  context.fillStyle = verticalGradient(context, SHORE_Y, HEIGHT, ['#5a3c9030', '#34206c78']);
  context.fillRect(0, SHORE_Y, WIDTH, HEIGHT - SHORE_Y);
}

function drawBoat(context: Context): void {
  context.translate(132, 262);
  context.fillStyle = '#fdebd3';
  context.fill(new Path2D('M1 -5V-58Q20 -32 25 -5ZM-2 -5V-48Q-9 -22 -21 -5Z'));
  context.fillStyle = '#15132e';
  context.fill(new Path2D('M-26 -3H29L21 5H-19Z'));
  context.resetTransform();
}

export function drawSamplePicture(context: Context): void {
  for (const draw of [drawSky, drawRidges, drawLake, drawBoat]) draw(context);
}
