// What the two routes through state vectors have in common.
import type { Term } from '../../circuit/observable';
import type { Cost } from '../engine';
import type { Pulse } from '../progress';
import type { ThreadPool } from '../threadPool';
import type { Block } from './cone';
import { maskOf, type Unitary } from './unitaries';
import type { BasisMap, Vectors } from './vectors';

/** An exact way to the environments of a cone's blocks. Wide gates get none. */
export interface Route extends Cost {
  /** Returns the noiseless value of the cone's terms. */
  run(
    onEnvironment: (block: Block, environment: Float64Array) => void,
    pulse: Pulse,
    threads?: ThreadPool,
  ): number;
}

/** What the gates of a block and the calls for it cost, apart from any work on a state. */
export const SECONDS_PER_BLOCK = 5e-5;

/** The vector that holds the noiseless state at the end. */
export const FINAL = 0;

/** Fills `FINAL`, and gives the value of the terms there. It overwrites the next vector too. */
export function reachFinalState(
  vectors: Vectors,
  unitaries: readonly Unitary[],
  terms: readonly Term[],
  onWork: () => void,
): number {
  vectors.setBasisState(FINAL, 0);
  for (const unitary of unitaries) {
    onWork();
    vectors.apply(unitary, FINAL, 1);
  }
  const image = FINAL + 1;
  vectors.fill(image, 1);
  for (const term of terms) {
    onWork();
    vectors.addImage(mapOf(term), FINAL, image, 1);
  }
  // The trace over any pair: the real parts of the diagonal of a 4×4 matrix.
  const partial = vectors.partialOverlaps(FINAL, image, [0, 1]);
  return partial[0] + partial[10] + partial[20] + partial[30];
}

export function mapOf({ coefficient, product }: Term): BasisMap {
  const qubitsWith = (...operators: string[]): number[] =>
    product.filter(({ operator }) => operators.includes(operator)).map(({ qubit }) => qubit);
  // Y is i·XZ.
  const turns = qubitsWith('Y').length;
  const signed = turns & 2 ? -coefficient : coefficient;
  return {
    mask: maskOf(qubitsWith('0', '1')),
    fixed: maskOf(qubitsWith('1')),
    flips: maskOf(qubitsWith('X', 'Y')),
    signs: maskOf(qubitsWith('Y', 'Z')),
    weight: turns & 1 ? [0, signed] : [signed, 0],
  };
}
