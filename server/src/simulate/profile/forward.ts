// Environments from faults carried forward. The noiseless state is pure, so whatever befalls a pair
// of qubits is a mix of 16 state vectors. They need only the blocks that the pair can reach, and
// then serve every term of the observable. The cost grows as 2ⁿ, but with the square of the depth.
import { subsetSums } from '../../numerics/subsetSums';
import { sum } from '../../numerics/vector';
import { type Block, type Cone, isWide } from './cone';
import { environmentOf } from './environment';
import { type Factored, factored, type Layer, layered, productsOfAll } from './layers';
import { FINAL, mapOf, reachFinalState, type Route, SECONDS_PER_BLOCK } from './route';
import { maskOf, type Unitary } from './unitaries';
import { type BasisMap, productsOf, SECONDS_PER_PRODUCT, vectorBytes, Vectors } from './vectors';

// The places of the vectors. The state after the latest block takes the place of the final one.
const STATE = FINAL;
const BEFORE_FAULT = 1;
const TABLE = 1;
const IMAGES = 2;
const FAULTS = 6;

export function forwardRoute(cone: Cone, unitaries: readonly Unitary[], onPlan: () => void): Route {
  const { width, blocks, terms } = cone;
  const masks = blocks.map(({ qubits }) => maskOf(qubits));
  const steps = unitaries.map((unitary) => {
    onPlan();
    return factored(unitary);
  });
  const costs = costsOf(cone, steps, masks, onPlan);
  const total = sum(costs);
  const count = FAULTS + blocks.reduce((most, block) => Math.max(most, faultsOf(block)), 0);
  return {
    seconds: total * 2 ** width * SECONDS_PER_PRODUCT + blocks.length * SECONDS_PER_BLOCK,
    bytes: vectorBytes(width, count),
    run(onEnvironment, pulse) {
      let done = 0;
      const onWork = (): void => pulse(done / (total || 1));
      const vectors = new Vectors(width, count, onWork);
      const maps = terms.map(mapOf);
      const ideal = reachFinalState(vectors, unitaries, terms, onWork);
      vectors.setBasisState(STATE, 0);
      blocks.forEach((block, index) => {
        vectors.apply(unitaries[index], STATE, 1);
        if (isWide(block)) return;
        const { later, apart, reached } = reachOf(masks, index);
        vectors.copy(STATE, BEFORE_FAULT);
        for (const each of apart) {
          onWork();
          vectors.apply(unitaries[each], BEFORE_FAULT, 1);
        }
        makeFaults(vectors, block);
        for (const step of layered(later.map((each) => steps[each]))) {
          onWork();
          carryFaults(vectors, step, faultsOf(block));
        }
        // Noise preserves the trace, so it changes no term that it cannot reach.
        const felt = maps.filter(({ mask, flips, signs }) => (mask | flips | signs) & reached);
        const overlaps = overlapsOf(vectors, felt, faultsOf(block), onWork);
        onEnvironment(block, environmentOf(overlaps, block.qubits.length));
        done += costs[index];
      });
      return ideal;
    },
  };
}

function carryFaults(vectors: Vectors, step: Layer | Unitary, faults: number): void {
  if ('matrix' in step) return vectors.apply(step, FAULTS, faults);
  vectors.fill(TABLE, 1, 1);
  for (const diagonal of step.diagonals) vectors.apply(diagonal, TABLE, 1);
  vectors.applyTable(TABLE, FAULTS, faults);
  vectors.rotate(step.rotations, FAULTS, faults);
}

function faultsOf(block: Block): number {
  return isWide(block) ? 0 : 4 ** block.qubits.length;
}

/** The later blocks that a block can affect, the others, and the qubits it affects in the end. */
function reachOf(masks: readonly number[], index: number) {
  const later: number[] = [];
  const apart: number[] = [];
  let reached = masks[index];
  for (let next = index + 1; next < masks.length; next++) {
    if (masks[next] & reached) {
      reached |= masks[next];
      later.push(next);
    } else apart.push(next);
  }
  return { later, apart, reached };
}

/** Beyond so many blocks, a fault is taken to reach everything, so that planning stays quick. */
const HORIZON = 128;

/** For each block, the products for each amplitude. */
function costsOf(
  { blocks, terms }: Cone,
  steps: readonly Factored[],
  masks: readonly number[],
  onPlan: () => void,
) {
  const plain = steps.map(({ whole }) => productsOf(whole));
  const saving = productsOfAll(layered(steps)) / sum(plain);
  const products = plain.map((each) => each * saving);
  const remaining = [...products, 0];
  for (let i = products.length - 1; i >= 0; i--) remaining[i] += remaining[i + 1];
  return blocks.map((block, index) => {
    onPlan();
    const end = Math.min(blocks.length, index + HORIZON);
    const { later, apart } = reachOf(masks.slice(index, end), 0);
    const carrying = sum(later.map((step) => products[index + step])) + remaining[end];
    const faults = faultsOf(block);
    const reading = 2 * terms.length + 0.6 * faults + 2;
    return faults * (carrying + reading) + sum(apart.map((step) => plain[index + step]));
  });
}

/** The state after each |k⟩⟨l| on the block's qubits, in the order of those digits. */
function makeFaults(vectors: Vectors, block: Block): void {
  const states = subsetSums(block.qubits.map((qubit) => 1 << qubit));
  const mask = maskOf(block.qubits);
  vectors.fill(FAULTS, faultsOf(block));
  let target = FAULTS;
  for (const k of states) {
    for (const l of states) {
      const fault: BasisMap = { mask, fixed: l, flips: k ^ l, signs: 0, weight: [1, 0] };
      vectors.addImage(fault, BEFORE_FAULT, target++, 1);
    }
  }
}

/** The Hermitian matrix of the observable between the faults. */
function overlapsOf(
  vectors: Vectors,
  observable: readonly BasisMap[],
  faults: number,
  onWork: () => void,
): Float64Array {
  const overlaps = new Float64Array(2 * faults ** 2);
  for (let first = 0; first < faults; first += 4) {
    vectors.fill(IMAGES, 4);
    for (const map of observable) {
      onWork();
      vectors.addImage(map, FAULTS + first, IMAGES, 4);
    }
    for (let row = first; row < faults; row++) {
      const four = vectors.overlaps(FAULTS + row, IMAGES);
      overlaps.set(four, 2 * (row * faults + first));
      for (let i = 0; i < 4; i++) {
        const mirrored = 2 * ((first + i) * faults + row);
        overlaps[mirrored] = four[2 * i];
        overlaps[mirrored + 1] = -four[2 * i + 1];
      }
    }
  }
  return overlaps;
}
