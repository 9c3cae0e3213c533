// Environments for a cone too wide for state vectors. The observable goes back as a sum of Pauli
// strings, and then the state comes forward on just the strings that were kept.
import { seededRandom } from '../../numerics/random';
import type { Block, Cone } from './cone';
import { type Actions, addShares, moveBack } from './environment';
import { CHANGE, type Crossing, IDEAL, type Images, NOISY, PauliSum } from './strings';

export interface SparseCircuit {
  readonly cone: Cone;
  /** The length of a list of shares. */
  readonly gates: number;
  readonly actions: Actions;
  readonly images: readonly Images[];
  /** For each kind of coefficient, the size that the cut is a share of. */
  readonly scales: readonly number[];
}

export interface Pass {
  readonly shares: Float64Array;
  readonly ideal: number;
  readonly noisy: number;
  /** The most that was dropped of any kind of coefficient, as a share of the sum of its squares. */
  readonly lost: number;
  /** The strings that crossed a block, over all blocks. */
  readonly work: number;
}

/** What rounding leaves of an exact zero. */
const ROUNDING = 1e-15;

export function sparseCircuit(
  cone: Cone,
  gates: number,
  actions: Actions,
  onWork: () => void,
): SparseCircuit {
  // The weights only keep the changes of different gates from cancelling.
  const random = seededRandom(0);
  const weight = (): number => (1 + random()) * (random() < 0.5 ? -0.5 : 0.5);
  const images = cone.blocks.map((block) => imagesOf(block, actions, weight, onWork));
  const size = Math.sqrt(cone.terms.reduce((sum, term) => sum + term.coefficient ** 2, 0));
  const strongest = images
    .flat(2)
    .reduce((most, { weights }) => Math.max(most, Math.abs(weights[CHANGE])), ROUNDING);
  const scales = [size, size, size * strongest * Math.sqrt(images.length)];
  return { cone, gates, actions, images, scales };
}

/** Undefined if it would take more than `mostWork`. `onWork` is told the work so far. */
export function sparsePass(
  { cone, gates, actions, images, scales }: SparseCircuit,
  cut: number,
  mostWork: number,
  onWork: (work: number) => void,
): Pass | undefined {
  const { blocks } = cone;
  const cuts = scales.map((scale) => scale * cut);
  const observable = new PauliSum(cone);
  const crossings: Crossing[] = [];
  let work = 0;
  const stillWorking = (): void => onWork(work);
  for (let index = blocks.length - 1; index >= 0; index--) {
    work += observable.count;
    if (work > mostWork) return undefined;
    crossings.push(observable.cross(blocks[index].qubits, images[index], cuts, stillWorking));
  }

  let state = new Float64Array(observable.count).map((_, string) => observable.onZeros(string));
  const [ideal, noisy] = [IDEAL, NOISY].map((kind) =>
    state.reduce((sum, value, string) => sum + value * observable.coefficient(string, kind), 0),
  );
  const lost = observable.dropped.map((dropped, kind) => {
    const kept = state.reduce(
      (sum, _, string) => sum + observable.coefficient(string, kind) ** 2,
      0,
    );
    return dropped / Math.max(dropped + kept, (scales[kind] * LEAST_SIZE) ** 2);
  });
  const shares = new Float64Array(gates);
  blocks.forEach((block, index) => {
    const { later, environment } = carryForward(state, crossings.pop()!, images[index]);
    addShares(shares, block, environment, actions, stillWorking);
    state = later;
  });
  return { shares, ideal, noisy, lost: Math.max(...lost), work };
}

/** A kind of coefficient that has all but vanished is not worth more than this share of its scale. */
const LEAST_SIZE = 1e-3;

function imagesOf(
  block: Block,
  actions: Actions,
  weight: () => number,
  onWork: () => void,
): Images {
  const size = 4 ** block.qubits.length;
  const identity = () => new Float64Array(size ** 2).map((_, i) => (i % (size + 1) ? 0 : 1));
  const [ideal, noisy, change] = [identity(), identity(), new Float64Array(size ** 2)];
  for (const member of block.members.toReversed()) {
    onWork();
    const action = actions(member, block);
    const noisyOnce = ideal.slice();
    for (const table of [ideal, change]) moveBack(table, action.ideal, action, 1, size);
    for (const table of [noisy, noisyOnce]) moveBack(table, action.noisy, action, 1, size);
    const own = weight();
    for (let i = 0; i < change.length; i++) change[i] += own * (noisyOnce[i] - ideal[i]);
  }
  return Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, pauli) => ({
      pauli,
      weights: [ideal, noisy, change].map((table) => table[row * size + pauli]),
    })).filter(({ weights }) => weights.some((each) => Math.abs(each) > ROUNDING)),
  );
}

/** The state's coefficients after a block, and the environment there. */
function carryForward(state: Float64Array, crossing: Crossing, images: Images) {
  const { groups, paulis, ideal, starts, earlierPaulis } = crossing;
  const size = images.length;
  const transfer = new Float64Array(size ** 2);
  images.forEach((row, after) => {
    for (const { pauli, weights } of row) transfer[after * size + pauli] = weights[IDEAL];
  });
  const later = new Float64Array(groups.length);
  // Its observable is after the block, and its state still before it.
  const straddling = new Float64Array(size ** 2);
  for (let string = 0; string < groups.length; string++) {
    for (let earlier = starts[groups[string]]; earlier < starts[groups[string] + 1]; earlier++) {
      const entry = paulis[string] * size + earlierPaulis[earlier];
      later[string] += transfer[entry] * state[earlier];
      straddling[entry] += ideal[string] * state[earlier];
    }
  }
  const environment = straddling.map((_, entry) =>
    images[entry % size].reduce(
      (sum, { pauli, weights }) =>
        sum + weights[IDEAL] * straddling[entry - (entry % size) + pauli],
      0,
    ),
  );
  return { later, environment };
}
