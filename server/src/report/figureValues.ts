// Which numbers of a series lie along which axis.
import type { Series } from './figure';

export type Direction = 'x' | 'y';

/** The values that the axis must reach to show the whole series. */
export function reachOf(series: Series, direction: Direction): readonly number[] {
  const isX = direction === 'x';
  switch (series.type) {
    case 'points': {
      const [from = [], to = []] = isX ? [series.left, series.right] : [series.low, series.high];
      return [...series[direction], ...from, ...to];
    }
    case 'scatter':
    case 'line':
      return series[direction];
    case 'band':
      return isX ? series.x : [...series.low, ...series.high];
    case 'rule':
      return isX ? [] : [series.y];
    case 'bars':
      return isX ? [0, ...series.x] : series.y;
    case 'histogram':
      return isX ? series.edges : [0, ...series.y];
  }
}

/** The values of the marks that a reader would miss: points, bars and levels, but no curves. */
export function anchorsOf(series: Series, direction: Direction): readonly number[] {
  switch (series.type) {
    case 'points':
    case 'scatter':
    case 'bars':
      return series[direction];
    case 'histogram':
      return direction === 'x' ? series.edges : series.y.filter((height) => height !== 0);
    case 'rule':
      return series.role === 'guide' ? [] : reachOf(series, direction);
    case 'line':
    case 'band':
      return [];
  }
}
