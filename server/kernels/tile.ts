// The dense engine's inner loops, in AssemblyScript. They interpret the program that
// server/src/simulate/dense/program.ts writes and documents. Every offset is in bytes.
//
// A tile is a list of rows, and a row is 16 numbers that no block of the pass tells apart. So one
// kernel serves every sparse matrix on any qubits.
import { applyPatch } from './tile/patches.generated';

const TRANSPOSE = 0;

// Where a step writes, if not to the scratch tile that it does not read.
const IN_PLACE = 1;
const TO_STATE = 2;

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
  let spare = scratch;
  for (let index: u32 = 0; index < stepCount; index++) {
    const count: u32 = 1 << load<u32>(step, 4);
    const end = load<usize>(step, 8);
    const place = load<u32>(step, 12);
    const walk = step + 16;
    let body = walk + 8 * (load<u32>(step, 4) + 1);
    const target = place === IN_PLACE ? source : place === TO_STATE ? destination : spare;
    if (target === spare) spare = spare === scratch ? scratch + scratchBytes : scratch;
    if (load<u32>(step) === TRANSPOSE) transpose(source, target, count, walk, body);
    else while (body < end) body = applyPatch(body, source, target, count, walk);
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
