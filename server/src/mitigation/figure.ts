import { Z_95 } from '../numerics/normal';
import { linearSpace } from '../numerics/vector';
import type { Figure, Series } from '../report/figure';
import { formatEstimate } from '../report/format';
import { type DataPoint, distinctScales, statisticalError } from './fitting/curve';
import type { Extrapolation } from './fitting/extrapolate';

/** The points, the fitted curve carried to zero with its band, and the ideal level if known. */
export function extrapolationFigure(
  points: readonly DataPoint[],
  { curve, estimate }: Extrapolation,
  ideal: number | null,
): Figure {
  const scales = distinctScales(points);
  const x = distinctScales(
    [...linearSpace(0, scales.at(-1)!, 61), ...scales].map((scale) => ({ scale })),
  );
  const y = x.map((scale) => curve.valueAt(scale));
  // The doubt about the model is nil where there are points and grows towards zero, where the
  // band meets the interval.
  const edge = (sign: -1 | 1, end: number): number[] => {
    const doubt = end - estimate.value - sign * Z_95 * estimate.statisticalError;
    return x.map(
      (scale, index) =>
        y[index] +
        sign * Z_95 * statisticalError(curve, points, scale) +
        doubt * Math.max(0, 1 - scale / scales[0]) ** 2,
    );
  };
  const [low, high] = estimate.interval;
  const series: Series[] = [
    { type: 'band', role: 'fit', label: '95 % band', x, low: edge(-1, low), high: edge(1, high) },
    ...(ideal === null ? [] : [{ type: 'rule', role: 'ideal', label: 'Ideal', y: ideal } as const]),
    { type: 'line', role: 'fit', label: `Fit (${curve.model})`, x, y },
    {
      type: 'points',
      role: 'measured',
      label: 'Measured ± 1σ',
      x: points.map((point) => point.scale),
      y: points.map((point) => point.value),
      low: points.map((point) => point.value - point.stderr),
      high: points.map((point) => point.value + point.stderr),
    },
    {
      type: 'points',
      role: 'estimate',
      label: 'Mitigated, 95 %',
      x: [0],
      y: [estimate.value],
      low: [low],
      high: [high],
    },
  ];
  return {
    id: 'extrapolation',
    title: 'Extrapolation to zero noise',
    description:
      `${points.length} points against the noise scale factor, and the ${curve.model} fit, which ` +
      `reaches ${formatEstimate(estimate.value, estimate.stderr)} at zero noise.`,
    panels: [{ x: { label: 'Noise scale factor λ' }, y: { label: 'Expectation value' }, series }],
  };
}
