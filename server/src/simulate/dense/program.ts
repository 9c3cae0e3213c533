// Writes a pass into memory for server/kernels/tile.ts. Fields are 32-bit, and offsets are bytes.
//
//   program    step count, outer bit count, source, destination; a pair of strides per outer bit
//   step       kind, walk bit count, address of the next step, where it writes; the walk; the body
//   walk       the pair of moves to make when the lowest set bit of a counter is 0, 1, 2...
//   transpose  four pairs of strides
//   multiply   patches (see patches.ts)
//
// Each pair is for the source and then the target.
import { scaledIdentity, type SparseMatrix } from '../../numerics/sparseMatrix';
import { subsetSums } from '../../numerics/subsetSums';
import { type Factors, mostTerms } from './blockMatrix';
import type { Block } from './blocks';
import { type Bit, bitsOf, type Layout, strideOf } from './layout';
import { LANE_BITS, type Pass, rowsAfter } from './passes';
import { TERM_BYTES, writePatches, writeTurn } from './patches';
import type { Workspace } from './workspace';

export interface Addresses {
  readonly program: number;
  readonly source: number;
  readonly destination: number;
}

const TRANSPOSE = 0;
const MULTIPLY = 1;

// Where a step writes.
const TO_SCRATCH = 0;
const IN_PLACE = 1;
const TO_STATE = 2;

/** More than any header, walk, transpose or turn's patches take. */
const STEP_BYTES = 256;

const COPY = scaledIdentity(1, () => 1);
const NO_BITS = { inputs: [], outputs: [] };

/** Enough for the pass's program, however dense its matrices are. */
export function programBytes({ blocks }: Pass): number {
  return blocks.reduce(
    (sum, block) => sum + 5 * STEP_BYTES + TERM_BYTES * mostTerms(block),
    3 * STEP_BYTES,
  );
}

/** `factors` has those of each of the pass's blocks. */
export function writeProgram(
  workspace: Workspace,
  addresses: Addresses,
  pass: Pass,
  factors: readonly Factors[],
): void {
  const { blocks, before, after, lanes, outer } = pass;
  const writer = new ProgramWriter(workspace, addresses.program);
  writer.pair(0, outer.length);
  writer.pair(addresses.source, addresses.destination);
  writer.strides(outer, before, after);

  let rows = pass.rows;
  let from: Layout = [...lanes, ...rows];
  if (!lanes.every((bit, position) => before[position] === bit)) {
    const inMemoryOrder = from.toSorted((a, b) => strideOf(before, a) - strideOf(before, b));
    const inner = inMemoryOrder.slice(0, LANE_BITS);
    // The lanes come first in the walk, so that each row is complete before it leaves the cache.
    writer.transpose(inner, without(from, inner), before, from);
  } else {
    writer.multiply(COPY, NO_BITS, rows, before, from, TO_SCRATCH);
  }

  blocks.forEach((block, index) => {
    const walk = without(rows, block.inputs);
    const isLast = index + 1 === blocks.length;
    // Each step lays the tile out so that the next reads long runs.
    const wanted = blocks[index + 1]?.inputs ?? [];
    rows = without(rowsAfter(rows, block), wanted).concat(wanted);
    const to = isLast ? after : [...lanes, ...rows];
    const { core, turns } = factors[index];
    writer.multiply(core, block, walk, from, to, isLast ? TO_STATE : TO_SCRATCH);
    for (const { qubit, matrix } of turns) {
      const bits = bitsOf(qubit, 4);
      writer.turn(matrix, bits, without(rows, bits), to);
    }
    from = to;
  });
}

class ProgramWriter {
  private readonly words: Int32Array;
  /** In words, and always even, so that weights are aligned. */
  private cursor: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly address: number,
  ) {
    this.words = workspace.words;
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
    const link = this.beginStep(TRANSPOSE, TO_SCRATCH, walk, from, to);
    this.strides(inner, from, to);
    this.words[link] = 4 * this.cursor;
  }

  multiply(
    matrix: SparseMatrix,
    { inputs, outputs }: Pick<Block, 'inputs' | 'outputs'>,
    walk: readonly Bit[],
    from: Layout,
    to: Layout,
    place: number,
  ): void {
    const link = this.beginStep(MULTIPLY, place, walk, from, to);
    const offsets = { sources: offsetsOf(inputs, from), targets: offsetsOf(outputs, to) };
    this.cursor = writePatches(this.workspace, this.cursor, matrix, offsets);
    this.words[link] = 4 * this.cursor;
  }

  turn(matrix: SparseMatrix, bits: readonly Bit[], walk: readonly Bit[], layout: Layout): void {
    const link = this.beginStep(MULTIPLY, IN_PLACE, walk, layout, layout);
    this.cursor = writeTurn(this.workspace, this.cursor, matrix, offsetsOf(bits, layout));
    this.words[link] = 4 * this.cursor;
  }

  /** Returns the word that is to hold the address of the next step. */
  private beginStep(
    kind: number,
    place: number,
    walk: readonly Bit[],
    from: Layout,
    to: Layout,
  ): number {
    this.words[this.address / 4]++;
    this.pair(kind, walk.length);
    const link = this.cursor;
    this.pair(0, place);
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
}

function offsetsOf(bits: readonly Bit[], layout: Layout): number[] {
  return subsetSums(bits.map((bit) => byteStride(layout, bit)));
}

function byteStride(layout: Layout, bit: Bit): number {
  return 8 * strideOf(layout, bit);
}

function without(bits: readonly Bit[], excluded: readonly Bit[]): Bit[] {
  return bits.filter((bit) => !excluded.includes(bit));
}
