export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((total, value, index) => total + value * b[index], 0);
}

export function norm(values: readonly number[]): number {
  return Math.sqrt(dot(values, values));
}

/** `count` evenly spaced numbers, both ends included. */
export function linearSpace(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));
}

/** The first item with the lowest cost. Items whose cost is NaN come last. */
export function minimumBy<T>(items: readonly T[], cost: (item: T) => number): T {
  let best = items[0];
  let lowest = Infinity;
  for (const item of items) {
    const value = cost(item);
    if (value < lowest) [best, lowest] = [item, value];
  }
  return best;
}

/** The mean of independent values, and its standard error: 0 for a lone one. */
export function meanOf(values: readonly number[]): { value: number; stderr: number } {
  const { length } = values;
  const mean = sum(values) / length;
  const spread = norm(values.map((value) => value - mean));
  return { value: mean, stderr: length > 1 ? spread / Math.sqrt(length * (length - 1)) : 0 };
}
