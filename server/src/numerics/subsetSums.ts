/** Entry n is the sum of those strides whose bit is set in n: where index n of a tensor lies. */
export function subsetSums(strides: readonly number[]): number[] {
  const sums = [0];
  for (const stride of strides) {
    for (let i = 0, count = sums.length; i < count; i++) sums.push(sums[i] + stride);
  }
  return sums;
}

const STRETCH_BITS = 12;

/** Goes through the sums without listing them all: entry `first + i` is `base + offsets[i]`. */
export function forEachStretch(
  strides: readonly number[],
  visit: (first: number, base: number, offsets: readonly number[]) => void,
): void {
  const offsets = subsetSums(strides.slice(0, STRETCH_BITS));
  subsetSums(strides.slice(STRETCH_BITS)).forEach((base, stretch) =>
    visit(stretch * offsets.length, base, offsets),
  );
}
