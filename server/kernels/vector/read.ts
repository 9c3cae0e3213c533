// A tile's share of expectations. The terms of a group differ only in the signs that they give to
// the same numbers: the real or imaginary part of conj(ψ[i ^ flip])·ψ[i].

const HEADER_BYTES = 20;

/** From this many terms on, it is quicker to find the sums under all signs at once. */
const MANY_TERMS: u32 = 5;

export function readAll(
  state: usize,
  base: usize,
  inner: usize,
  group: usize,
  end: usize,
  sums: usize,
  scratch: usize,
): void {
  while (group < end) {
    const flip = load<usize>(group);
    const fixed = load<usize>(group, 4);
    const value = load<usize>(group, 8);
    const isImaginary = load<u32>(group, 12) !== 0;
    const count = load<u32>(group, 16);
    const first = base | (value & inner);
    const free = inner & ~fixed;
    const isMet = (first & fixed) === value;
    if (isMet && count >= MANY_TERMS) {
      list(state, first, free, flip, isImaginary, scratch);
      transform(scratch, 8 << popcnt(free));
    }
    group += HEADER_BYTES;
    for (let term: u32 = 0; term < count; term++, group += 4, sums += 8) {
      const signs = load<usize>(group);
      let sum: f64 = 0;
      if (isMet && count >= MANY_TERMS) sum = load<f64>(scratch + 8 * extract(signs, free));
      else if (isMet && flip === 0 && (signs & free) === 0) sum = weight(state + first, free);
      else if (isMet) sum = signedSum(state, first, free, flip, isImaginary, signs, scratch);
      store<f64>(sums, popcnt(first & signs) & 1 ? -sum : sum);
    }
  }
}

/** The two products whose sum is the real part, or whose difference is the imaginary part. */
function products(state: usize, at: usize, flip: usize, isImaginary: bool): v128 {
  let own = v128.load(state + at);
  if (isImaginary) own = v128.shuffle<f64>(own, own, 1, 0);
  return f64x2.mul(own, v128.load(state + (at ^ flip)));
}

function partOf(both: v128, isImaginary: bool): f64 {
  const second = f64x2.extract_lane(both, 1);
  return f64x2.extract_lane(both, 0) + (isImaginary ? -second : second);
}

/** The commonest sum, with two amplitudes at each step. */
function weight(start: usize, free: usize): f64 {
  const stride = free & (0 - free);
  const rest = free ^ stride;
  let even = f64x2.splat(0);
  let odd = even;
  let offset: usize = 0;
  do {
    const a = v128.load(start + offset);
    const b = v128.load(start + offset + stride);
    even = f64x2.add(even, f64x2.mul(a, a));
    odd = f64x2.add(odd, f64x2.mul(b, b));
    offset = (offset - rest) & rest;
  } while (offset !== 0);
  return partOf(stride === 0 ? even : f64x2.add(even, odd), false);
}

function signedSum(
  state: usize,
  first: usize,
  free: usize,
  flip: usize,
  isImaginary: bool,
  signs: usize,
  scratch: usize,
): f64 {
  // Looked up, since no branch on a parity can be predicted.
  v128.store(scratch, f64x2.splat(1));
  v128.store(scratch, f64x2.splat(-1), 16);
  let sum = f64x2.splat(0);
  let offset: usize = 0;
  do {
    const sign = v128.load(scratch + ((popcnt(offset & signs) & 1) << 4));
    const both = inline.always(products(state, first | offset, flip, isImaginary));
    sum = f64x2.add(sum, f64x2.mul(both, sign));
    offset = (offset - free) & free;
  } while (offset !== 0);
  return partOf(sum, isImaginary);
}

function list(
  state: usize,
  first: usize,
  free: usize,
  flip: usize,
  isImaginary: bool,
  target: usize,
): void {
  let offset: usize = 0;
  do {
    const both = inline.always(products(state, first | offset, flip, isImaginary));
    store<f64>(target, inline.always(partOf(both, isImaginary)));
    target += 8;
    offset = (offset - free) & free;
  } while (offset !== 0);
}

/** The Walsh–Hadamard transform, in place. */
function transform(numbers: usize, bytes: usize): void {
  const end = numbers + bytes;
  for (let at = numbers; at + 8 < end; at += 16) {
    const a = load<f64>(at);
    const b = load<f64>(at, 8);
    store<f64>(at, a + b);
    store<f64>(at, a - b, 8);
  }
  for (let stride: usize = 16; stride < bytes; stride <<= 1) {
    for (let offset: usize = 0; offset < bytes; offset = (offset + stride + 16) & ~stride) {
      const at = numbers + offset;
      const a = v128.load(at);
      const b = v128.load(at + stride);
      v128.store(at, f64x2.add(a, b));
      v128.store(at + stride, f64x2.sub(a, b));
    }
  }
}

/** The bits of a number that lie within a mask, moved together. */
function extract(bits: usize, mask: usize): usize {
  let result: usize = 0;
  for (let place: usize = 1; mask !== 0; mask &= mask - 1, place <<= 1) {
    if (bits & mask & (0 - mask)) result |= place;
  }
  return result;
}
