export const INK = '#222222';
/** For what belongs to no single curve. */
export const NEUTRAL = '#555555';
export const GRID = '#d8d8d8';

/** Okabe and Ito's colours without their yellow, which is faint on white, then the darker of Tol's muted set. */
const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
  '#882255',
  '#999933',
  '#332288',
  '#117733',
  '#aa4499',
];

export function curveColour(curveIndex: number): string {
  return COLOURS[curveIndex % COLOURS.length];
}
