// Matrices on a tile. Each loop visits every offset within the mask `free`, which leaves out the
// matrix's own qubits. An entry is two registers, (re, re) and (im, −im): see `combine`.

const SINGLE = 0;
const PAIR = 1;
const SHUFFLE = 2;

const HEADER_BYTES = 32;

export function applyAll(tile: usize, base: usize, step: usize, end: usize, spare: usize): void {
  for (; step < end; step = load<usize>(step, 4)) {
    if ((base & load<usize>(step, 16)) !== load<usize>(step, 20)) continue;
    const kind = load<u32>(step);
    const free = load<usize>(step, 8);
    const start = tile + load<usize>(step, 12);
    const low = load<usize>(step, 24);
    const high = load<usize>(step, 28);
    const body = step + HEADER_BYTES;
    if (kind === SINGLE) single(start, free, low, body);
    else if (kind === PAIR) pair(start, free, low, high, body);
    else if (kind === SHUFFLE) shuffle(start, free, low, high, body);
    else sparse(start, free, body, load<usize>(step, 4), spare);
  }
}

/** A sum of amplitudes times entries, from its sums over the entries' two registers. */
function combine(real: v128, imaginary: v128): v128 {
  return f64x2.add(real, v128.shuffle<f64>(imaginary, imaginary, 1, 0));
}

function times(amplitude: v128, real: v128, imaginary: v128): v128 {
  return inline.always(combine(f64x2.mul(amplitude, real), f64x2.mul(amplitude, imaginary)));
}

function dot(a: v128, first: v128, b: v128, second: v128): v128 {
  return f64x2.add(f64x2.mul(a, first), f64x2.mul(b, second));
}

function rowOfTwo(a: v128, b: v128, row: usize): v128 {
  const real = inline.always(dot(a, v128.load(row), b, v128.load(row, 32)));
  const imaginary = inline.always(dot(a, v128.load(row, 16), b, v128.load(row, 48)));
  return inline.always(combine(real, imaginary));
}

function single(start: usize, free: usize, stride: usize, matrix: usize): void {
  const lower = matrix + 64;
  let offset: usize = 0;
  do {
    const at = start + offset;
    const a = v128.load(at);
    const b = v128.load(at + stride);
    v128.store(at, inline.always(rowOfTwo(a, b, matrix)));
    v128.store(at + stride, inline.always(rowOfTwo(a, b, lower)));
    offset = (offset - free) & free;
  } while (offset !== 0);
}

function rowOfFour(a: v128, b: v128, c: v128, d: v128, row: usize): v128 {
  const real = f64x2.add(
    inline.always(dot(a, v128.load(row), b, v128.load(row, 32))),
    inline.always(dot(c, v128.load(row, 64), d, v128.load(row, 96))),
  );
  const imaginary = f64x2.add(
    inline.always(dot(a, v128.load(row, 16), b, v128.load(row, 48))),
    inline.always(dot(c, v128.load(row, 80), d, v128.load(row, 112))),
  );
  return inline.always(combine(real, imaginary));
}

function pair(start: usize, free: usize, low: usize, high: usize, matrix: usize): void {
  const second = matrix + 128;
  const third = matrix + 256;
  const fourth = matrix + 384;
  let offset: usize = 0;
  do {
    const at = start + offset;
    const above = at + high;
    const a = v128.load(at);
    const b = v128.load(at + low);
    const c = v128.load(above);
    const d = v128.load(above + low);
    v128.store(at, inline.always(rowOfFour(a, b, c, d, matrix)));
    v128.store(at + low, inline.always(rowOfFour(a, b, c, d, second)));
    v128.store(above, inline.always(rowOfFour(a, b, c, d, third)));
    v128.store(above + low, inline.always(rowOfFour(a, b, c, d, fourth)));
    offset = (offset - free) & free;
  } while (offset !== 0);
}

/** A matrix on two qubits with one entry in each row. */
function shuffle(start: usize, free: usize, low: usize, high: usize, rows: usize): void {
  const fromA = load<usize>(rows);
  const fromB = load<usize>(rows, 48);
  const fromC = load<usize>(rows, 96);
  const fromD = load<usize>(rows, 144);
  const realA = v128.load(rows, 16);
  const imaginaryA = v128.load(rows, 32);
  const realB = v128.load(rows, 64);
  const imaginaryB = v128.load(rows, 80);
  const realC = v128.load(rows, 112);
  const imaginaryC = v128.load(rows, 128);
  const realD = v128.load(rows, 160);
  const imaginaryD = v128.load(rows, 176);
  let offset: usize = 0;
  do {
    const at = start + offset;
    const a = v128.load(at + fromA);
    const b = v128.load(at + fromB);
    const c = v128.load(at + fromC);
    const d = v128.load(at + fromD);
    v128.store(at, inline.always(times(a, realA, imaginaryA)));
    v128.store(at + low, inline.always(times(b, realB, imaginaryB)));
    v128.store(at + high, inline.always(times(c, realC, imaginaryC)));
    v128.store(at + high + low, inline.always(times(d, realD, imaginaryD)));
    offset = (offset - free) & free;
  } while (offset !== 0);
}

/** Any matrix, as a list of entries. The rows wait in `spare` until all are known. */
function sparse(start: usize, free: usize, entries: usize, end: usize, spare: usize): void {
  let offset: usize = 0;
  do {
    const at = start + offset;
    let waiting = spare;
    let sum = f64x2.splat(0);
    for (let entry = entries; entry < end; entry += 48) {
      const amplitude = v128.load(at + load<usize>(entry));
      const term = inline.always(times(amplitude, v128.load(entry, 16), v128.load(entry, 32)));
      sum = f64x2.add(sum, term);
      if (!load<u32>(entry, 8)) continue;
      v128.store(waiting, sum);
      store<usize>(waiting, at + load<usize>(entry, 4), 16);
      waiting += 32;
      sum = f64x2.splat(0);
    }
    for (let row = spare; row < waiting; row += 32) {
      v128.store(load<usize>(row, 16), v128.load(row));
    }
    offset = (offset - free) & free;
  } while (offset !== 0);
}
