/** Renders with Observable Plot, without a browser. Both libraries are slow to load, so import this late. */

import * as Plot from '@observablehq/plot';
import { DOMParser } from 'linkedom';
import { INK } from './colours.ts';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const FONT_SIZE = 13;
const EXPONENT = { fontSize: 10, rise: 5 };

/** For axes of numbers: labels such as `1e-5` become powers of ten. */
export const TICK_STYLE = {
  label: null,
  tickSize: 4,
  tickPadding: 5,
  fontVariant: 'normal',
  className: 'tick',
};

/** Sets `1e-5` as a power of ten. Unicode's superscript digits come from mismatched fonts in many viewers. */
function typesetTicks(svg: Element): void {
  for (const label of Array.from(svg.querySelectorAll('.tick text'))) {
    const [mantissa, exponent] = (label.textContent ?? '').replaceAll('-', '−').replace('+', '').split('e');
    label.textContent = mantissa;
    if (exponent === undefined) continue;
    label.textContent = mantissa === '1' ? '10' : `${mantissa}×10`;
    const raised = svg.ownerDocument.createElementNS(SVG_NAMESPACE, 'tspan');
    raised.setAttribute('dy', String(-EXPONENT.rise));
    raised.setAttribute('font-size', String(EXPONENT.fontSize));
    raised.textContent = exponent;
    label.append(raised);
  }
}

/** Drawing programs ignore style sheets and have no page behind the picture, so all is said in attributes. */
function makeStandalone(svg: Element): void {
  svg.querySelector('style')?.remove();
  svg.removeAttribute('class');
  svg.setAttribute('xmlns', SVG_NAMESPACE);
  svg.setAttribute('role', 'img');
  svg.setAttribute('color', INK);
  svg.setAttribute('font-family', 'Helvetica, Arial, sans-serif');
  svg.setAttribute('font-size', String(FONT_SIZE));
  const background = svg.ownerDocument.createElementNS(SVG_NAMESPACE, 'rect');
  background.setAttribute('width', '100%');
  background.setAttribute('height', '100%');
  background.setAttribute('fill', 'white');
  svg.prepend(background);
}

export function renderSvg(options: Plot.PlotOptions): string {
  const svg = Plot.plot({
    ...options,
    document: new DOMParser().parseFromString('<svg/>', 'image/svg+xml') as unknown as Document,
  });
  typesetTicks(svg);
  makeStandalone(svg);
  return svg.outerHTML;
}
