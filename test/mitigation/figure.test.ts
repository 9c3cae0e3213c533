import { expect, it } from 'vitest';
import { readFitOptions } from '../../server/src/jobs/fitOptions';
import { extrapolationFigure } from '../../server/src/mitigation/figure';
import { extrapolate } from '../../server/src/mitigation/fitting/extrapolate';

// Least squares gives the line 1 − λ / 10. The parabola through all three ends at 1.1.
const points = [0.91, 0.78, 0.71].map((value, index) => ({
  scale: index + 1,
  value,
  stderr: 0.01,
}));
const fitted = (fit) => extrapolate(points, readFitOptions({ fit }).fit, {});
const near = (values) => values.map((value) => expect.closeTo(value, 9));
const named = (panel, label) => panel.series.filter((series) => series.label === label);

it('shows residuals, with dropped points apart and the curve carried out to them', () => {
  const dropped = [{ scale: 5, value: 0.6, stderr: 0.02 }];
  const [main, residuals] = extrapolationFigure(points, fitted('linear'), 1, { dropped }).panels;
  expect(named(residuals, 'Measured ± 1σ')[0].y).toEqual(near([0.01, -0.02, 0.01]));
  expect(named(residuals, 'Dropped')).toMatchObject([{ y: near([0.1]), high: near([0.12]) }]);
  expect(named(main, 'Dropped')).toMatchObject([{ role: 'dropped', x: [5], y: [0.6] }]);
  expect(named(main, 'Fit (linear)')[0].x.at(-1)).toBe(5);
});

it('overlays another fit with its own estimate', () => {
  const overlays = [fitted('richardson')];
  const [main] = extrapolationFigure(points, fitted('linear'), 1, { overlays }).panels;
  const [line, estimate] = named(main, 'Overlay (richardson)');
  expect([line.y[0], estimate.y[0]]).toEqual(near([1.1, 1.1]));
  expect([estimate.low[0], estimate.high[0]]).toEqual(overlays[0].estimate.interval);
});

it('does not pass off the residuals of an interpolation as a good fit', () => {
  const { panels, description } = extrapolationFigure(points, fitted('richardson'), null);
  expect(named(panels[1], 'Measured ± 1σ')[0].y).toEqual([0, 0, 0]);
  expect(description).toContain('cannot test it');
});
