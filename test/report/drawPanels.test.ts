import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawFigure } from '../../server/src/report/draw';
import { lookOf } from '../../server/src/report/drawLook';
import { labelAxis } from '../../server/src/report/drawTicks';
import { drawTip, nearestTarget, targetsOf } from '../../server/src/report/drawTips';
import { toMarkup } from '../../server/src/report/export/markup';
import { figureSvg } from '../../server/src/report/export/svg';
import { SERIES_SYMBOLS } from '../../server/src/report/figure';
import { applyFigureOptions } from '../../server/src/report/figureOptions';
import { histogramFigure } from '../../server/src/report/histogram';
import { readMarkup } from '../support/markup';
import { decayFigure, readoutFigure } from '../support/sampleFigures';

const targetsAt = (figure, width = 680) => targetsOf(drawFigure(figure, width));

describe('panels', () => {
  it('share an x axis when stacked, which is labelled once', () => {
    const [upper, lower] = targetsAt(decayFigure());
    expect(lower.map(({ at }) => at[0])).toEqual(upper.map(({ at }) => at[0]));
    expect(Math.min(...lower.map(({ at }) => at[1]))).toBeGreaterThan(upper[2].at[1]);
    const { texts } = readMarkup(figureSvg(decayFigure()));
    expect(texts.filter((text) => text === 'Delay (µs)')).toHaveLength(1);
  });

  it('stand side by side where there is room, and else one under another', () => {
    const origins = (width) => drawFigure(readoutFigure(5), width).panels.map((one) => one.origin);
    const [wide, narrow] = [origins(680), origins(360)];
    expect(wide[1]).toEqual([340, wide[0][1]]);
    expect(narrow[1][0]).toBe(0);
    expect(narrow[1][1]).toBeGreaterThan(narrow[0][1] + 200);
  });

  it.each([{}, { x: { min: -0.01, max: 0.01 }, y: { min: -0.002, max: 0.003 } }])(
    'keep the shape of the IQ plane with the limits %o',
    (axes) => {
      const figure = applyFigureOptions(readoutFigure(2), { axes });
      const [{ x, y }] = figure.panels[0].series;
      const [[first, second]] = targetsAt(figure);
      const across = (second.at[0] - first.at[0]) / (x[1] - x[0]);
      expect((first.at[1] - second.at[1]) / (y[1] - y[0]) / across).toBeCloseTo(1, 9);
    },
  );

  it('draw every one of 20,000 shots, in few elements', () => {
    const { tags, attributes } = readMarkup(figureSvg(readoutFigure(10_000)));
    expect(tags.length).toBeLessThan(150);
    const outlines = attributes.filter(([name, d]) => name === 'd' && d.length > 5000);
    expect(outlines.flatMap(([, d]) => d.match(/M/g))).toHaveLength(20_000);
  });
});

describe('axes', () => {
  it('put equal ratios at equal distances when logarithmic', () => {
    const [points] = targetsAt(applyFigureOptions(decayFigure(), { axes: { x: { log: true } } }));
    const [ten, twenty, forty] = points.map(({ at }) => at[0]);
    expect(forty - twenty).toBeCloseTo(twenty - ten, 6);
  });

  it.each([
    [{ unit: 's' }, { min: 0, max: 4e-5 }, 'A (µs)', '0 10 20 30 40'],
    [{ unit: 'Hz' }, { min: 4.99e9, max: 5.01e9 }, 'A (GHz)', '4.990 4.995 5.000 5.005 5.010'],
    [
      { unit: 'V', siPrefix: false },
      { min: 0, max: 0.002 },
      'A (V)',
      '0.0000 0.0005 0.0010 0.0015 0.0020',
    ],
    [{ siPrefix: true }, { min: 0, max: 40_000 }, 'A', '0 10k 20k 30k 40k'],
    [{}, { min: 0.01, max: 0.5, log: true }, 'A', '0.01 0.02 0.05 0.1 0.2 0.5'],
    [{}, { min: 1e-8, max: 1, log: true }, 'A', '10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 10⁰'],
    [{ unit: 's' }, { min: 1e-7, max: 1e-3, log: true }, 'A (s)', '100n 1µ 10µ 100µ 1m'],
  ])('label %o over %o', (axis, range, title, labels) => {
    const labelled = labelAxis({ label: 'A', ...axis }, range, 4);
    expect(labelled.title).toBe(title);
    expect(labelled.ticks.map(({ label }) => label).join(' ')).toBe(labels);
  });
});

it('tells peers apart by symbol and by dashes', () => {
  const looks = [0, 1, 2, 3, 4, 5].map((variant) => lookOf({ type: 'line', role: 'fit', variant }));
  for (const key of ['symbol', 'dashes'])
    expect(new Set(looks.map((look) => look[key])).size).toBe(6);
});

describe('tooltips', () => {
  it('read the nearest point, and nothing far from all', () => {
    const targets = targetsAt(decayFigure()).flat();
    const [x, y] = targets[1].at;
    expect(nearestTarget(targets, [x + 5, y - 5]).lines()).toEqual([
      'Measured',
      'Delay: 0.00002 s',
      'Signal: 0.400',
      'Error bar: 0.380 to 0.420',
    ]);
    expect(nearestTarget(targets, [x + 60, y])).toBeUndefined();
  });

  it('answer anywhere along a bar', () => {
    const outcomes = [{ bits: '01', ideal: 1, noisy: 0.9 }];
    const targets = targetsAt(histogramFigure({ outcomes, rest: { count: 0 } })).flat();
    const [x, y] = targets[1].at;
    expect(nearestTarget(targets, [x - 200, y]).lines()).toEqual([
      'Noisy',
      'Outcome: 01',
      'Probability: 0.9',
    ]);
  });

  it('stay inside a narrow drawing', () => {
    const drawing = drawFigure(decayFigure('A long label '.repeat(5)), 240);
    for (const target of targetsOf(drawing).flat()) {
      const { x, y, width, height } = drawTip(target, drawing).children[1].attributes;
      const margins = [x, y, drawing.width - x - width, drawing.height - y - height];
      expect(Math.min(...margins)).toBeGreaterThanOrEqual(0);
    }
  });
});

it('writes well-formed SVG with finite coordinates, for any data, text and options', () => {
  const number = fc.oneof(fc.double(), fc.integer({ min: -3, max: 9 }));
  const column = fc.array(fc.oneof(number, fc.constant(null)), { maxLength: 4 });
  const label = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 90 }),
    fc.constantFrom('', '</svg><script>&amp;"', '\ud800\u0000]]>'),
  );
  const some = (fields) => fc.record(fields, { requiredKeys: [] });
  const settings = { min: number, max: number, log: fc.boolean(), siPrefix: fc.boolean() };
  const axis = fc
    .tuple(label, some({ unit: label, ...settings }))
    .map(([name, rest]) => ({ label: name, ...rest }));
  const series = fc
    .record({
      type: fc.constantFrom('points', 'scatter', 'line', 'band', 'bars', 'histogram', 'rule'),
      role: fc.constantFrom('measured', 'dropped', 'fit'),
      symbol: fc.constantFrom(...SERIES_SYMBOLS),
      label,
      ...Object.fromEntries(
        ['x', 'y', 'low', 'high', 'left', 'right', 'edges'].map((key) => [key, column]),
      ),
    })
    .map((one) => (one.type === 'rule' ? { ...one, y: one.y[0] } : one));
  const panel = fc.record({
    x: axis,
    y: fc.oneof(axis, axis, fc.record({ label, categories: fc.array(label, { maxLength: 3 }) })),
    series: fc.array(series, { maxLength: 3 }),
    equalAspect: fc.boolean(),
  });
  const figures = fc.record({
    title: label,
    description: label,
    layout: fc.constantFrom('stacked', 'side-by-side'),
    panels: fc.array(panel, { maxLength: 3 }),
  });
  const options = some({ axes: some({ x: some(settings), y: some(settings) }) });
  const property = fc.property(figures, options, (figure, chosen) => {
    const drawing = drawFigure(applyFigureOptions(figure, chosen), 300);
    const tips = targetsOf(drawing).map(([target]) => toMarkup(drawTip(target, drawing)));
    const { tags, attributes } = readMarkup(figureSvg(figure, chosen) + tips.join(''));
    expect(tags).not.toContain('script');
    const geometry = attributes.filter(([name]) => name !== 'aria-label');
    expect(geometry.join(' ')).not.toMatch(/NaN|Infinity|undefined|(?:width|height),-/);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
