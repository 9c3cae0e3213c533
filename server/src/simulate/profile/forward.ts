// Environments from faults carried forward. The noiseless state is pure, so whatever befalls a pair
// of qubits is a mix of 16 state vectors. They need only the steps that the pair can reach, and
// then serve every term of the observable. The cost grows as 2ⁿ, but with the square of the depth.
import { subsetSums } from '../../numerics/subsetSums';
import { sum } from '../../numerics/vector';
import { type Block, type Cone, isWide } from './cone';
import { environmentOf } from './environment';
import { carry, productsToCarry } from './layers';
import { productsToRead, readerOf } from './overlaps';
import { reachOf, spread } from './reach';
import { FINAL, mapOf, reachFinalState, type Route, SECONDS_PER_BLOCK } from './route';
import { type Step, stepsOf } from './steps';
import { maskOf, type Unitary } from './unitaries';
import { type BasisMap, productsOf, SECONDS_PER_PRODUCT, vectorBytes, Vectors } from './vectors';

// The places of the vectors. The state after the latest block takes the place of the final one.
const STATE = FINAL;
const DIAGONAL = 1;
const IMAGES = 2;
const BEFORE_FAULT = IMAGES;
const TABLE = IMAGES + 1;
const FAULTS = 6;

/** What the observable can feel of a circuit. */
interface Course {
  /** Those that do not commute with it. */
  readonly steps: readonly Step[];
  /** For each block, the first of the steps after it. */
  readonly starts: readonly number[];
  /** For each block, how many vectors it needs: none if the observable does not touch it. */
  readonly faults: readonly number[];
}

export function forwardRoute(cone: Cone, unitaries: readonly Unitary[], onPlan: () => void): Route {
  const { width, blocks, terms } = cone;
  const observable = terms.map(mapOf);
  const course = courseOf(unitaries, observable, onPlan);
  const { steps, starts, faults } = course;
  const costs = costsOf(course, unitaries, observable, onPlan);
  const total = sum(costs);
  const count = FAULTS + faults.reduce((most, each) => Math.max(most, each), 0);
  return {
    seconds: total * 2 ** width * SECONDS_PER_PRODUCT + blocks.length * SECONDS_PER_BLOCK,
    bytes: vectorBytes(width, count),
    run(onEnvironment, pulse) {
      let done = 0;
      const onWork = (): void => pulse(done / (total || 1));
      const vectors = new Vectors(width, count, onWork);
      const ideal = reachFinalState(vectors, unitaries, terms, onWork);
      const read = readerOf(vectors, observable, { diagonal: DIAGONAL, images: IMAGES }, onWork);
      vectors.setBasisState(STATE, 0);
      blocks.forEach((block, index) => {
        onWork();
        vectors.apply(unitaries[index], STATE, 1);
        if (faults[index] > 0) {
          const { later, apart, reach } = partedBy(block.qubits, steps.slice(starts[index]));
          vectors.copy(STATE, BEFORE_FAULT);
          carry(vectors, apart, { first: BEFORE_FAULT, count: 1, table: TABLE }, onWork);
          makeFaults(vectors, block);
          carry(vectors, later, { first: FAULTS, count: faults[index], table: TABLE }, onWork);
          const overlaps = read(FAULTS, faults[index], reach);
          onEnvironment(block, environmentOf(overlaps, block.qubits.length));
        }
        done += costs[index];
      });
      return ideal;
    },
  };
}

function courseOf(
  unitaries: readonly Unitary[],
  observable: readonly BasisMap[],
  onPlan: () => void,
): Course {
  const reach = reachOf(observable);
  const steps: Step[] = [];
  const following: number[] = [];
  const faults: number[] = [];
  for (const unitary of unitaries.toReversed()) {
    onPlan();
    const isFelt = !isWide(unitary) && maskOf(unitary.qubits) & reach.touched;
    faults.push(isFelt ? 4 ** unitary.qubits.length : 0);
    following.push(steps.length);
    for (const step of stepsOf(unitary).reverse()) if (spread(reach, step)) steps.push(step);
  }
  const starts = following.map((count) => steps.length - count);
  return { steps: steps.reverse(), starts: starts.reverse(), faults: faults.reverse() };
}

/** The steps that a fault on the qubits must pass, those that may come before it, and its reach. */
function partedBy(qubits: readonly number[], steps: readonly Step[]) {
  const later: Step[] = [];
  const apart: Step[] = [];
  const reach = { touched: maskOf(qubits), flipped: maskOf(qubits) };
  for (const step of steps) (spread(reach, step) ? later : apart).push(step);
  return { later, apart, reach };
}

/** Beyond so many steps, a fault is taken to reach everything, so that planning stays quick. */
const HORIZON = 256;

/** For each block, the products for each amplitude. */
function costsOf(
  { steps, starts, faults }: Course,
  unitaries: readonly Unitary[],
  observable: readonly BasisMap[],
  onPlan: () => void,
): number[] {
  const perStep = productsToCarry(steps) / (steps.length || 1);
  const reading = productsToRead(observable);
  return unitaries.map((unitary, index) => {
    onPlan();
    const [start, count] = [starts[index], faults[index]];
    const { apart } = partedBy(unitary.qubits, steps.slice(start, start + HORIZON));
    const carrying = perStep * (steps.length - start - apart.length);
    return count * (1 + carrying + reading(count)) + 2 * productsOf(unitary);
  });
}

/** The state after each |k⟩⟨l| on the block's qubits, in the order of those digits. */
function makeFaults(vectors: Vectors, block: Block): void {
  const states = subsetSums(block.qubits.map((qubit) => 1 << qubit));
  const mask = maskOf(block.qubits);
  vectors.fill(FAULTS, states.length ** 2);
  let target = FAULTS;
  for (const k of states) {
    for (const l of states) {
      const fault: BasisMap = { mask, fixed: l, flips: k ^ l, signs: 0, weight: [1, 0] };
      vectors.addImage(fault, BEFORE_FAULT, target++, 1);
    }
  }
}
