/** The report's building blocks. Parameters named `html` are markup, and all other strings are text. */

import { type Cell, escapeText, formatCount } from '../../src/render/html.ts';

export function paragraph(text: string, className?: string): string {
  return `<p${className ? ` class="${className}"` : ''}>${escapeText(text)}</p>`;
}

export function section(className: string, heading: string, ...html: string[]): string {
  return `<section class="${className}">\n<h2>${escapeText(heading)}</h2>\n${html.join('\n')}\n</section>`;
}

export interface Key {
  readonly label: string;
  readonly colour: string;
  readonly shape: 'solid' | 'dashed' | 'dotted' | 'area';
}

export function keyed({ label, colour, shape }: Key): { html: string } {
  const border = shape === 'area' ? '12px solid' : `2px ${shape}`;
  return { html: `<span class="key" style="border-top: ${border} ${colour}"></span>${escapeText(label)}` };
}

export function legend(keys: readonly Key[]): string {
  return `<div class="legend">${keys.map((key) => `<span>${keyed(key).html}</span>`).join('')}</div>`;
}

/** A bar that fills a share of its cell, with a rule at each decade if it is on a log scale. */
export function bar(filledShare: number, colour: string, decades?: number): Cell {
  const percent = (share: number) => `${(100 * share).toFixed(2)}%`;
  const track = decades ? `"track decades" style="background-size: ${percent(1 / decades)}"` : '"track"';
  return {
    html: `<div class=${track}><div style="width: ${percent(filledShare)}; background: ${colour}"></div></div>`,
  };
}

export function mismatchCell(mismatches: number): Cell {
  return mismatches > 0 ? { html: `<strong class="wrong">${formatCount(mismatches)}</strong>` } : '0';
}
