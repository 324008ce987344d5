/** Breaks text into lines. The viewer picks the font, so widths are those of a wide one. */

const graphemes = new Intl.Segmenter();

function graphemeWidthEm(grapheme: string): number {
  if (/^[ !'(),./:;I[\]fijlrt|-]$/.test(grapheme)) return 0.38;
  if (/^[a-ln-vx-z0-9]$/.test(grapheme)) return 0.62;
  if (/^[ -~]$/.test(grapheme)) return /[%@MWmw]/.test(grapheme) ? 1.02 : 0.8;
  return /\p{Extended_Pictographic}/u.test(grapheme) ? 1.3 : 1.05;
}

function split(text: string): string[] {
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

function widthEm(text: string): number {
  return split(text).reduce((width, grapheme) => width + graphemeWidthEm(grapheme), 0);
}

/** Breaks after spaces, commas and slashes, and anywhere in a word that is longer than a line. */
export function wrap(text: string, lineWidthEm: number): string[] {
  const pieces = text
    .split(/(?<=[ ,/])(?! )/)
    .flatMap((word) => (widthEm(word) > lineWidthEm ? split(word) : [word]));
  const lines = [''];
  let usedEm = 0;
  for (const piece of pieces) {
    const pieceEm = widthEm(piece);
    if (usedEm + pieceEm > lineWidthEm) {
      lines.push('');
      usedEm = 0;
    }
    lines[lines.length - 1] += piece;
    usedEm += pieceEm;
  }
  return lines.map((line) => line.trim());
}
