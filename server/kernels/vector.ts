// The state-vector engine's inner loops, in AssemblyScript. They interpret the programs that
// server/src/simulate/vector/program.ts writes and documents. Every offset and mask is in bytes.
//
// An amplitude is one SIMD register: its real part, then its imaginary part.
import { applyAll } from './vector/apply';
import { readAll } from './vector/read';

const READ = 1;
const HEADER_BYTES = 32;

/** Takes one tile of the state through a pass. */
export function runTile(program: usize, tile: u32, scratch: usize): void {
  const inner = load<usize>(program, 4);
  const base = deposit(tile, load<usize>(program, 8));
  const source = load<usize>(program, 12);
  const destination = load<usize>(program, 16);
  const filled = load<usize>(program, 20);
  const end = load<usize>(program, 24);
  const first = program + HEADER_BYTES;
  const bytes: usize = 16 << popcnt(inner);
  if (load<u32>(program) === READ) {
    const sums = destination + (base / bytes) * load<usize>(program, 28);
    readAll(source, base, inner, first, end, sums, scratch);
    return;
  }
  const isInPlace = source === destination && (base | inner) < filled;
  if (load<usize>(program, 8) === 0) {
    if (!isInPlace) gather(source, 0, inner, filled, destination);
    applyAll(destination, 0, first, end, scratch);
    return;
  }
  // Amplitudes that lie far apart would crowd into the same few sets of the cache.
  const isEmpty = !gather(source, base, inner, filled, scratch);
  if (!isEmpty) applyAll(scratch, base, first, end, scratch + bytes);
  if (!isEmpty || !isInPlace) scatter(scratch, destination + base, inner);
}

/** Spreads the low bits of a number over the bits of a mask. */
function deposit(bits: u32, mask: usize): usize {
  let result: usize = 0;
  for (; mask !== 0; mask &= mask - 1, bits >>= 1) {
    if (bits & 1) result |= mask & (0 - mask);
  }
  return result;
}

/** Copies a tile, in which all from `filled` on counts as 0. False if it holds nothing else. */
function gather(state: usize, base: usize, inner: usize, filled: usize, target: usize): bool {
  const lines = inner & ~63;
  let seen = f64x2.splat(0);
  let offset: usize = 0;
  do {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    if (base + offset < filled) {
      const from = state + base + offset;
      a = v128.load(from);
      b = v128.load(from, 16);
      c = v128.load(from, 32);
      d = v128.load(from, 48);
      seen = v128.or(seen, v128.or(v128.or(a, b), v128.or(c, d)));
    }
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
    target += 64;
    offset = (offset - lines) & lines;
  } while (offset !== 0);
  return v128.any_true(f64x2.abs(seen));
}

function scatter(tile: usize, target: usize, inner: usize): void {
  const lines = inner & ~63;
  let offset: usize = 0;
  do {
    const to = target + offset;
    v128.store(to, v128.load(tile));
    v128.store(to, v128.load(tile, 16), 16);
    v128.store(to, v128.load(tile, 32), 32);
    v128.store(to, v128.load(tile, 48), 48);
    tile += 64;
    offset = (offset - lines) & lines;
  } while (offset !== 0);
}
