import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawFigure } from '../../server/src/report/draw';
import type { SvgElement } from '../../server/src/report/drawSvg';
import type { CategoryAxis, FigureAxis, PointSeries, Series } from '../../server/src/report/figure';

const POINTS: PointSeries = {
  type: 'points',
  role: 'measured',
  label: 'Measured',
  x: [1, 3, 5],
  y: [0.98, 0.96, 0.95],
  low: [0.975, 0.955, 0.9462],
  high: [0.985, 0.965, 0.954],
};
const IDEAL: Series = { type: 'rule', role: 'ideal', label: 'Ideal', y: 1.0001 };
const LINE: Series = { type: 'line', role: 'fit', label: 'Fit', x: [0, 5], y: [0.99, 0.95] };

describe('drawFigure', () => {
  it.each([400, 720])('puts points where the tick labels say they are, at %i px', (width) => {
    const svg = draw([POINTS, IDEAL, LINE], { width });
    const symbols = find(find(svg, 'data')[0], 'symbol');
    expect(symbols).toHaveLength(3);
    symbols.forEach(({ attributes }, index) => {
      expect(readAxis(svg, 'x', Number(attributes.cx))).toBeCloseTo(POINTS.x[index], 3);
      expect(readAxis(svg, 'y', Number(attributes.cy))).toBeCloseTo(POINTS.y[index], 4);
    });
    const [rule] = find(find(svg, 'rule')[0], 'line');
    expect(readAxis(svg, 'y', Number(rule.attributes.y1))).toBeCloseTo(1.0001, 4);
  });

  it('ends each error bar at its low and high value', () => {
    const svg = draw([POINTS]);
    const [[[, from], [, to]], ...caps] = linesOf(find(svg, 'error-bar')[2]);
    expect(readAxis(svg, 'y', from)).toBeCloseTo(0.9462, 4);
    expect(readAxis(svg, 'y', to)).toBeCloseTo(0.954, 4);
    expect(caps).toHaveLength(2);
  });

  it('outlines a band along its high edge and back along its low one', () => {
    const band = { x: [0, 1], low: [1, 2], high: [4, 3] };
    const svg = draw([{ type: 'band', role: 'fit', label: '', ...band }]);
    const [outline] = linesOf(find(find(svg, 'band')[0], 'path')[0]);
    expect(outline.map(([, y]) => readAxis(svg, 'y', y).toFixed(2))).toEqual(
      [4, 3, 2, 1].map((value) => value.toFixed(2)),
    );
  });

  it('leaves out an error bar that ends inside its symbol', () => {
    const ends = { low: [-1, 0.999], high: [1, 1.001] };
    const svg = draw([
      { type: 'points', role: 'measured', label: '', x: [0, 1], y: [0, 1], ...ends },
    ]);
    expect([find(svg, 'symbol').length, find(svg, 'error-bar').length]).toEqual([2, 1]);
  });

  it('cuts bars at a fixed limit without a cap, and leaves out what lies beyond', () => {
    const svg = draw([POINTS, IDEAL], { y: { min: 0.957, max: 0.99 } });
    const [data] = find(svg, 'data');
    expect(find(data, 'symbol')).toHaveLength(2);
    expect(find(data, 'line')).toHaveLength(0);
    const [[[, from]], ...caps] = linesOf(find(data, 'error-bar')[1]);
    expect(readAxis(svg, 'y', from)).toBeCloseTo(0.957, 4);
    expect(caps).toHaveLength(1);
  });

  it('clips a curve to a viewport that spans the limits', () => {
    const svg = draw([LINE], { y: { min: 0.96, max: 0.98 } });
    const { y, height } = find(find(svg, 'data')[0], 'svg')[0].attributes;
    expect(readAxis(svg, 'y', Number(y))).toBeCloseTo(0.98, 4);
    expect(readAxis(svg, 'y', Number(y) + Number(height))).toBeCloseTo(0.96, 4);
  });

  it('breaks a line where a value is missing', () => {
    const svg = draw([{ ...LINE, x: [0, 1, 2, 3, 4], y: [1, 2, NaN, 3, 4] }]);
    const lines = linesOf(find(find(svg, 'data')[0], 'path')[0]);
    expect(lines.map((line) => line.length)).toEqual([2, 2]);
  });

  it('gives series with one label one legend entry, and wraps the legend when narrow', () => {
    const series = [POINTS, IDEAL, LINE, LINE, { ...IDEAL, label: 'Mitigated, 95 % interval' }];
    const entries = (width: number) => find(find(draw(series, { width }), 'legend')[0], 'text');
    const rows = (width: number) => new Set(entries(width).map((entry) => entry.attributes.y));
    expect(entries(720).flatMap((entry) => entry.children)).toEqual([
      'Measured',
      'Ideal',
      'Fit',
      'Mitigated, 95 % interval',
    ]);
    expect([rows(720).size, rows(360).size]).toEqual([1, 2]);
  });

  it('needs no styles and no ids', () => {
    const names = flatten(draw([POINTS, IDEAL, LINE])).flatMap((node) => [
      node.tag,
      ...Object.keys(node.attributes),
    ]);
    expect(names).not.toContain('style');
    expect(names).not.toContain('id');
  });

  it('draws only finite coordinates, whatever the numbers', () => {
    const triple = fc.array(fc.double(), { minLength: 3, maxLength: 3 });
    const limit = fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }), {
      nil: undefined,
    });
    const limits = fc.record({ min: limit, max: limit });
    const property = fc.property(triple, triple, triple, limits, (x, low, high, y) => {
      const series: Series[] = [
        { ...POINTS, x, y: low, low, high },
        { ...LINE, x, y: high },
        { type: 'band', role: 'fit', label: 'Band', x, low, high },
      ];
      const values = flatten(draw(series, { y })).flatMap((node) => Object.values(node.attributes));
      expect(values.join(' ')).not.toMatch(/NaN|Infinity/);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});

describe('bars', () => {
  const bars = (role: Series['role'], x: number[]): Series => ({
    type: 'bars',
    role,
    label: role,
    x,
    y: [...x.keys()],
  });
  const boxesOf = (svg: SvgElement) =>
    find(find(svg, 'data')[0], 'bar').map(({ attributes: { x, y, width, height } }) => ({
      left: Number(x),
      right: Number(x) + Number(width),
      top: Number(y),
      bottom: Number(y) + Number(height),
    }));

  it('reach from zero to their value, on either side', () => {
    const svg = draw([bars('measured', [0.7, -0.2, NaN])], { y: { categories: ['a', 'b', 'c'] } });
    const ends = boxesOf(svg).flatMap(({ left, right }) => [left, right]);
    expect(ends.map((end) => readAxis(svg, 'x', end))).toEqual(
      [0, 0.7, -0.2, 0].map((value) => expect.closeTo(value, 3)),
    );
  });

  it('share a row without overlap, around its label, with the first row on top', () => {
    const series = [bars('ideal', [1, 2]), bars('measured', [3, 4]), bars('estimate', [5, 6])];
    const svg = draw(series, { y: { categories: ['a', 'b'] } });
    const boxes = boxesOf(svg).sort((a, b) => a.top - b.top);
    expect(boxes.map(({ right }) => Math.round(readAxis(svg, 'x', right)))).toEqual([
      1, 3, 5, 2, 4, 6,
    ]);
    boxes.slice(1).forEach(({ top }, index) => expect(top).toBeGreaterThan(boxes[index].bottom));
    const labels = find(svg, 'category').map((label) => find(label, 'text')[0].attributes.y);
    expect(labels).toEqual([1, 4].map((index) => (boxes[index].top + boxes[index].bottom) / 2));
  });

  it('are in the middle of a row that they do not share', () => {
    const series = [bars('estimate', [1]), { ...bars('measured', [2]), y: [1] }];
    const svg = draw(series, { y: { categories: ['a', 'b'] } });
    const labels = find(svg, 'category').map((label) => find(label, 'text')[0].attributes.y);
    expect(boxesOf(svg).map(({ top, bottom }) => (top + bottom) / 2)).toEqual(labels);
  });

  it('have labels that break between words', () => {
    const categories = ['global at 1, 3, 5 with richardson'];
    const svg = draw([bars('measured', [1])], { width: 360, y: { categories } });
    const lines = find(find(svg, 'category')[0], 'text').flatMap(({ children }) => children);
    expect(lines).toEqual(['global at 1, 3, 5', 'with richardson']);
  });

  it.each([2, 30, 100, 5000])('keep room beside labels of %i digits at 360 px', (digits) => {
    const label = `1${'0'.repeat(digits - 2)}1`;
    const svg = draw([bars('measured', [1])], { width: 360, y: { categories: [label] } });
    const [{ left, right }] = boxesOf(svg);
    expect(right - left).toBeGreaterThan(130);
    const lines = find(find(svg, 'category')[0], 'text').flatMap(({ children }) => children);
    expect(lines.join('')).toMatch(digits > 100 ? /^10+…0+1$/ : new RegExp(`^${label}$`));
  });
});

function draw(
  series: readonly Series[],
  options: { width?: number; y?: Partial<FigureAxis | CategoryAxis> } = {},
) {
  const panel = { x: { label: 'Scale factor' }, y: { label: 'Value', ...options.y }, series };
  const figure = { id: 'test', title: 'Title', description: 'Description', panels: [panel] };
  return drawFigure(figure, options.width ?? 600).svg;
}

/** Reads a pixel off an axis as a person would: from the labels of its first and last tick. */
function readAxis(svg: SvgElement, axis: 'x' | 'y', pixel: number): number {
  const ticks = find(find(svg, axis)[0], 'tick').map((tick) => ({
    value: Number(String(tick.children[0]).replace('−', '-')),
    pixel: Number(tick.attributes[axis]),
  }));
  const [first, last] = [ticks[0], ticks[ticks.length - 1]];
  const slope = (last.value - first.value) / (last.pixel - first.pixel);
  return first.value + slope * (pixel - first.pixel);
}

function linesOf(path: SvgElement): number[][][] {
  const lines = String(path.attributes.d).split('M').slice(1);
  return lines.map((line) => line.split('L').map((position) => position.split(',').map(Number)));
}

function find(root: SvgElement, tagOrClass: string): SvgElement[] {
  return flatten(root).filter(
    ({ tag, attributes }) =>
      tag === tagOrClass || String(attributes.class).split(' ').includes(tagOrClass),
  );
}

function flatten(node: SvgElement | string): SvgElement[] {
  return typeof node === 'string' ? [] : [node, ...node.children.flatMap(flatten)];
}
