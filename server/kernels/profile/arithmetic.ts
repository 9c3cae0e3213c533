// What the profile's kernels have in common.

export function scaled(value: v128, straight: v128, crossed: v128): v128 {
  return f64x2.add(f64x2.mul(straight, value), f64x2.mul(crossed, swapped(value)));
}

export function more(value: v128, weight: v128, other: v128): v128 {
  return f64x2.add(value, f64x2.mul(weight, other));
}

export function less(value: v128, weight: v128, other: v128): v128 {
  return f64x2.sub(value, f64x2.mul(weight, other));
}

export function swapped(value: v128): v128 {
  return v128.shuffle<f64>(value, value, 1, 0);
}

export function next(offset: usize, busy: usize): usize {
  return ((offset | busy) + 16) & ~busy;
}
