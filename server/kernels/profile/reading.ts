// Images under an observable's terms, and overlaps.
import { more, next, scaled, swapped } from './arithmetic';

/**
 * Adds the amplitude at each offset with the bits `fixed` set to the target, at the offset with the
 * bits `flips` flipped. It is multiplied by re + im·i, and by −1 for each of its bits in `signs`.
 */
export function addImage(
  first: usize,
  count: u32,
  busy: usize,
  source: usize,
  target: usize,
  fixed: usize,
  flips: usize,
  signs: usize,
  re: f64,
  im: f64,
): usize {
  const straight = f64x2.splat(re);
  const crossed = f64x2(-im, im);
  for (; count > 0; count--, first = next(first, busy)) {
    const from = first | fixed;
    const sign = i64x2.splat(i64(popcnt(from & signs)) << 63);
    const value = v128.xor(v128.load(source + from), sign);
    const image = inline.always(scaled(value, straight, crossed));
    const to = target + (from ^ flips);
    v128.store(to, f64x2.add(v128.load(to), image));
  }
  return first;
}

/**
 * Adds the images under a sum of real Pauli products, for four vectors that lie `apart`. From
 * `terms` to `end`, each has 16 bytes: its weight, and its flips and signs as in `addImage`.
 */
export function addImages(
  first: usize,
  count: u32,
  busy: usize,
  source: usize,
  target: usize,
  apart: usize,
  terms: usize,
  end: usize,
): usize {
  for (; count > 0; count--, first = next(first, busy)) {
    const to = target + first;
    let a = v128.load(to);
    let b = v128.load(to + apart);
    let c = v128.load(to + 2 * apart);
    let d = v128.load(to + 3 * apart);
    for (let term = terms; term < end; term += 16) {
      const from = first ^ load<usize>(term, 8);
      const sign = i64(popcnt(from & load<usize>(term, 12))) << 63;
      const weight = i64x2.splat(load<i64>(term) ^ sign);
      const at = source + from;
      a = more(a, weight, v128.load(at));
      b = more(b, weight, v128.load(at + apart));
      c = more(c, weight, v128.load(at + 2 * apart));
      d = more(d, weight, v128.load(at + 3 * apart));
    }
    v128.store(to, a);
    v128.store(to + apart, b);
    v128.store(to + 2 * apart, c);
    v128.store(to + 3 * apart, d);
  }
  return first;
}

/**
 * Adds ⟨left|right⟩ to the four `sums`, for `right` moved by 0, `low`, `high` and both. An offset
 * with an odd number of the bits `even` has the lowest of them set too.
 */
export function addOverlaps(
  first: usize,
  count: u32,
  busy: usize,
  left: usize,
  right: usize,
  low: usize,
  high: usize,
  sums: usize,
  even: usize,
): usize {
  const lowest = even & (0 - even);
  let re0 = f64x2.splat(0);
  let re1 = re0;
  let re2 = re0;
  let re3 = re0;
  let im0 = re0;
  let im1 = re0;
  let im2 = re0;
  let im3 = re0;
  for (; count > 0; count--, first = next(first, busy)) {
    const offset = first | ((popcnt(first & even) & 1) * lowest);
    const bra = v128.load(left + offset);
    const braSwapped = swapped(bra);
    const at = right + offset;
    let ket = v128.load(at);
    re0 = f64x2.add(re0, f64x2.mul(bra, ket));
    im0 = f64x2.add(im0, f64x2.mul(braSwapped, ket));
    ket = v128.load(at + low);
    re1 = f64x2.add(re1, f64x2.mul(bra, ket));
    im1 = f64x2.add(im1, f64x2.mul(braSwapped, ket));
    ket = v128.load(at + high);
    re2 = f64x2.add(re2, f64x2.mul(bra, ket));
    im2 = f64x2.add(im2, f64x2.mul(braSwapped, ket));
    ket = v128.load(at + low + high);
    re3 = f64x2.add(re3, f64x2.mul(bra, ket));
    im3 = f64x2.add(im3, f64x2.mul(braSwapped, ket));
  }
  addSum(sums, re0, im0);
  addSum(sums + 16, re1, im1);
  addSum(sums + 32, re2, im2);
  addSum(sums + 48, re3, im3);
  return first;
}

function addSum(at: usize, re: v128, im: v128): void {
  const sum = f64x2(
    f64x2.extract_lane(re, 0) + f64x2.extract_lane(re, 1),
    f64x2.extract_lane(im, 1) - f64x2.extract_lane(im, 0),
  );
  v128.store(at, f64x2.add(v128.load(at), sum));
}
