/** A picture of H. Its size is bounded by its pixels, not by the code. */
import { type Code, checkCode } from '../../code/code.ts';
import { curveColour, GRID, INK, NEUTRAL } from '../../render/colours.ts';
import { escapeText, formatCount } from '../../render/html.ts';
import { type Box, drawOnes, MIN_BLOCK_PIXELS, pixels } from './marks.ts';

const MAX_WIDTH = 1080;
const MAX_HEIGHT = 720;
/** The short side of a long matrix is stretched to this. */
const MIN_SIDE = 160;
const MAX_BIT_PIXELS = 32;
const MIN_TEXT_WIDTH = 560;
const MARGIN = { side: 20, top: 64, bottom: 48 };
/** The widest that a title's characters are on average. */
const TITLE_CHARACTER_PIXELS = 10;
const PUNCTURED = curveColour(1);

function boxFor({ n, m }: Code): Box {
  const scale = Math.min(MAX_BIT_PIXELS, MAX_WIDTH / n, MAX_HEIGHT / m);
  const side = (bits: number) =>
    Math.round(Math.max(bits * scale, Math.min(MIN_SIDE, bits * MAX_BIT_PIXELS)));
  return { width: side(n), height: side(m) };
}

/** Lines between circulants, or between the bits of a small matrix without any. */
function drawGrid({ circulants: { size, skippedColumns }, n, m }: Code, { width, height }: Box): string {
  if (size * Math.min(width / n, height / m) < MIN_BLOCK_PIXELS) return '';
  let path = '';
  for (let column = size - skippedColumns; column < n; column += size)
    path += `M${pixels((column * width) / n)} 0v${height}`;
  for (let row = size; row < m; row += size) path += `M0 ${pixels((row * height) / m)}h${width}`;
  return `<path class="grid" stroke="${GRID}" d="${path}"/>`;
}

/** A tint over the punctured columns and a bar above them, in whole pixels so that a single one shows. */
function drawPunctured({ punctured, n }: Code, { width, height }: Box): string {
  const spans: [start: number, end: number][] = [];
  for (const column of punctured) {
    const [start, end] = [Math.floor((column * width) / n), Math.ceil(((column + 1) * width) / n)];
    const last = spans.at(-1);
    if (last && last[1] >= start) last[1] = end;
    else spans.push([start, end]);
  }
  const band = (top: number, length: number) =>
    spans.map(([start, end]) => `M${start} ${top}H${end}v${length}H${start}z`).join('');
  if (spans.length === 0) return '';
  return `<g class="punctured" fill="${PUNCTURED}"><path opacity="0.2" d="${band(0, height)}"/><path d="${band(-7, 5)}"/></g>`;
}

/** XML has no way to write control characters or lone surrogates. */
function titleOf({ name = 'Parity-check matrix' }: Code, width: number): string {
  const characters = [...String(name).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')];
  const half = Math.floor(width / TITLE_CHARACTER_PIXELS / 2);
  if (characters.length > 2 * half) characters.splice(half, characters.length - 2 * half + 1, '…');
  return escapeText(characters.join(''));
}

/** A standalone SVG of the parity-check matrix, with its circulants and punctured columns. */
export function matrixSvg(code: Code): string {
  const { n, m, edges, circulantSize, punctured } = checkCode(code);
  const box = boxFor(code);
  const textWidth = Math.max(box.width, MIN_TEXT_WIDTH);
  const [width, height] = [textWidth + 2 * MARGIN.side, box.height + MARGIN.top + MARGIN.bottom];
  const title = titleOf(code, textWidth);
  const ones = drawOnes(code, box);
  const blocks = circulantSize > 1 ? `, circulants of ${formatCount(circulantSize)}` : '';
  const stretch = box.height / m / (box.width / n);
  const stretched = Math.abs(Math.log(stretch)) > 0.1 ? ' Not to scale.' : '';
  const note = (y: number, colour: string, text: string) => `<text y="${y}" fill="${colour}">${text}</text>`;
  const parts = [
    `<text y="-38" font-size="15" font-weight="bold" fill="${INK}">${title}</text>`,
    note(-18, NEUTRAL, `${formatCount(m)} × ${formatCount(n)}, ${formatCount(edges)} ones${blocks}`),
    drawPunctured(code, box),
    drawGrid(code, box),
    ones.svg,
    `<rect width="${box.width}" height="${box.height}" stroke="${NEUTRAL}"/>`,
    note(box.height + 20, NEUTRAL, `${ones.legend}${stretched}`),
    punctured.length > 0 &&
      note(box.height + 38, PUNCTURED, `Punctured columns, in orange: ${formatCount(punctured.length)}.`),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="13">
<title>${title}</title>
<rect width="100%" height="100%" fill="white"/>
<g transform="translate(${MARGIN.side} ${MARGIN.top})" fill="none">
${parts.filter(Boolean).join('\n')}
</g>
</svg>
`;
}
