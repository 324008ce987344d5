/** Error-rate curves as a picture, a page or a table. */

import type { Curve } from '../curve.ts';
import { curvesToCsv } from './csv.ts';
import { htmlPage } from './html.ts';
import { type PlotOptions, type PlotSettings, prepareCurves, resolveOptions } from './input.ts';

export type { PlotOptions };

/** The plotting library is slow to load, and a simulation or a table has no need of it. */
async function draw(curves: readonly Curve[], settings: PlotSettings): Promise<string> {
  const { drawFigure } = await import('./figure.ts');
  return drawFigure(curves, settings);
}

/** A standalone SVG document. */
export async function plotSvg(curves: readonly Curve[], options: PlotOptions = {}): Promise<string> {
  return `${await draw(prepareCurves(curves), resolveOptions(options))}\n`;
}

/** One page with the picture and its numbers, which runs no script and loads nothing. */
export async function plotHtml(curves: readonly Curve[], options: PlotOptions = {}): Promise<string> {
  const prepared = prepareCurves(curves);
  const settings = resolveOptions(options);
  return htmlPage(await draw(prepared, settings), prepared, settings);
}

/** One row for each point, with its curve's label and every field. */
export function plotCsv(curves: readonly Curve[]): string {
  return curvesToCsv(prepareCurves(curves));
}
