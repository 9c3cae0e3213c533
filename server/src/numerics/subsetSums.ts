/** Entry n is the sum of those strides whose bit is set in n: where index n of a tensor lies. */
export function subsetSums(strides: readonly number[]): number[] {
  const sums = [0];
  for (const stride of strides) {
    for (let i = 0, count = sums.length; i < count; i++) sums.push(sums[i] + stride);
  }
  return sums;
}
