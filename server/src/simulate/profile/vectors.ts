// A row of state vectors in WebAssembly memory, and what server/kernels/profile.ts does to them.
import { subsetSums } from '../../numerics/subsetSums';
import { PROFILE_KERNELS } from '../kernels.generated';
import { bindKernels, compileKernels, memoryWith, PAGE_BYTES } from '../webAssembly';
import { maskOf, type Unitary } from './unitaries';

/** Takes the basis states whose qubits `mask` read `fixed` to others, and the rest to zero. */
export interface BasisMap {
  readonly mask: number;
  readonly fixed: number;
  readonly flips: number;
  /** Each of these qubits that is 1 beforehand gives a factor of −1. */
  readonly signs: number;
  readonly weight: readonly [re: number, im: number];
}

/** The real matrix with the rows (cos, −sin) and (sin, cos). */
export interface Rotation {
  readonly qubit: number;
  readonly cos: number;
  readonly sin: number;
}

type Kernel = (first: number, count: number, busy: number, ...rest: number[]) => number;
type KernelName =
  | 'fill'
  | `apply${'Full' | 'Monomial' | 'Sparse' | 'Table' | 'Rotations'}`
  | `add${'Image' | 'Overlaps'}`;

const PURPOSE = { subject: 'The profile', remedy: 'read fewer qubits' };

const AMPLITUDE = 16;

/** The first page is for a matrix of up to 32×32 entries, and for sums. */
const WEIGHTS = 0;
const PLACES = 32 * 1024;
const SCRATCH = 40 * 1024;
const SUMS = 56 * 1024;

/** Steps of a kernel in one call: a few milliseconds at most. */
const STRETCH = 2 ** 15;

/** A memory of this size serves one small profile after another. */
const KEPT_BYTES = 2 ** 22;

/** On the machine in docs/benchmarks.md, for one amplitude and one complex weight. */
export const SECONDS_PER_PRODUCT = 0.7e-9;

export function vectorBytes(width: number, count: number): number {
  return PAGE_BYTES + count * AMPLITUDE * 2 ** width;
}

/** What `apply` costs for each amplitude, in products. */
export function productsOf({ matrix, filled, qubits }: Unitary): number {
  if (qubits.length === 2) return filled.length === 4 ? 1.5 : 4;
  return (4 * filled.length) / Math.max(matrix.size, 2 ** qubits.length);
}

let kept: ReturnType<typeof instantiate> | undefined;

/** Vectors are named by their place in the row, and start with arbitrary contents. */
export class Vectors {
  private readonly kernels: Record<KernelName, Kernel>;
  private readonly numbers: Float64Array;
  private readonly words: Int32Array;
  private readonly bytes: number;

  constructor(
    private readonly width: number,
    count: number,
    private readonly onWork: () => void,
  ) {
    const needed = vectorBytes(width, count);
    const { kernels, buffer } =
      needed > KEPT_BYTES ? instantiate(needed) : (kept ??= instantiate(KEPT_BYTES));
    this.kernels = kernels;
    this.numbers = new Float64Array(buffer);
    this.words = new Int32Array(buffer);
    this.bytes = AMPLITUDE * 2 ** width;
  }

  fill(first: number, count: number, value = 0): void {
    this.sweep('fill', 0b11, count, [this.at(first), value]);
  }

  setBasisState(vector: number, state: number): void {
    this.fill(vector, 1);
    this.numbers[this.at(vector) / 8 + 2 * state] = 1;
  }

  copy(source: number, target: number): void {
    this.fill(target, 1);
    this.addImage({ mask: 0, fixed: 0, flips: 0, signs: 0, weight: [1, 0] }, source, target, 1);
  }

  apply({ matrix, qubits, controls, filled }: Unitary, first: number, count: number): void {
    const strides = qubits.map((qubit) => AMPLITUDE << qubit);
    const offsets = subsetSums(strides.slice(controls.length));
    const active = controls.reduce((sum, on, place) => (on ? sum + strides[place] : sum), 0);
    const vector = this.at(first) + active;
    const { size, re, im } = matrix;
    const isFull = qubits.length === 2 && filled.length > 4;
    const entries = isFull ? re.length : filled.length;
    const { numbers, words } = this;
    for (let entry = 0; entry < entries; entry++) {
      const from = isFull ? entry : filled[entry];
      const to = WEIGHTS / 8 + 4 * entry;
      numbers[to] = numbers[to + 1] = re[from];
      numbers[to + 2] = -im[from];
      numbers[to + 3] = im[from];
      words[PLACES / 4 + 2 * entry] = offsets[from % size];
      words[PLACES / 4 + 2 * entry + 1] = offsets[Math.floor(from / size)];
    }
    const mask = maskOf(qubits);
    if (isFull) this.sweep('applyFull', mask, count, [vector, ...strides, WEIGHTS]);
    else if (qubits.length === 2) {
      this.sweep('applyMonomial', mask, count, [vector, ...strides, WEIGHTS, PLACES]);
    } else this.sweep('applySparse', mask, count, [vector, entries, WEIGHTS, PLACES, SCRATCH]);
  }

  /** Multiplies vectors by another, amplitude by amplitude. `count` is a multiple of 4. */
  applyTable(table: number, first: number, count: number): void {
    this.sweep('applyTable', 0b11 << this.width, count, [
      this.at(first),
      this.bytes,
      this.at(table),
    ]);
  }

  /** They are on distinct qubits. */
  rotate(rotations: readonly Rotation[], first: number, count: number): void {
    for (let index = 0; index < rotations.length; index += 2) {
      const one = rotations[index];
      const pair = [one, rotations[index + 1] ?? { qubit: one.qubit ? 0 : 1, cos: 1, sin: 0 }];
      const rest = pair.flatMap(({ qubit, cos, sin }) => [AMPLITUDE << qubit, cos, sin]);
      const mask = maskOf(pair.map(({ qubit }) => qubit));
      this.sweep('applyRotations', mask, count, [this.at(first), ...rest]);
    }
  }

  /** Adds the images of `count` vectors to as many others. */
  addImage(map: BasisMap, source: number, target: number, count: number): void {
    const masks = [map.fixed, map.flips, map.signs].map((mask) => mask * AMPLITUDE);
    const rest = [this.at(source), this.at(target), ...masks, ...map.weight];
    this.sweep('addImage', map.mask, count, rest);
  }

  /** ⟨left|right⟩ for four vectors from `right` on, as real and imaginary parts in turn. */
  overlaps(left: number, right: number): Float64Array {
    const sums = this.zeroSums(4);
    const rest = [this.at(left), this.at(right), this.bytes, 2 * this.bytes, SUMS];
    this.sweep('addOverlaps', 0, 1, rest);
    return sums;
  }

  /** ⟨left|k⟩⟨l|right⟩ for the basis states k and l of some qubits, in the order of those digits. */
  partialOverlaps(left: number, right: number, qubits: readonly number[]): Float64Array {
    const offsets = subsetSums(qubits.map((qubit) => AMPLITUDE << qubit));
    const side = offsets.length;
    const sums = this.zeroSums(side ** 2);
    const mask = maskOf(qubits);
    for (let entry = 0; entry < side ** 2; entry += 4) {
      const bra = this.at(left) + offsets[Math.floor(entry / side)];
      const ket = this.at(right) + offsets[entry % side];
      const rest = [bra, ket, offsets[1], offsets[2], SUMS + AMPLITUDE * entry];
      this.sweep('addOverlaps', mask, 1, rest);
    }
    return sums;
  }

  /** They hold only until the next overlaps are taken. */
  private zeroSums(count: number): Float64Array {
    return this.numbers.subarray(SUMS / 8, SUMS / 8 + 2 * count).fill(0);
  }

  private at(vector: number): number {
    return PAGE_BYTES + vector * this.bytes;
  }

  /** Runs a kernel on the amplitudes of `count` vectors in which the qubits `mask` are all 0. */
  private sweep(name: KernelName, mask: number, count: number, rest: readonly number[]): void {
    let steps = (count * this.bytes) / AMPLITUDE;
    for (let left = mask; left > 0; left &= left - 1) steps /= 2;
    for (let first = 0; steps > 0; steps -= STRETCH) {
      first = this.kernels[name](first, Math.min(steps, STRETCH), mask * AMPLITUDE, ...rest);
      if (steps >= STRETCH) this.onWork();
    }
  }
}

function instantiate(bytes: number) {
  const memory = memoryWith(bytes, PURPOSE);
  const kernels = bindKernels(compileKernels(PROFILE_KERNELS), memory);
  return { kernels: kernels as Record<KernelName, Kernel>, buffer: memory.buffer };
}
