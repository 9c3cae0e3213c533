// The noise profile's inner loops, on state vectors whose amplitudes each fill one SIMD register.
// server/src/simulate/profile/vectors.ts calls them. Every offset is in bytes.
//
// A kernel visits `count` of the offsets that have none of the bits `busy`, in ascending order from
// `first`, and returns the next one. So a long sweep can be made in short calls.
//
// A weight a + bi is stored as the two registers (a, a) and (−b, b).

/** Sets four neighbours at a time to a real number. */
export function fill(first: usize, count: u32, busy: usize, vector: usize, re: f64): usize {
  const value = f64x2(re, 0);
  for (; count > 0; count--, first = next(first, busy)) {
    v128.store(vector + first, value);
    v128.store(vector + first, value, 16);
    v128.store(vector + first, value, 32);
    v128.store(vector + first, value, 48);
  }
  return first;
}

/** Multiplies four vectors of `bytes` each at a time by a table, amplitude by amplitude. */
export function applyTable(
  first: usize,
  count: u32,
  busy: usize,
  vector: usize,
  bytes: usize,
  table: usize,
): usize {
  const signs = f64x2(-1, 1);
  for (; count > 0; count--, first = next(first, busy)) {
    const entry = table + (first & (bytes - 1));
    const straight = v128.load64_splat(entry);
    const crossed = f64x2.mul(signs, v128.load64_splat(entry, 8));
    const at = vector + first;
    inline.always(scale(at, straight, crossed));
    inline.always(scale(at + bytes, straight, crossed));
    inline.always(scale(at + 2 * bytes, straight, crossed));
    inline.always(scale(at + 3 * bytes, straight, crossed));
  }
  return first;
}

/** Applies the real matrix with the rows (cos, −sin) and (sin, cos) on each of two bits. */
export function applyRotations(
  first: usize,
  count: u32,
  busy: usize,
  vector: usize,
  low: usize,
  lowCos: f64,
  lowSin: f64,
  high: usize,
  highCos: f64,
  highSin: f64,
): usize {
  const cos0 = f64x2.splat(lowCos);
  const sin0 = f64x2.splat(lowSin);
  const cos1 = f64x2.splat(highCos);
  const sin1 = f64x2.splat(highSin);
  for (; count > 0; count--, first = next(first, busy)) {
    const at = vector + first;
    const a = v128.load(at);
    const b = v128.load(at + low);
    const c = v128.load(at + high);
    const d = v128.load(at + low + high);
    const e = f64x2.sub(f64x2.mul(cos0, a), f64x2.mul(sin0, b));
    const f = f64x2.add(f64x2.mul(sin0, a), f64x2.mul(cos0, b));
    const g = f64x2.sub(f64x2.mul(cos0, c), f64x2.mul(sin0, d));
    const h = f64x2.add(f64x2.mul(sin0, c), f64x2.mul(cos0, d));
    v128.store(at, f64x2.sub(f64x2.mul(cos1, e), f64x2.mul(sin1, g)));
    v128.store(at + low, f64x2.sub(f64x2.mul(cos1, f), f64x2.mul(sin1, h)));
    v128.store(at + high, f64x2.add(f64x2.mul(sin1, e), f64x2.mul(cos1, g)));
    v128.store(at + low + high, f64x2.add(f64x2.mul(sin1, f), f64x2.mul(cos1, h)));
  }
  return first;
}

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
    const image = f64x2.add(f64x2.mul(straight, value), f64x2.mul(crossed, swapped(value)));
    const to = target + (from ^ flips);
    v128.store(to, f64x2.add(v128.load(to), image));
  }
  return first;
}

/** Adds ⟨left|right⟩ to the four `sums`, for `right` moved by 0, `low`, `high` and both. */
export function addOverlaps(
  first: usize,
  count: u32,
  busy: usize,
  left: usize,
  right: usize,
  low: usize,
  high: usize,
  sums: usize,
): usize {
  let re0 = f64x2.splat(0);
  let re1 = re0;
  let re2 = re0;
  let re3 = re0;
  let im0 = re0;
  let im1 = re0;
  let im2 = re0;
  let im3 = re0;
  for (; count > 0; count--, first = next(first, busy)) {
    const bra = v128.load(left + first);
    const braSwapped = swapped(bra);
    const at = right + first;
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

function scale(at: usize, straight: v128, crossed: v128): void {
  const value = v128.load(at);
  v128.store(at, f64x2.add(f64x2.mul(straight, value), f64x2.mul(crossed, swapped(value))));
}

function addSum(at: usize, re: v128, im: v128): void {
  const sum = f64x2(
    f64x2.extract_lane(re, 0) + f64x2.extract_lane(re, 1),
    f64x2.extract_lane(im, 1) - f64x2.extract_lane(im, 0),
  );
  v128.store(at, f64x2.add(v128.load(at), sum));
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

function swapped(value: v128): v128 {
  return v128.shuffle<f64>(value, value, 1, 0);
}

function next(offset: usize, busy: usize): usize {
  return ((offset | busy) + 16) & ~busy;
}
