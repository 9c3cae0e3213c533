// Environments from faults carried forward. The noiseless state is pure, so whatever befalls a pair
// of qubits is a mix of 16 state vectors. They need only the steps that the pair can reach, and
// then serve every term of the observable. The cost grows as 2ⁿ, but with the square of the depth.
import { sum } from '../../numerics/vector';
import { type Cone, isWide } from './cone';
import { type Course, environmentsOn, partedBy, vectorsNeeded } from './faults';
import { productsToCarry } from './layers';
import { productsToRead } from './overlaps';
import { reachOf, spread } from './reach';
import { mapOf, reachFinalState, type Route, SECONDS_PER_BLOCK } from './route';
import { isWorthSharing, shareBlocks } from './share';
import { type Step, stepsOf } from './steps';
import { maskOf, type Unitary } from './unitaries';
import { productsOf, SECONDS_PER_PRODUCT, vectorBytes, Vectors } from './vectors';

export function forwardRoute(cone: Cone, unitaries: readonly Unitary[], onPlan: () => void): Route {
  const { width, blocks, terms } = cone;
  const course = courseOf(cone, unitaries, onPlan);
  const costs = costsOf(course, onPlan);
  const total = sum(costs);
  const count = vectorsNeeded(course);
  const seconds = total * 2 ** width * SECONDS_PER_PRODUCT + blocks.length * SECONDS_PER_BLOCK;
  return {
    seconds,
    bytes: vectorBytes(width, count),
    run(onEnvironment, pulse, threads) {
      let done = 0;
      const onWork = (): void => pulse(done / (total || 1));
      const vectors = new Vectors(width, count, onWork);
      const ideal = reachFinalState(vectors, unitaries, terms, onWork);
      const find = environmentsOn(vectors, course, onWork);
      const helping = isWorthSharing(course, seconds) ? threads : undefined;
      shareBlocks(course, helping, find, (block, environment) => {
        onEnvironment(blocks[block], environment);
        done += costs[block];
      });
      return ideal;
    },
  };
}

function courseOf(
  { width, terms }: Cone,
  unitaries: readonly Unitary[],
  onPlan: () => void,
): Course {
  const observable = terms.map(mapOf);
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
  return {
    width,
    unitaries,
    observable,
    steps: steps.reverse(),
    starts: starts.reverse(),
    faults: faults.reverse(),
  };
}

/** Beyond so many steps, a fault is taken to reach everything, so that planning stays quick. */
const HORIZON = 256;

/** For each block, the products for each amplitude. */
function costsOf(
  { unitaries, observable, steps, starts, faults }: Course,
  onPlan: () => void,
): number[] {
  const perStep = productsToCarry(steps) / (steps.length || 1);
  const reading = productsToRead(observable);
  return unitaries.map((unitary, index) => {
    onPlan();
    const [start, count] = [starts[index], faults[index]];
    const { apart } = partedBy(unitary.qubits, steps.slice(start, start + HORIZON));
    const carrying = perStep * (steps.length - start - apart.length);
    return count * (2 + carrying + reading(count)) + 2 * productsOf(unitary);
  });
}
