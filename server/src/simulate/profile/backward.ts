// Environments from the observable's eigenvectors, carried back beside the state. The cost is in
// proportion to the depth and to their number: one for the probability of an outcome, 2ⁿ⁻¹ for a
// Pauli product.
import { sum } from '../../numerics/vector';
import { type Block, type Cone, isWide } from './cone';
import { environmentOf } from './environment';
import { FINAL, reachFinalState, type Route, SECONDS_PER_BLOCK } from './route';
import { rankOf, spectraOf } from './spectrum';
import { inverseOf, type Unitary } from './unitaries';
import { productsOf, SECONDS_PER_PRODUCT, vectorBytes, Vectors } from './vectors';

const STATE = 1;
const EIGENVECTORS = 2;

/** Eigenvectors go back together in batches that stay in the cache. */
const BATCH_AMPLITUDES = 2 ** 15;

/** For each of a block's overlaps and each eigenvector. */
const SECONDS_PER_OVERLAP = 4e-9;

export function backwardRoute(cone: Cone, unitaries: readonly Unitary[]): Route | undefined {
  const spectra = spectraOf(cone);
  if (!spectra) return undefined;
  const { width, blocks, terms } = cone;
  const rank = sum(spectra.map(({ states }) => states.length));
  const batch = Math.min(rank, Math.ceil(BATCH_AMPLITUDES / 2 ** width)) || 1;
  const narrow = blocks.filter((block) => !isWide(block));
  const overlapCount = sum(narrow.map(({ qubits }) => 16 ** qubits.length));
  const products =
    sum(unitaries.map(productsOf)) * (rank + rank / batch + 1) +
    sum(narrow.map(({ qubits }) => 2 ** qubits.length)) * rank;
  // With a single batch, a block's overlaps are complete as soon as it is passed.
  const keepsOverlaps = rank > batch || spectra.length > 1;
  return {
    seconds:
      products * 2 ** width * SECONDS_PER_PRODUCT +
      rank * overlapCount * SECONDS_PER_OVERLAP +
      blocks.length * SECONDS_PER_BLOCK,
    bytes: vectorBytes(width, EIGENVECTORS + batch) + (keepsOverlaps ? 16 * overlapCount : 0),
    run(onEnvironment, pulse) {
      let done = 0;
      const onWork = (): void => pulse(done / (rank * blocks.length || 1));
      const vectors = new Vectors(width, EIGENVECTORS + batch, onWork);
      const inverses = unitaries.map(inverseOf);
      const pending = new Map<Block, Float64Array>();
      const finish = (): void => {
        for (const [block, overlaps] of pending) {
          onEnvironment(block, environmentOf(overlaps, block.qubits.length));
        }
        pending.clear();
      };
      const carryBack = (weights: readonly number[]): void => {
        vectors.copy(FINAL, STATE);
        for (let index = blocks.length - 1; index >= 0; index--) {
          const block = blocks[index];
          if (!isWide(block)) {
            const overlaps = pending.get(block) ?? new Float64Array(2 * 16 ** block.qubits.length);
            pending.set(block, overlaps);
            weights.forEach((weight, place) => {
              const partial = vectors.partialOverlaps(EIGENVECTORS + place, STATE, block.qubits);
              addOuterProduct(overlaps, partial, weight);
            });
          }
          if (!keepsOverlaps) finish();
          vectors.apply(inverses[index], STATE, 1 + weights.length);
          done += weights.length;
          onWork();
        }
      };

      const ideal = reachFinalState(vectors, unitaries, terms, onWork);
      for (const { rotations, states } of spectra) {
        for (let first = 0; first < states.length; first += batch) {
          const some = states.slice(first, first + batch);
          some.forEach(([state], place) => vectors.setBasisState(EIGENVECTORS + place, state));
          for (const rotation of rotations) vectors.apply(rotation, EIGENVECTORS, some.length);
          carryBack(some.map(([, weight]) => weight));
        }
      }
      finish();
      return ideal;
    },
  };
}

/** Roughly the least that the route could take, found without listing any eigenvectors. */
export function leastSecondsBackward({ width, blocks, terms }: Cone): number {
  const rank = terms.reduce((most, term) => Math.max(most, rankOf(term, width)), 0) / 2;
  return 5 * rank * blocks.length * 2 ** width * SECONDS_PER_PRODUCT;
}

/** Adds weight·conj(a)·b for each pair of the complex `entries`. */
function addOuterProduct(matrix: Float64Array, entries: Float64Array, weight: number): void {
  for (let a = 0, to = 0; a < entries.length; a += 2) {
    const re = weight * entries[a];
    const im = -weight * entries[a + 1];
    for (let b = 0; b < entries.length; b += 2, to += 2) {
      matrix[to] += re * entries[b] - im * entries[b + 1];
      matrix[to + 1] += re * entries[b + 1] + im * entries[b];
    }
  }
}
