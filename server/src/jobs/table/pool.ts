// A long table lists single runs. The time of a fit grows with its points, so those are averaged.
import { sum } from '../../numerics/vector';
import { type DescribedPoint, type GivenPoint, meanAt } from '../points';
import { badData } from './rows';

const MOST_PLAIN_ROWS = 100;
const MOST_POINTS = 1000;

/** With this many rows to spare, their scatter gives the error to about a tenth. */
const TELLING_FREEDOM = 50;

/** For a long table, one point for each scale factor. Any other is left as it is. */
export function pooled(points: readonly GivenPoint[]): readonly DescribedPoint[] {
  const byScale = new Map<number, GivenPoint[]>();
  for (const point of points) {
    if (!byScale.has(point.scale)) byScale.set(point.scale, []);
    byScale.get(point.scale)!.push(point);
  }
  if (byScale.size > MOST_POINTS) {
    throw badData(
      `There are ${byScale.size} different scale factors, and the limit is ${MOST_POINTS}. ` +
        'Check that the scale column is the right one.',
    );
  }
  const freedom = points.length - byScale.size;
  if (points.length <= MOST_PLAIN_ROWS || freedom < TELLING_FREEDOM) return points;

  const groups = [...byScale.values()];
  const scatter = Math.sqrt(sum(groups.map(squaredDeviations)) / freedom);
  return groups.map((rows) => {
    const [{ scale, stderr: stated }] = rows;
    const mean = meanAt(rows.map((row) => ({ ...row, stderr: row.stderr ?? scatter })));
    // Rows that all agree were copied or rounded, and tell nothing of their error.
    const stderr = stated === undefined && scatter === 0 ? undefined : mean.stderr;
    return { scale, value: mean.value, stderr, repeats: rows.length };
  });
}

function squaredDeviations(rows: readonly GivenPoint[]): number {
  const offsets = rows.map(({ value }) => value - rows[0].value);
  const mean = sum(offsets) / rows.length;
  return sum(offsets.map((offset) => (offset - mean) ** 2));
}
