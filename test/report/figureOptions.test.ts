import { expect, it } from 'vitest';
import { applyFigureOptions, axesOf } from '../../server/src/report/figureOptions';
import { decayFigure, readoutFigure } from '../support/sampleFigures';

const figure = decayFigure();

it('changes nothing without options, or with blank ones', () => {
  expect(applyFigureOptions(figure)).toEqual(figure);
  expect(applyFigureOptions(figure, { title: ' ', axes: { x: { label: '' } } })).toEqual(figure);
});

it('names one x axis for stacked panels, and one each for panels side by side', () => {
  expect(axesOf(figure).map(({ name }) => name)).toEqual(['x', 'y', 'y2']);
  expect(axesOf(readoutFigure(2)).map(({ name }) => name)).toEqual(['x', 'y', 'x2', 'y2']);
});

it('applies each option where it belongs, and keeps the data', () => {
  const { title, panels, notes } = applyFigureOptions(figure, {
    title: 'T₁',
    axes: { x: { label: 'Wait', log: true }, y2: { min: -1, max: 1, siPrefix: true } },
    series: { Measured: { color: 'green', symbol: 'cross' }, Gone: { color: 'red' } },
  });
  expect([title, notes]).toEqual(['T₁', undefined]);
  expect(panels.map(({ y }) => y)).toEqual([
    { label: 'Signal' },
    { label: 'Residual', min: -1, max: 1, siPrefix: true },
  ]);
  panels.forEach(({ x, series }, index) => {
    expect(x).toEqual({ label: 'Wait', unit: 's', log: true });
    const [before] = figure.panels[index].series;
    expect(series).toEqual([{ ...before, color: 'green', symbol: 'cross' }]);
  });
});

it.each([
  [{ min: 2, max: 1 }, {}, /lower limit 2 is not below the upper limit 1/],
  [{ min: 1, max: 1 }, {}, /both are ignored/],
  [{ min: 0.5, max: 0.5 + 1e-13 }, {}, /too close/],
  [{ min: NaN, max: 1 }, { max: 1 }, /NaN cannot be drawn/],
  [{ min: 0.5 }, { min: 0.5 }, /limits leave out 2 values/],
  [{ log: true }, { log: true }, /cannot show 1 value at or below 0/],
  [{ log: true, min: 0 }, { log: true }, /needs limits above 0, so 0 is ignored/],
])('handles %o, and says so', (y, kept, note) => {
  const { panels, notes } = applyFigureOptions(figure, { axes: { y } });
  expect(panels[0].y).toEqual({ label: 'Signal', ...kept });
  expect(notes.join(' ')).toMatch(note);
});

it('keeps an axis linear if a log axis would be empty', () => {
  const [panel] = figure.panels;
  const series = [{ type: 'line', role: 'fit', label: '', x: [1, 2], y: [-1, 0] }];
  const negative = { ...figure, panels: [{ ...panel, series }] };
  const { panels, notes } = applyFigureOptions(negative, { axes: { y: { log: true } } });
  expect(panels[0].y.log).toBe(false);
  expect(notes).toEqual(['Signal: no value is above 0, so the axis stays linear.']);
});

it('says that a log axis cuts a curve', () => {
  const [panel] = figure.panels;
  const series = [{ type: 'line', role: 'fit', label: '', x: [1, 2, 3], y: [2, 1, -1] }];
  const crossing = { ...figure, panels: [{ ...panel, series }] };
  expect(applyFigureOptions(crossing, { axes: { y: { log: true } } }).notes).toEqual([
    'Signal: a log axis cuts what reaches 0 or below.',
  ]);
});
