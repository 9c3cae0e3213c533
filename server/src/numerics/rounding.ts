import { sum } from './vector';

/** Rounds a half to the even neighbour, as Python and hence Mitiq do. */
export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/**
 * Splits `total` into integers that add up to it: `minimum` each, and the rest in proportion to
 * the weights (equally, if they are all 0).
 */
export function apportion(total: number, weights: readonly number[], minimum = 0): number[] {
  const shares = sum(weights) > 0 ? weights : weights.map(() => 1);
  const whole = sum(shares);
  const spare = total - minimum * shares.length;
  let cumulative = 0;
  let given = 0;
  return shares.map((share) => {
    cumulative += share;
    const part = Math.round(spare * (cumulative / whole)) - given;
    given += part;
    return minimum + part;
  });
}
