import { normalDeviate, seededRandom } from '../../server/src/numerics/random';
import type { Figure } from '../../server/src/report/figure';

/** Two clouds of single shots, beside their histograms along I. */
export function readoutFigure(shots: number): Figure {
  const random = seededRandom(1);
  const cloud = (centre: number) =>
    Array.from({ length: shots }, () => centre + 4e-4 * normalDeviate(random));
  const classes = [
    { label: 'Prepared |0⟩', role: 'measured', variant: 0, x: cloud(-1e-3), y: cloud(2e-4) },
    { label: 'Prepared |1⟩', role: 'measured', variant: 1, x: cloud(1e-3), y: cloud(8e-4) },
  ] as const;
  const edges = Array.from({ length: 41 }, (_, index) => (index - 20) * 1.25e-4);
  const histograms = classes.map(({ x, ...look }) => ({
    ...look,
    type: 'histogram' as const,
    edges,
    y: edges.slice(1).map((to, bin) => x.filter((at) => at >= edges[bin] && at < to).length),
  }));
  const x = { label: 'I', unit: 'V' };
  const series = classes.map((each) => ({ ...each, type: 'scatter' as const }));
  return {
    id: 'readout',
    title: 'Single shots',
    description: 'Two classes.',
    layout: 'side-by-side',
    panels: [
      { title: 'IQ plane', x, y: { label: 'Q', unit: 'V' }, equalAspect: true, series },
      { title: 'Projection', x, y: { label: 'Shots' }, series: histograms },
    ],
  };
}

/** Three points above their residuals. */
export function decayFigure(label = 'Measured'): Figure {
  const x = { label: 'Delay', unit: 's' };
  const points = { type: 'points', role: 'measured', label, x: [1e-5, 2e-5, 4e-5] } as const;
  const errors = { low: [0.78, 0.38, -0.12], high: [0.82, 0.42, -0.08] };
  return {
    id: 'decay',
    title: 'Decay',
    description: 'Three points.',
    panels: [
      { x, y: { label: 'Signal' }, series: [{ ...points, y: [0.8, 0.4, -0.1], ...errors }] },
      { x, y: { label: 'Residual' }, height: 0.3, series: [{ ...points, y: [0.01, -0.02, 0] }] },
    ],
  };
}
