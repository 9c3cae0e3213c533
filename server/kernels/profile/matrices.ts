// Matrices on a few bits of a state vector.
import { next, swapped } from './arithmetic';

/** Applies a 4×4 matrix, stored by rows, on the bits `low` and `high`. */
export function applyFull(
  first: usize,
  count: u32,
  busy: usize,
  vector: usize,
  low: usize,
  high: usize,
  weights: usize,
): usize {
  const second = weights + 128;
  const third = weights + 256;
  const fourth = weights + 384;
  for (; count > 0; count--, first = next(first, busy)) {
    const at = vector + first;
    const a = v128.load(at);
    const b = v128.load(at + low);
    const c = v128.load(at + high);
    const d = v128.load(at + low + high);
    const aSwapped = swapped(a);
    const bSwapped = swapped(b);
    const cSwapped = swapped(c);
    const dSwapped = swapped(d);
    const row0 = inline.always(row(weights, a, b, c, d, aSwapped, bSwapped, cSwapped, dSwapped));
    v128.store(at, row0);
    const row1 = inline.always(row(second, a, b, c, d, aSwapped, bSwapped, cSwapped, dSwapped));
    v128.store(at + low, row1);
    const row2 = inline.always(row(third, a, b, c, d, aSwapped, bSwapped, cSwapped, dSwapped));
    v128.store(at + high, row2);
    const row3 = inline.always(row(fourth, a, b, c, d, aSwapped, bSwapped, cSwapped, dSwapped));
    v128.store(at + low + high, row3);
  }
  return first;
}

/** Applies a 4×4 matrix with one weight in each row. `places` is as for `applySparse`. */
export function applyMonomial(
  first: usize,
  count: u32,
  busy: usize,
  vector: usize,
  low: usize,
  high: usize,
  weights: usize,
  places: usize,
): usize {
  const from0 = load<usize>(places);
  const from1 = load<usize>(places, 8);
  const from2 = load<usize>(places, 16);
  const from3 = load<usize>(places, 24);
  for (; count > 0; count--, first = next(first, busy)) {
    const at = vector + first;
    const a = v128.load(at + from0);
    const b = v128.load(at + from1);
    const c = v128.load(at + from2);
    const d = v128.load(at + from3);
    v128.store(at, times(weights, a, swapped(a)));
    v128.store(at + low, times(weights + 32, b, swapped(b)));
    v128.store(at + high, times(weights + 64, c, swapped(c)));
    v128.store(at + low + high, times(weights + 96, d, swapped(d)));
  }
  return first;
}

/**
 * Applies any matrix. For each of its `entries`, in the order of rows, `places` has the offsets of
 * the column and the row. `scratch` has room for one amplitude an entry.
 */
export function applySparse(
  first: usize,
  count: u32,
  busy: usize,
  vector: usize,
  entries: usize,
  weights: usize,
  places: usize,
  scratch: usize,
): usize {
  for (; count > 0; count--, first = next(first, busy)) {
    const at = vector + first;
    for (let entry: usize = 0; entry < entries; entry++) {
      const value = v128.load(at + load<usize>(places + (entry << 3)));
      v128.store(scratch + (entry << 4), times(weights + (entry << 5), value, swapped(value)));
    }
    for (let entry: usize = 0; entry < entries;) {
      const to = load<usize>(places + (entry << 3), 4);
      let sum = v128.load(scratch + (entry << 4));
      while (++entry < entries && load<usize>(places + (entry << 3), 4) === to) {
        sum = f64x2.add(sum, v128.load(scratch + (entry << 4)));
      }
      v128.store(at + to, sum);
    }
  }
  return first;
}

function row(
  weights: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  aSwapped: v128,
  bSwapped: v128,
  cSwapped: v128,
  dSwapped: v128,
): v128 {
  let sum = f64x2.mul(v128.load(weights), a);
  sum = f64x2.add(sum, f64x2.mul(v128.load(weights, 16), aSwapped));
  sum = f64x2.add(sum, f64x2.mul(v128.load(weights, 32), b));
  sum = f64x2.add(sum, f64x2.mul(v128.load(weights, 48), bSwapped));
  sum = f64x2.add(sum, f64x2.mul(v128.load(weights, 64), c));
  sum = f64x2.add(sum, f64x2.mul(v128.load(weights, 80), cSwapped));
  sum = f64x2.add(sum, f64x2.mul(v128.load(weights, 96), d));
  return f64x2.add(sum, f64x2.mul(v128.load(weights, 112), dSwapped));
}

function times(weight: usize, value: v128, valueSwapped: v128): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(weight), value),
    f64x2.mul(v128.load(weight, 16), valueSwapped),
  );
}
