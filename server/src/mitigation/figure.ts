import { Z_95 } from '../numerics/normal';
import { linearSpace } from '../numerics/vector';
import type { Figure, FigurePanel, PointSeries, Series } from '../report/figure';
import { formatEstimate } from '../report/format';
import { type Curve, type DataPoint, distinctScales, statisticalError } from './fitting/curve';
import type { Extrapolation } from './fitting/extrapolate';

type Fitted = Pick<Extrapolation, 'curve' | 'estimate'>;

interface Extras {
  /** Measured, but left out of the fit. */
  readonly dropped?: readonly DataPoint[];
  /** Other fits to the same points. */
  readonly overlays?: readonly Fitted[];
}

const X_AXIS = { label: 'Noise scale factor λ' };

/** A residual below this share of its value is the rounding of the fit. */
const ROUNDING = 1e-11;

/**
 * The fitted `points`, the curve carried to zero with its band, and the ideal level if known. The
 * residuals are in a panel below.
 */
export function extrapolationFigure(
  points: readonly DataPoint[],
  fitted: Fitted,
  ideal: number | null,
  { dropped = [], overlays = [] }: Extras = {},
): Figure {
  const { curve, estimate } = fitted;
  const scales = distinctScales([...points, ...dropped]);
  const reach = scales.at(-1)!;
  const x = distinctScales([...linearSpace(0, reach, 61), ...scales].map((scale) => ({ scale })));
  const series: Series[] = [
    bandOf(points, fitted, x),
    ...(ideal === null ? [] : [{ type: 'rule', role: 'ideal', label: 'Ideal', y: ideal } as const]),
    { type: 'line', role: 'fit', label: `Fit (${curve.model})`, x, y: valuesOf(curve, x) },
    ...overlays.flatMap((overlay, index) => overlaySeries(overlay, index + 1, x)),
    ...measuredSeries(points, dropped),
    { ...atZero(estimate), role: 'estimate', label: 'Mitigated, 95 %' },
  ];
  return {
    id: 'extrapolation',
    title: 'Extrapolation to zero noise',
    description: describe(points, fitted, { dropped, overlays }),
    panels: [
      { x: X_AXIS, y: { label: 'Expectation value' }, series },
      residualPanel(points, dropped, curve),
    ],
  };
}

function bandOf(points: readonly DataPoint[], { curve, estimate }: Fitted, x: number[]): Series {
  const [least] = distinctScales(points);
  // The doubt about the model is nil where there are points and grows towards zero, where the
  // band meets the interval.
  const edge = (sign: -1 | 1, end: number): number[] => {
    const doubt = end - estimate.value - sign * Z_95 * estimate.statisticalError;
    return x.map(
      (scale) =>
        curve.valueAt(scale) +
        sign * Z_95 * statisticalError(curve, points, scale) +
        doubt * Math.max(0, 1 - scale / least) ** 2,
    );
  };
  const [low, high] = [edge(-1, estimate.interval[0]), edge(1, estimate.interval[1])];
  return { type: 'band', role: 'fit', label: '95 % band', x, low, high };
}

function overlaySeries({ curve, estimate }: Fitted, variant: number, x: number[]): Series[] {
  const look = { role: 'fit', label: `Overlay (${curve.model})`, variant } as const;
  return [
    { ...look, type: 'line', x, y: valuesOf(curve, x) },
    { ...look, ...atZero(estimate), nudge: -variant },
  ];
}

function atZero({
  value,
  interval: [low, high],
}: Fitted['estimate']): Omit<PointSeries, 'role' | 'label'> {
  return { type: 'points', x: [0], y: [value], low: [low], high: [high] };
}

function measuredSeries(points: readonly DataPoint[], dropped: readonly DataPoint[]): Series[] {
  const groups = [
    { members: points, role: 'measured', label: 'Measured ± 1σ' },
    { members: dropped, role: 'dropped', label: 'Dropped' },
  ] as const;
  return groups
    .filter(({ members }) => members.length > 0)
    .map(({ members, ...look }) => ({
      type: 'points',
      ...look,
      x: members.map(({ scale }) => scale),
      y: members.map(({ value }) => value),
      low: members.map(({ value, stderr }) => value - stderr),
      high: members.map(({ value, stderr }) => value + stderr),
    }));
}

function residualPanel(
  points: readonly DataPoint[],
  dropped: readonly DataPoint[],
  curve: Curve,
): FigurePanel {
  const lessFit = (point: DataPoint): DataPoint => {
    const residual = point.value - curve.valueAt(point.scale);
    const isRounding = Math.abs(residual) <= ROUNDING * Math.abs(point.value);
    return { ...point, value: isRounding ? 0 : residual };
  };
  const [fitted, left] = [points.map(lessFit), dropped.map(lessFit)];
  const sizes = [...fitted, ...left].map(({ value, stderr }) => Math.abs(value) + stderr);
  const reach = 1.15 * Math.max(...sizes.filter(Number.isFinite));
  return {
    x: X_AXIS,
    // With zero in the middle, a trend to one side shows.
    y: { label: 'Residual', ...(reach > 0 && { min: -reach, max: reach }) },
    height: 0.3,
    series: [{ type: 'rule', role: 'guide', label: '', y: 0 }, ...measuredSeries(fitted, left)],
  };
}

function describe(
  points: readonly DataPoint[],
  { curve, estimate }: Fitted,
  { dropped, overlays }: Required<Extras>,
): string {
  const sentences = [
    `${points.length} points against the noise scale factor, and the ${curve.model} fit, which ` +
      `reaches ${formatEstimate(estimate.value, estimate.stderr)} at zero noise.`,
    points.length > curve.freeParameters
      ? 'Below, each point less the fit.'
      : 'The fit has as many parameters as points, so the residuals below cannot test it.',
  ];
  if (dropped.length > 0) {
    sentences.push(
      `The fit leaves out ${dropped.length} dropped point${dropped.length > 1 ? 's' : ''}.`,
    );
  }
  if (overlays.length > 0) {
    sentences.push('Overlaid fits have their 95 % intervals just left of zero.');
  }
  return sentences.join(' ');
}

function valuesOf(curve: Curve, scales: readonly number[]): number[] {
  return scales.map((scale) => curve.valueAt(scale));
}
