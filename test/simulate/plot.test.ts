import { parseHTML } from 'linkedom';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import type { Baselines, Curve, Point } from '../../src/simulate/curve.ts';
import { type PlotOptions, plotCsv, plotHtml, plotSvg } from '../../src/simulate/plot/index.ts';

const INFORMATION_BITS = 1000;

/** Round stand-ins for the limits make their places on the page easy to predict. */
function point(at: number, frameErrors: number, frames: number, complete = true): Point {
  const fer = frames && frameErrors / frames;
  return {
    at,
    frames,
    frameErrors,
    bitErrors: 10 * frameErrors,
    undetected: 0,
    fer,
    ferLow: fer / 2,
    ferHigh: Math.min(1, fer * 2 || 4 / frames),
    ferUpperBound: Math.min(1, fer * 1.5 || 3 / frames),
    ber: (10 * fer) / INFORMATION_BITS,
    uber: fer / INFORMATION_BITS,
    meanIterations: 4.5,
    rawErrorRate: 0.01,
    bchFer: null,
    complete,
  };
}

function baselines(shannonLimit: number, ferByAt: Record<number, number>): Baselines {
  const points = Object.entries(ferByAt).map(([at, fer]) => ({
    at: Number(at),
    fer,
    ber: fer / 50,
    uber: fer / 1005,
  }));
  return { shannonLimit, bch: { n: 2000, k: 1005, t: 100, points } };
}

function curve(changes: Partial<Curve> = {}): Curve {
  return {
    label: 'min-sum',
    k: INFORMATION_BITS,
    axis: { title: 'Eb/N0 (dB)', scale: 'linear' },
    points: [point(1, 100, 1e3), point(2, 100, 1e5), point(3, 0, 1e6)],
    baselines: baselines(0.19, { 1: 1, 2: 0.5, 3: 1e-3, 4: 1e-43, 5: 0 }),
    ...changes,
  };
}

interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  parent?: XmlElement;
  text: string;
}

/** Every element in document order. Throws unless the document is well-formed. */
function parseXml(xml: string): XmlElement[] {
  const elements: XmlElement[] = [];
  const open: XmlElement[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, parent: open.at(-1), text: '' };
    elements.push(element);
    open.push(element);
  });
  parser.on('text', (text) => {
    for (const element of open) element.text += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return elements;
}

/** An element's origin on the page. */
function origin(element?: XmlElement): { x: number; y: number } {
  if (!element) return { x: 0, y: 0 };
  const { transform = '', cx = 0, cy = 0 } = element.attributes;
  const [, dx = 0, dy = 0] = /translate\(([^,]+),([^)]+)\)/.exec(transform) ?? [];
  const { x, y } = origin(element.parent);
  return { x: x + Number(dx) + Number(cx), y: y + Number(dy) + Number(cy) };
}

async function picture(curves: Curve[], options?: PlotOptions) {
  const svg = await plotSvg(curves, options);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  const elements = parseXml(svg);
  const marks = (className: string) =>
    elements.filter(({ parent }) => parent?.attributes.class === className);
  const ticks = (axis: string) =>
    elements.filter(({ parent }) => parent?.attributes['aria-label'] === `${axis}-axis tick label`);
  const texts = (found: XmlElement[]) => found.map(({ text }) => text);
  // Reads a height as a person would, from the labels of the axis.
  const logRateAt = (y: number) => {
    const [first, second] = ticks('y').map((tick) => ({
      y: origin(tick).y,
      exponent: Number(tick.text.slice(2).replace('−', '-')),
    }));
    return first.exponent + ((y - first.y) / (second.y - first.y)) * (second.exponent - first.exponent);
  };
  return {
    elements,
    marks,
    logRateAt,
    rates: (className: string) =>
      marks(className).map((mark) => (10 ** logRateAt(origin(mark).y)).toExponential(2)),
    xTicks: texts(ticks('x')),
    yTicks: texts(ticks('y')),
    legend: texts(marks('legend')),
  };
}

const vertices = ({ attributes }: XmlElement) =>
  attributes.d
    .slice(1)
    .split('L')
    .map((pair) => pair.split(',').map(Number));

describe('the picture', () => {
  it('puts points and intervals where a log axis says, on white', async () => {
    const { elements, marks, rates, logRateAt, yTicks } = await picture([curve()]);
    expect(elements[0].attributes.xmlns).toBe('http://www.w3.org/2000/svg');
    expect(elements[1]).toMatchObject({ name: 'rect', attributes: { fill: 'white', width: '100%' } });
    expect(yTicks).toEqual(['10−6', '10−5', '10−4', '10−3', '10−2', '10−1', '100']);
    expect(rates('point')).toEqual(['1.00e-1', '1.00e-3', '3.00e-6']);
    const { y1, y2 } = marks('interval')[0].attributes;
    expect(10 ** logRateAt(Number(y1))).toBeCloseTo(0.05, 6);
    expect(10 ** logRateAt(Number(y2))).toBeCloseTo(0.2, 6);
  });

  it('explains a point without errors as a bound, and keeps it off the line', async () => {
    const { marks, rates, legend } = await picture([curve()]);
    expect(rates('upper-bound')).toEqual(['3.00e-6']);
    expect(vertices(marks('curve')[0])).toHaveLength(2);
    expect(marks('interval')).toHaveLength(2);
    expect(legend).toContain('No errors seen: 95% upper bound');
  });

  it('shows the arrow of each of several equal bounds', async () => {
    const { marks } = await picture([curve(), curve(), curve()]);
    expect(new Set(marks('upper-bound').map(({ attributes }) => attributes.d)).size).toBe(3);
  });

  it('scales intervals and bounds for UBER, and has no intervals for BER', async () => {
    const uber = await picture([curve()], { metric: 'uber' });
    expect(uber.rates('point')).toEqual(['1.00e-4', '1.00e-6', '3.00e-9']);
    expect(10 ** uber.logRateAt(Number(uber.marks('interval')[0].attributes.y2))).toBeCloseTo(2e-4, 9);
    const ber = await picture([curve()], { metric: 'ber' });
    expect(ber.rates('point')).toEqual(['1.00e-3', '1.00e-5', '3.00e-6']);
    expect(ber.marks('interval')).toEqual([]);
  });

  it('never understates the bound on UBER when no point had errors', async () => {
    const { rates } = await picture([curve({ points: [point(3, 0, 1e6)] })], { metric: 'uber' });
    expect(Number(rates('upper-bound')[0])).toBeGreaterThanOrEqual(3e-9);
    expect(Number(rates('upper-bound')[0])).toBeLessThan(3.05e-9);
  });

  it('leaves out points without frames and marks incomplete ones', async () => {
    const points = [point(1, 100, 1e3), point(2, 5, 1e3, false), point(3, 0, 0, false)];
    const { rates, legend } = await picture([curve({ points })]);
    expect(rates('point')).toEqual(['1.00e-1']);
    expect(rates('incomplete-point')).toEqual(['5.00e-3']);
    expect(legend).toContain('Hollow: run incomplete');
  });

  it.each([
    ['one point', [point(2, 10, 1e4)]],
    ['one point at 0 where all frames fail', [point(0, 50, 50)]],
    ['only bounds', [point(2, 0, 1e4), point(3, 0, 1e4)]],
  ])('has two usable axes for %s', async (_, points) => {
    for (const scale of ['linear', 'log'] as const) {
      const shown = await picture([curve({ points, axis: { title: 'x', scale } })], { baselines: false });
      expect(shown.marks('point')).toHaveLength(points.length);
      expect(shown.xTicks.length).toBeGreaterThanOrEqual(3);
      expect(shown.yTicks.length).toBeGreaterThanOrEqual(2);
    }
  });

  it('uses a log x axis unless a point is at 0', async () => {
    const gapRatio = async (ats: number[]) => {
      const points = ats.map((at) => point(at, 10, 100));
      const { marks } = await picture([curve({ points, axis: { title: 'Age', scale: 'log' } })]);
      const [first, second, third] = marks('point').map((mark) => origin(mark).x);
      return (third - second) / (second - first);
    };
    expect(await gapRatio([1, 10, 100])).toBeCloseTo(1, 6);
    expect(await gapRatio([0, 10, 100])).toBeCloseTo(9, 6);
  });

  it('gives a dozen curves a colour each, and tells equal labels apart', async () => {
    const { marks, legend } = await picture(Array.from({ length: 12 }, () => curve()));
    expect(new Set(marks('curve').map(({ parent }) => parent?.attributes.stroke)).size).toBe(12);
    expect(new Set(legend.filter((text) => text.startsWith('min-sum'))).size).toBe(12);
  });

  it('wraps long labels and grows to hold them', async () => {
    const label = 'W'.repeat(500);
    const { elements, marks } = await picture([curve({ label }), curve({ label: 'next' })]);
    const lines = marks('legend').filter(({ text }) => text.startsWith('W'));
    expect(lines.map(({ text }) => text).join('')).toBe(label);
    const { width, height } = elements[0].attributes;
    // Helvetica's W is 0.944 em wide.
    for (const line of lines)
      expect(origin(line).x + line.text.length * 12 * 0.944).toBeLessThan(Number(width));
    const places = marks('legend').map(origin);
    for (const { x, y } of places) {
      expect(y + 6).toBeLessThan(Number(height));
      expect(places.filter((other) => other.x === x && Math.abs(other.y - y) < 12)).toHaveLength(1);
    }
  });
});

describe('baselines', () => {
  it('are labelled as computed, and can be left out', async () => {
    const { legend } = await picture([curve()]);
    expect(legend).toContain('Shannon limit: 0.19 (computed)');
    expect(legend).toContain('BCH (2000, 1005), t = 100 (computed)');
    const bare = await picture([curve()], { baselines: false });
    expect([...bare.marks('bch'), ...bare.marks('shannon-limit')]).toEqual([]);
    expect(bare.legend.join()).not.toContain('computed');
  });

  it('never stretch the range of rates', async () => {
    const { marks, yTicks, logRateAt } = await picture([curve()]);
    expect(yTicks).toEqual((await picture([curve()], { baselines: false })).yTicks);
    const [, second, third, end] = vertices(marks('bch')[0]);
    expect(logRateAt(end[1])).toBeCloseTo(-6, 3);
    // It falls 40 decades in the next unit of x, of which 3 are in view.
    expect((end[0] - third[0]) / (third[0] - second[0])).toBeCloseTo(3 / 40, 3);
  });

  it('are drawn once when they are the same, even if sampled elsewhere', async () => {
    const elsewhere = curve({ baselines: baselines(0.19, { 2.5: 0.05, 2.75: 0.01 }) });
    const { marks } = await picture([curve(), curve(), elsewhere]);
    expect(marks('shannon-limit')).toHaveLength(1);
    expect(marks('bch').map((mark) => vertices(mark).length)).toEqual([6]);
  });

  it('are kept apart, and name their curves, when one code meets two channels', async () => {
    const otherChannel = curve({ label: 'upper page', baselines: baselines(0.5, { 1: 1, 2: 0.9, 3: 0.1 }) });
    const { marks, legend } = await picture([curve(), curve(), otherChannel]);
    expect(marks('bch')).toHaveLength(2);
    expect(legend).toContain('[3] upper page');
    expect(legend.join(' ')).toContain('Shannon limit for [1–2]: 0.19');
    expect(legend.join(' ')).toContain('Shannon limit for [3]: 0.5');
  });
});

describe("users' text", () => {
  const cases = [
    ...[
      '</text></svg><script>f()</script>',
      '</title><img src=x onerror=f()>',
      '"\' & &amp; &nbsp; ]]> <!-- $&',
      'length',
      '__proto__',
      '1e-5',
      'Ωμέγα 符号 🙂',
    ].map((text) => [text, text]),
    ['a\0b\x1bc\ud800d\uffffe\r\nf', 'a\ufffdb\ufffdc\ufffdd\ufffde f'],
  ];
  const withText = (text: string) => [
    curve({ label: text, notes: [text], axis: { title: text, scale: 'linear' } }),
  ];

  it.each(cases)('stays text in SVG: %j', async (text, shown) => {
    const { elements } = await picture(withText(text), { title: text });
    expect(elements.filter((element) => element.name === 'text' && element.text === shown)).toHaveLength(3);
    const drawing = ['svg', 'g', 'rect', 'line', 'path', 'circle', 'text', 'tspan'];
    expect(elements.filter(({ name }) => !drawing.includes(name))).toEqual([]);
  });

  it.each(cases)('stays text in HTML: %j', async (text, shown) => {
    const { document } = parseHTML(await plotHtml(withText(text), { title: text }));
    for (const selector of ['title', 'h2', 'th', 'section p', 'svg .title']) {
      expect(document.querySelector(selector)?.textContent).toBe(shown);
    }
    expect(document.querySelectorAll('script, img, link, [src], [href], [onerror]')).toHaveLength(0);
  });

  it.each([
    ['a,"b"\nc', '"a,""b"" c"'],
    ['=1+1', `"'=1+1"`],
    ['\t @SUM(A1)', `"'@SUM(A1)"`],
    ['+1', `"'+1"`],
    ['-1', `"'-1"`],
    ['＝1', `"'＝1"`],
  ])('stays text in CSV: %j', (label, cell) => {
    const rows = plotCsv([curve({ label, points: [point(1, 1, 10)] })]).split('\r\n');
    expect(rows).toHaveLength(3);
    expect(rows[1].slice(0, cell.length + 3)).toBe(`${cell},1,`);
  });
});

describe('tables', () => {
  it('has every field of every point in CSV', () => {
    const points = [{ ...point(-1, 1, 4), bchFer: 0.75 }, point(2, 0, 0, false)];
    expect(plotCsv([curve({ points })]).split('\r\n')).toEqual([
      'label,at,frames,frame_errors,bit_errors,undetected,fer,fer_low,fer_high,fer_upper_bound,ber,uber,mean_iterations,raw_error_rate,bch_fer,complete',
      '"min-sum",-1,4,1,10,0,0.25,0.125,0.5,0.375,0.0025,0.00025,4.5,0.01,0.75,true',
      '"min-sum",2,0,0,0,0,0,0,1,1,0,0,4.5,0.01,,false',
      '',
    ]);
  });

  it('does not number a repeated label into one that is taken', () => {
    const curves = ['a', 'a', 'a (2)', ''].map((label) => curve({ label, points: [point(1, 1, 4)] }));
    expect(plotCsv(curves).match(/".*"/g)).toEqual(['"a"', '"a (3)"', '"a (2)"', '"Curve 4"']);
  });

  it('has estimates and bounds in HTML', async () => {
    const { document } = parseHTML(await plotHtml([curve()]));
    const rows = Array.from(document.querySelectorAll('tbody tr'), (row) =>
      Array.from(row.children, (cell) => cell.textContent).join('|'),
    );
    expect(rows.slice(1)).toEqual([
      '2|1.00e-2|100,000|100|0|1.00e-3|5.00e-4 to 2.00e-3|1.00e-5|1.00e-6|4.5|–|yes',
      '3|1.00e-2|1,000,000|0|0|< 3.00e-6|–|< 3.00e-6|< 3.00e-9|4.5|–|yes',
    ]);
  });
});

describe('misuse', () => {
  it('names both axes when they differ', async () => {
    const curves = [curve(), curve({ axis: { title: 'Wear (cycles)', scale: 'linear' } })];
    const message = 'curves must share an axis, got "Eb/N0 (dB)" and "Wear (cycles)"';
    await expect(plotSvg(curves)).rejects.toThrow(message);
    await expect(plotHtml(curves)).rejects.toThrow(message);
    expect(() => plotCsv(curves)).toThrow(message);
  });

  it('refuses an empty picture and unknown options', async () => {
    await expect(plotSvg([])).rejects.toThrow('at least 1 curve');
    await expect(plotSvg([curve({ points: [point(1, 0, 0)] })])).rejects.toThrow(
      'at least 1 point with frames',
    );
    await expect(plotSvg([curve()], { metric: 'wer' as 'fer' })).rejects.toThrow('metric must be one of');
    await expect(plotSvg([curve()], { titel: 'x' } as PlotOptions)).rejects.toThrow('"titel"');
  });
});
