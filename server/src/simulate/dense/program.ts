// Writes a pass into memory for server/kernels/tile.ts. Fields are 32-bit, and offsets are bytes.
//
//   program    step count, outer bit count, source, destination; a pair of strides per outer bit
//   step       kind, walk bit count, address of the next step, 0; the walk; the body
//   walk       the pair of moves to make when the lowest set bit of a counter is 0, 1, 2...
//   transpose  four pairs of strides
//   multiply   terms: source offset, target offset (or −1 if the row goes on), 64-bit weight
//
// Each pair is for the source and then the target.
import { scaledIdentity, type SparseMatrix } from '../../numerics/sparseMatrix';
import { subsetSums } from '../../numerics/subsetSums';
import { mostTerms } from './blockMatrix';
import { type Bit, type Layout, strideOf } from './layout';
import { LANE_BITS, type Pass, rowsAfter } from './passes';
import type { Workspace } from './workspace';

export interface Addresses {
  readonly program: number;
  readonly source: number;
  readonly destination: number;
}

const TRANSPOSE = 0;
const MULTIPLY = 1;
const ROW_GOES_ON = -1;

const TERM_BYTES = 16;
/** More than any header, walk or transpose takes. */
const STEP_BYTES = 256;

const COPY = scaledIdentity(1, () => 1);

/** Enough for the pass's program, however dense its matrices are. */
export function programBytes({ blocks }: Pass): number {
  return blocks.reduce(
    (sum, block) => sum + STEP_BYTES + TERM_BYTES * mostTerms(block),
    3 * STEP_BYTES,
  );
}

/** `matrices` has the matrix of each of the pass's blocks. */
export function writeProgram(
  workspace: Workspace,
  addresses: Addresses,
  pass: Pass,
  matrices: readonly SparseMatrix[],
): void {
  const { blocks, before, after, lanes, outer } = pass;
  const writer = new ProgramWriter(workspace, addresses.program);
  writer.pair(blocks.length + 1, outer.length);
  writer.pair(addresses.source, addresses.destination);
  writer.strides(outer, before, after);

  let rows = pass.rows;
  let from = [...lanes, ...rows];
  if (lanes.every((bit, position) => before[position] === bit)) {
    writer.multiply(COPY, [], [], rows, before, from);
  } else {
    const inMemoryOrder = from.toSorted((a, b) => strideOf(before, a) - strideOf(before, b));
    const inner = inMemoryOrder.slice(0, LANE_BITS);
    // The lanes come first in the walk, so that each row is complete before it leaves the cache.
    writer.transpose(inner, without(from, inner), before, from);
  }

  blocks.forEach((block, index) => {
    const walk = without(rows, block.inputs);
    // Each step lays the tile out so that the next finds its inputs side by side.
    const wanted = blocks[index + 1]?.inputs ?? [];
    rows = [...wanted, ...without(rowsAfter(rows, block), wanted)];
    const to = [...lanes, ...rows];
    const target = index + 1 < blocks.length ? to : after;
    writer.multiply(matrices[index], block.inputs, block.outputs, walk, from, target);
    from = to;
  });
}

class ProgramWriter {
  private readonly words: Int32Array;
  private readonly numbers: Float64Array;
  /** In words, and always even, so that weights are aligned. */
  private cursor: number;

  constructor(workspace: Workspace, address: number) {
    this.words = workspace.words;
    this.numbers = workspace.numbers;
    this.cursor = address / 4;
  }

  pair(first: number, second: number): void {
    this.words[this.cursor++] = first;
    this.words[this.cursor++] = second;
  }

  strides(bits: readonly Bit[], from: Layout, to: Layout): void {
    for (const bit of bits) this.pair(byteStride(from, bit), byteStride(to, bit));
  }

  transpose(inner: readonly Bit[], walk: readonly Bit[], from: Layout, to: Layout): void {
    const link = this.beginStep(TRANSPOSE, walk, from, to);
    this.strides(inner, from, to);
    this.words[link] = 4 * this.cursor;
  }

  multiply(
    { height, starts, columns, values }: SparseMatrix,
    inputs: readonly Bit[],
    outputs: readonly Bit[],
    walk: readonly Bit[],
    from: Layout,
    to: Layout,
  ): void {
    const link = this.beginStep(MULTIPLY, walk, from, to);
    const sources = subsetSums(inputs.map((bit) => byteStride(from, bit)));
    const targets = subsetSums(outputs.map((bit) => byteStride(to, bit)));
    for (let row = 0; row < height; row++) {
      const end = starts[row + 1];
      if (starts[row] === end) this.term(0, targets[row], 0);
      for (let i = starts[row]; i < end; i++) {
        this.term(sources[columns[i]], i + 1 < end ? ROW_GOES_ON : targets[row], values[i]);
      }
    }
    this.words[link] = 4 * this.cursor;
  }

  /** Returns the word that is to hold the address of the next step. */
  private beginStep(kind: number, walk: readonly Bit[], from: Layout, to: Layout): number {
    this.pair(kind, walk.length);
    const link = this.cursor;
    this.pair(0, 0);
    // When a counter sets a bit it clears all below it, and their strides are taken back.
    let lowerFrom = 0;
    let lowerTo = 0;
    for (const bit of walk) {
      const strideFrom = byteStride(from, bit);
      const strideTo = byteStride(to, bit);
      this.pair(strideFrom - lowerFrom, strideTo - lowerTo);
      lowerFrom += strideFrom;
      lowerTo += strideTo;
    }
    this.pair(0, 0);
    return link;
  }

  private term(source: number, target: number, weight: number): void {
    this.pair(source, target);
    this.numbers[this.cursor >> 1] = weight;
    this.cursor += 2;
  }
}

function byteStride(layout: Layout, bit: Bit): number {
  return 8 * strideOf(layout, bit);
}

function without(bits: readonly Bit[], excluded: readonly Bit[]): Bit[] {
  return bits.filter((bit) => !excluded.includes(bit));
}
