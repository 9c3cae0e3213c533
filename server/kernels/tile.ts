// The dense engine's inner loops, in AssemblyScript. They interpret the program that
// server/src/simulate/dense/program.ts writes and documents. Every offset is in bytes.
//
// A tile is a list of rows, and a row is 16 numbers that no block of the pass tells apart. So one
// kernel serves every sparse matrix on any qubits, with a row held in eight SIMD registers.

const TRANSPOSE = 0;

/** Takes one tile of the state through every step of a pass. */
export function runTile(program: usize, tile: u32, scratch: usize, scratchBytes: usize): void {
  const stepCount = load<u32>(program);
  const outerBits = load<u32>(program, 4);
  let source = load<usize>(program, 8);
  let destination = load<usize>(program, 12);
  let step = program + 16;
  for (let bit: u32 = 0; bit < outerBits; bit++) {
    if ((tile >> bit) & 1) {
      source += load<usize>(step);
      destination += load<usize>(step, 4);
    }
    step += 8;
  }
  for (let index: u32 = 0; index < stepCount; index++) {
    const target = index + 1 < stepCount ? scratch + (index & 1) * scratchBytes : destination;
    const walkBits = load<u32>(step, 4);
    const end = load<usize>(step, 8);
    const walk = step + 16;
    const body = walk + 8 * (walkBits + 1);
    if (load<u32>(step) === TRANSPOSE) transpose(source, target, 1 << walkBits, walk, body);
    else multiply(source, target, 1 << walkBits, walk, body, end);
    source = target;
    step = end;
  }
}

/** Copies 16 numbers at a time between any two arrangements of four index bits. */
function transpose(source: usize, target: usize, count: u32, walk: usize, strides: usize): void {
  const from0 = load<usize>(strides);
  const to0 = load<usize>(strides, 4);
  const from1 = load<usize>(strides, 8);
  const to1 = load<usize>(strides, 12);
  const from2 = load<usize>(strides, 16);
  const to2 = load<usize>(strides, 20);
  const from3 = load<usize>(strides, 24);
  const to3 = load<usize>(strides, 28);
  for (let visit: u32 = 1; visit <= count; visit++) {
    inline.always(copyFour(source, target, from0, to0, from1, to1));
    inline.always(copyFour(source + from2, target + to2, from0, to0, from1, to1));
    inline.always(copyFour(source + from3, target + to3, from0, to0, from1, to1));
    inline.always(copyFour(source + from2 + from3, target + to2 + to3, from0, to0, from1, to1));
    const move = walk + 8 * ctz(visit);
    source += load<usize>(move);
    target += load<usize>(move, 4);
  }
}

function copyFour(
  source: usize,
  target: usize,
  from0: usize,
  to0: usize,
  from1: usize,
  to1: usize,
): void {
  store<u64>(target, load<u64>(source));
  store<u64>(target + to0, load<u64>(source + from0));
  store<u64>(target + to1, load<u64>(source + from1));
  store<u64>(target + to0 + to1, load<u64>(source + from0 + from1));
}

/**
 * Applies a sparse matrix. The work is in proportion to its entries: a scaled permutation never
 * enters the innermost loop.
 */
function multiply(
  source: usize,
  target: usize,
  count: u32,
  walk: usize,
  terms: usize,
  end: usize,
): void {
  for (let visit: u32 = 1; visit <= count; visit++) {
    let term = terms;
    do {
      let weight = v128.load64_splat(term, 8);
      let from = source + load<usize>(term);
      let sum0 = f64x2.mul(weight, v128.load(from));
      let sum1 = f64x2.mul(weight, v128.load(from, 16));
      let sum2 = f64x2.mul(weight, v128.load(from, 32));
      let sum3 = f64x2.mul(weight, v128.load(from, 48));
      let sum4 = f64x2.mul(weight, v128.load(from, 64));
      let sum5 = f64x2.mul(weight, v128.load(from, 80));
      let sum6 = f64x2.mul(weight, v128.load(from, 96));
      let sum7 = f64x2.mul(weight, v128.load(from, 112));
      let row = load<i32>(term, 4);
      while (row < 0) {
        term += 16;
        weight = v128.load64_splat(term, 8);
        from = source + load<usize>(term);
        sum0 = f64x2.add(sum0, f64x2.mul(weight, v128.load(from)));
        sum1 = f64x2.add(sum1, f64x2.mul(weight, v128.load(from, 16)));
        sum2 = f64x2.add(sum2, f64x2.mul(weight, v128.load(from, 32)));
        sum3 = f64x2.add(sum3, f64x2.mul(weight, v128.load(from, 48)));
        sum4 = f64x2.add(sum4, f64x2.mul(weight, v128.load(from, 64)));
        sum5 = f64x2.add(sum5, f64x2.mul(weight, v128.load(from, 80)));
        sum6 = f64x2.add(sum6, f64x2.mul(weight, v128.load(from, 96)));
        sum7 = f64x2.add(sum7, f64x2.mul(weight, v128.load(from, 112)));
        row = load<i32>(term, 4);
      }
      const to = target + row;
      v128.store(to, sum0);
      v128.store(to, sum1, 16);
      v128.store(to, sum2, 32);
      v128.store(to, sum3, 48);
      v128.store(to, sum4, 64);
      v128.store(to, sum5, 80);
      v128.store(to, sum6, 96);
      v128.store(to, sum7, 112);
      term += 16;
    } while (term < end);
    const move = walk + 8 * ctz(visit);
    source += load<usize>(move);
    target += load<usize>(move, 4);
  }
}
