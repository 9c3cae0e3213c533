// A row of state vectors in WebAssembly memory, and what server/kernels/profile.ts does to them.
import type { ComplexMatrix } from '../../numerics/complexMatrix';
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

/** The real matrix with the rows (1, −tan) and (tan, 1): a rotation, but for a factor. */
export interface Rotation {
  readonly qubit: number;
  readonly tan: number;
}

type Kernel = (first: number, count: number, busy: number, ...rest: number[]) => number;
type KernelName =
  | 'fill'
  | 'copy'
  | `apply${'Full' | 'Monomial' | 'Sparse' | 'Table'}`
  | `rotate${'Two' | 'Three'}`
  | `add${'Image' | 'Images' | 'Overlaps'}`;

const PURPOSE = { subject: 'The profile', remedy: 'read fewer qubits' };

const AMPLITUDE = 16;

/** The first page is for a matrix of up to 32×32 entries, and for sums. */
const WEIGHTS = 0;
const PLACES = 32 * 1024;
const SCRATCH = 40 * 1024;
const SUMS = 56 * 1024;

/** Steps of a kernel in one call: a few milliseconds at most. */
const STRETCH = 2 ** 15;

/** More terms at once would make a call too long. */
const MOST_TERMS = 32;

/** A memory of this size serves one small profile after another. */
export const KEPT_BYTES = 2 ** 22;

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
    this.sweep('copy', 0b11, 1, [this.at(source), this.at(target)]);
  }

  apply({ matrix, qubits, controls, filled }: Unitary, first: number, count: number): void {
    const strides = qubits.map((qubit) => AMPLITUDE << qubit);
    const offsets = subsetSums(strides.slice(controls.length));
    const active = controls.reduce((sum, on, place) => (on ? sum + strides[place] : sum), 0);
    const vector = this.at(first) + active;
    const isFull = qubits.length === 2 && filled.length > 4;
    const entries = isFull ? matrix.re.length : filled.length;
    for (let entry = 0; entry < entries; entry++) {
      this.writeEntry(entry, matrix, isFull ? entry : filled[entry], offsets);
    }
    const mask = maskOf(qubits);
    if (isFull) this.sweep('applyFull', mask, count, [vector, ...strides, WEIGHTS]);
    else if (qubits.length === 2) {
      this.sweep('applyMonomial', mask, count, [vector, ...strides, WEIGHTS, PLACES]);
    } else this.sweep('applySparse', mask, count, [vector, entries, WEIGHTS, PLACES, SCRATCH]);
  }

  /**
   * Fills a vector with a number times the product of diagonal matrices on pairs, which are in the
   * order of their highest qubits. It is doubled as they need, so most of them pass a short one.
   */
  tabulate(table: number, factor: number, diagonals: readonly Unitary[]): void {
    const start = this.at(table);
    let filled = 4 * AMPLITUDE;
    const extend = (bytes: number): void => {
      for (; filled < bytes; filled *= 2) {
        this.sweep('copy', 0b11, filled / this.bytes, [start, start + filled]);
      }
    };
    this.sweep('fill', 0b11, filled / this.bytes, [start, factor]);
    for (const { matrix, qubits } of diagonals) {
      const low = AMPLITUDE << qubits[0];
      const high = AMPLITUDE << qubits[1];
      extend(2 * Math.max(low, high));
      const offsets = [0, low, high, low + high];
      for (let row = 0; row < 4; row++) this.writeEntry(row, matrix, 5 * row, offsets);
      const rest = [start, low, high, WEIGHTS, PLACES];
      this.sweep('applyMonomial', (low + high) / AMPLITUDE, filled / this.bytes, rest);
    }
    extend(this.bytes);
  }

  /** Multiplies vectors by another, amplitude by amplitude. `count` is 1 or a multiple of 4. */
  applyTable(table: number, source: number, target: number, count: number): void {
    const [mask, apart] = count === 1 ? [0, 0] : [0b11 << this.width, this.bytes];
    const rest = [this.at(source), this.at(target), apart, this.at(table), this.bytes - 1];
    this.sweep('applyTable', mask, count, rest);
  }

  /** They are on distinct qubits. */
  rotate(rotations: readonly Rotation[], first: number, count: number): void {
    for (let done = 0; done < rotations.length;) {
      const left = rotations.length - done;
      const some = rotations.slice(done, (done += left === 4 ? 2 : 3));
      if (left === 1) some.push({ qubit: some[0].qubit ? 0 : 1, tan: 0 });
      const rest = [this.at(first)];
      let mask = 0;
      for (const { qubit, tan } of some) {
        rest.push(AMPLITUDE << qubit, tan);
        mask |= 1 << qubit;
      }
      this.sweep(some.length === 2 ? 'rotateTwo' : 'rotateThree', mask, count, rest);
    }
  }

  /** Adds the images of `count` vectors to as many others. */
  addImage(map: BasisMap, source: number, target: number, count: number): void {
    const masks = [map.fixed, map.flips, map.signs].map((mask) => mask * AMPLITUDE);
    const rest = [this.at(source), this.at(target), ...masks, ...map.weight];
    this.sweep('addImage', map.mask, count, rest);
  }

  /** Adds the images of four vectors under a sum of maps to four others. */
  addImages(maps: readonly BasisMap[], source: number, target: number): void {
    const isRealPauli = ({ mask, weight }: BasisMap): boolean => mask === 0 && weight[1] === 0;
    const paulis = maps.filter(isRealPauli);
    for (let done = 0; done < paulis.length; done += MOST_TERMS) {
      let end = WEIGHTS;
      for (const { weight, flips, signs } of paulis.slice(done, done + MOST_TERMS)) {
        this.numbers[end / 8] = weight[0];
        this.words[end / 4 + 2] = flips * AMPLITUDE;
        this.words[end / 4 + 3] = signs * AMPLITUDE;
        end += 16;
      }
      this.sweep('addImages', 0, 1, [this.at(source), this.at(target), this.bytes, WEIGHTS, end]);
      this.onWork();
    }
    for (const map of maps.filter((each) => !isRealPauli(each))) {
      this.addImage(map, source, target, 4);
      this.onWork();
    }
  }

  /**
   * ⟨left|right⟩ for four vectors from `right` on, as real and imaginary parts in turn. Only the
   * basis states count in which an even number of the qubits `even` are 1.
   */
  overlaps(left: number, right: number, even: number): Float64Array {
    const sums = this.zeroSums(4);
    const { bytes } = this;
    const rest = [this.at(left), this.at(right), bytes, 2 * bytes, SUMS, even * AMPLITUDE];
    this.sweep('addOverlaps', even & -even, 1, rest);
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
      const rest = [bra, ket, offsets[1], offsets[2], SUMS + AMPLITUDE * entry, 0];
      this.sweep('addOverlaps', mask, 1, rest);
    }
    return sums;
  }

  /** Makes the matrix's entry `from` the kernel's next weight. */
  private writeEntry(entry: number, matrix: ComplexMatrix, from: number, offsets: number[]): void {
    const { numbers, words } = this;
    const { size, re, im } = matrix;
    const to = WEIGHTS / 8 + 4 * entry;
    numbers[to] = numbers[to + 1] = re[from];
    numbers[to + 2] = -im[from];
    numbers[to + 3] = im[from];
    words[PLACES / 4 + 2 * entry] = offsets[from % size];
    words[PLACES / 4 + 2 * entry + 1] = offsets[Math.floor(from / size)];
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
