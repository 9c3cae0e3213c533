// The two halves of a layer: a table of phases, and real rotations.
import { less, more, next, scaled } from './arithmetic';

/**
 * Multiplies four vectors that lie `apart` by a table, amplitude by amplitude, or one if that is 0.
 * `within` has the bits of an offset in one vector.
 */
export function applyTable(
  first: usize,
  count: u32,
  busy: usize,
  source: usize,
  target: usize,
  apart: usize,
  table: usize,
  within: usize,
): usize {
  const signs = f64x2(-1, 1);
  for (; count > 0; count--, first = next(first, busy)) {
    const entry = table + (first & within);
    const straight = v128.load64_splat(entry);
    const crossed = f64x2.mul(signs, v128.load64_splat(entry, 8));
    const from = source + first;
    const a = v128.load(from);
    const b = v128.load(from + apart);
    const c = v128.load(from + 2 * apart);
    const d = v128.load(from + 3 * apart);
    const to = target + first;
    v128.store(to, inline.always(scaled(a, straight, crossed)));
    v128.store(to + apart, inline.always(scaled(b, straight, crossed)));
    v128.store(to + 2 * apart, inline.always(scaled(c, straight, crossed)));
    v128.store(to + 3 * apart, inline.always(scaled(d, straight, crossed)));
  }
  return first;
}

/** Applies the real matrix with the rows (1, −tan) and (tan, 1) on each of two bits. */
export function rotateTwo(
  first: usize,
  count: u32,
  busy: usize,
  vector: usize,
  low: usize,
  lowTan: f64,
  high: usize,
  highTan: f64,
): usize {
  const tan0 = f64x2.splat(lowTan);
  const tan1 = f64x2.splat(highTan);
  for (; count > 0; count--, first = next(first, busy)) {
    const at = vector + first;
    const a = v128.load(at);
    const b = v128.load(at + low);
    const c = v128.load(at + high);
    const d = v128.load(at + low + high);
    inline.always(storeRotated(at, high, less(a, tan0, b), less(c, tan0, d), tan1));
    inline.always(storeRotated(at + low, high, more(b, tan0, a), more(d, tan0, c), tan1));
  }
  return first;
}

/** The same on each of three bits. */
export function rotateThree(
  first: usize,
  count: u32,
  busy: usize,
  vector: usize,
  low: usize,
  lowTan: f64,
  middle: usize,
  middleTan: f64,
  high: usize,
  highTan: f64,
): usize {
  const tan0 = f64x2.splat(lowTan);
  const tan1 = f64x2.splat(middleTan);
  const tan2 = f64x2.splat(highTan);
  for (; count > 0; count--, first = next(first, busy)) {
    const at0 = vector + first;
    const at1 = at0 + low;
    const at2 = at0 + middle;
    const at3 = at1 + middle;
    let zero = v128.load(at0);
    let one = v128.load(at0 + high);
    const a = less(zero, tan2, one);
    const e = more(one, tan2, zero);
    zero = v128.load(at1);
    one = v128.load(at1 + high);
    const b = less(zero, tan2, one);
    const f = more(one, tan2, zero);
    zero = v128.load(at2);
    one = v128.load(at2 + high);
    const c = less(zero, tan2, one);
    const g = more(one, tan2, zero);
    zero = v128.load(at3);
    one = v128.load(at3 + high);
    const d = less(zero, tan2, one);
    const h = more(one, tan2, zero);
    inline.always(storeRotated(at0, middle, less(a, tan0, b), less(c, tan0, d), tan1));
    inline.always(storeRotated(at1, middle, more(b, tan0, a), more(d, tan0, c), tan1));
    inline.always(storeRotated(at0 + high, middle, less(e, tan0, f), less(g, tan0, h), tan1));
    inline.always(storeRotated(at1 + high, middle, more(f, tan0, e), more(h, tan0, g), tan1));
  }
  return first;
}

function storeRotated(at: usize, stride: usize, zero: v128, one: v128, tan: v128): void {
  v128.store(at, less(zero, tan, one));
  v128.store(at + stride, more(one, tan, zero));
}
