// A sum of Pauli strings that is carried back through blocks, dropping what has become small.
import { isProjector, type Term } from '../../circuit/observable';
import type { Cone } from './cone';

/**
 * A string has three coefficients: in the noiseless observable, in the noisy one, and in a random
 * mix of the changes that single gates' noise makes. The last marks the strings that shares need.
 */
export const IDEAL = 0;
export const NOISY = 1;
export const CHANGE = 2;
export const KINDS = 3;

/** For each Pauli string after a block, those that it becomes before it. */
export type Images = readonly (readonly Image[])[];

interface Image {
  readonly pauli: number;
  /** By kind. The weight of `CHANGE` is what the ideal coefficient adds to that one. */
  readonly weights: readonly number[];
}

/** What a block did. Strings that are alike outside of it form a group. */
export interface Crossing {
  /** For each string after the block: its group, its part on the block, its ideal coefficient. */
  readonly groups: Int32Array;
  readonly paulis: Uint8Array;
  readonly ideal: Float64Array;
  /** The strings before the block are in the order of groups. Here each group starts. */
  readonly starts: Int32Array;
  readonly earlierPaulis: Uint8Array;
}

const DIGITS = { X: 1, Y: 2, Z: 3, 0: 3, 1: 3 };

/** How many strings the terms are. */
export function stringCount(terms: readonly Term[]): number {
  return terms.reduce((count, { product }) => count + 2 ** product.filter(isProjector).length, 0);
}

export class PauliSum {
  count = 0;
  /** For each kind, the sum of the squares of all that was dropped. */
  readonly dropped = [0, 0, 0];
  /** Two bits a qubit, in the order I, X, Y, Z. */
  private letters = new Int32Array(0);
  private coefficients = new Float64Array(0);
  private readonly words: number;

  constructor({ width, terms }: Cone) {
    this.words = Math.ceil(width / 16);
    this.reserve(stringCount(terms));
    for (const { coefficient, product } of terms) {
      const projectors = product.filter(isProjector).length;
      // A projector is (I ± Z)/2, and each bit of the choice takes one's Z.
      for (let choice = 0; choice < 2 ** projectors; choice++, this.count++) {
        let weight = coefficient / 2 ** projectors;
        let place = 0;
        for (const factor of product) {
          if (isProjector(factor) && !((choice >> place++) & 1)) continue;
          if (factor.operator === '1') weight = -weight;
          this.addLetter(this.count, factor.qubit, DIGITS[factor.operator]);
        }
        this.coefficients.set([weight, weight, 0], KINDS * this.count);
      }
    }
  }

  coefficient(string: number, kind: number): number {
    return this.coefficients[KINDS * string + kind];
  }

  /** The string's expectation where all qubits are 0. */
  onZeros(string: number): number {
    for (let word = string * this.words; word < (string + 1) * this.words; word++) {
      if ((this.letters[word] ^ (this.letters[word] >> 1)) & 0x55555555) return 0;
    }
    return 1;
  }

  /** Keeps the strings with any coefficient above the cut for its kind. */
  cross(
    qubits: readonly number[],
    images: Images,
    cuts: readonly number[],
    onWork: () => void,
  ): Crossing {
    const { words, count, letters, coefficients } = this;
    const paulis = this.takeLetters(qubits);
    const { groups, heads, nextInGroup } = this.group(onWork);
    const ideal = new Float64Array(count);
    const starts = new Int32Array(heads.length + 1);
    const earlierPaulis: number[] = [];
    const sums = new Float64Array(KINDS * images.length);
    const metBy = new Int32Array(images.length).fill(-1);
    const met = new Int32Array(images.length);
    [this.count, this.letters, this.coefficients] = [0, new Int32Array(0), new Float64Array(0)];
    this.reserve(count);

    heads.forEach((head, group) => {
      if (group % PULSE_STRINGS === 0) onWork();
      let metCount = 0;
      for (let string = head; string >= 0; string = nextInGroup[string]) {
        const own = KINDS * string;
        ideal[string] = coefficients[own + IDEAL];
        for (const { pauli, weights } of images[paulis[string]]) {
          if (metBy[pauli] !== group) met[metCount++] = pauli;
          metBy[pauli] = group;
          sums[KINDS * pauli + IDEAL] += weights[IDEAL] * ideal[string];
          sums[KINDS * pauli + NOISY] += weights[NOISY] * coefficients[own + NOISY];
          sums[KINDS * pauli + CHANGE] +=
            weights[IDEAL] * coefficients[own + CHANGE] + weights[CHANGE] * ideal[string];
        }
      }
      this.reserve(this.count + metCount);
      for (let i = 0; i < metCount; i++) {
        if (!this.takeCoefficients(sums, KINDS * met[i], cuts)) continue;
        for (let word = 0; word < words; word++) {
          this.letters[this.count * words + word] = letters[head * words + word];
        }
        for (let place = 0; place < qubits.length; place++) {
          this.addLetter(this.count, qubits[place], (met[i] >> (2 * place)) & 3);
        }
        this.count = earlierPaulis.push(met[i]);
      }
      starts[group + 1] = this.count;
    });
    return { groups, paulis, ideal, starts, earlierPaulis: new Uint8Array(earlierPaulis) };
  }

  /** Moves sums to the next free string, or drops them. True if they are kept. */
  private takeCoefficients(sums: Float64Array, first: number, cuts: readonly number[]): boolean {
    let isKept = false;
    for (let kind = 0; kind < KINDS; kind++) isKept ||= Math.abs(sums[first + kind]) > cuts[kind];
    for (let kind = 0; kind < KINDS; kind++) {
      if (isKept) this.coefficients[KINDS * this.count + kind] = sums[first + kind];
      else this.dropped[kind] += sums[first + kind] ** 2;
      sums[first + kind] = 0;
    }
    return isKept;
  }

  /** Each string's part on the qubits, where it is left with I. */
  private takeLetters(qubits: readonly number[]): Uint8Array {
    const { count, words, letters } = this;
    const paulis = new Uint8Array(count);
    qubits.forEach((qubit, place) => {
      const shift = 2 * (qubit % 16);
      for (let string = 0, word = qubit >> 4; string < count; string++, word += words) {
        paulis[string] |= ((letters[word] >> shift) & 3) << (2 * place);
        letters[word] &= ~(3 << shift);
      }
    });
    return paulis;
  }

  /** Finds equal strings through a hash table, and chains each group from its head. */
  private group(onWork: () => void) {
    const { count, words, letters } = this;
    const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
    const groups = new Int32Array(count);
    const nextInGroup = new Int32Array(count).fill(-1);
    const heads: number[] = [];
    for (let string = 0; string < count; string++) {
      if (string % PULSE_STRINGS === 0) onWork();
      let hash = 0;
      for (let word = string * words; word < (string + 1) * words; word++) {
        hash = Math.imul(hash ^ letters[word], 0x9e3779b1);
        hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      }
      let slot = (hash ^ (hash >>> 16)) & (table.length - 1);
      while (table[slot] >= 0 && !this.areEqual(table[slot], string)) {
        slot = (slot + 1) & (table.length - 1);
      }
      const head = table[slot];
      if (head < 0) {
        table[slot] = string;
        groups[string] = heads.push(string) - 1;
      } else {
        groups[string] = groups[head];
        nextInGroup[string] = nextInGroup[head];
        nextInGroup[head] = string;
      }
    }
    return { groups, heads, nextInGroup };
  }

  private areEqual(one: number, other: number): boolean {
    const { words, letters } = this;
    for (let word = 0; word < words; word++) {
      if (letters[one * words + word] !== letters[other * words + word]) return false;
    }
    return true;
  }

  private addLetter(string: number, qubit: number, digit: number): void {
    this.letters[string * this.words + (qubit >> 4)] |= digit << (2 * (qubit % 16));
  }

  private reserve(strings: number): void {
    if (KINDS * strings <= this.coefficients.length) return;
    const room = Math.ceil(1.5 * strings);
    const [letters, coefficients] = [this.letters, this.coefficients];
    this.letters = new Int32Array(room * this.words);
    this.coefficients = new Float64Array(room * KINDS);
    this.letters.set(letters);
    this.coefficients.set(coefficients);
  }
}

const PULSE_STRINGS = 4096;
