// Steps gathered into layers. A layer's diagonals make one table, which is built once for all the
// vectors that pass, and which takes up the cosines of its rotations too.
import { sum } from '../../numerics/vector';
import type { Step } from './steps';
import type { Unitary } from './unitaries';
import { productsOf, type Rotation, type Vectors } from './vectors';

/** The diagonals come first. The rest are on distinct qubits. */
interface Layer {
  readonly diagonals: Unitary[];
  readonly rotations: Rotation[];
  readonly wholes: Unitary[];
  factor: number;
}

/** In products for each amplitude: a table, one diagonal's part in making it, and a rotation. */
const TABLE = 1.6;
const DIAGONAL = 0.06;
const ROTATION = 0.5;

/** Bounds the work on one table, in a long run of diagonals. */
const MOST_DIAGONALS = 256;

/** Takes `count` vectors through the steps. It overwrites the vector `table`. */
export function carry(
  vectors: Vectors,
  steps: readonly Step[],
  { first, count, table }: { first: number; count: number; table: number },
  onWork: () => void,
): void {
  for (const layer of layersOf(steps)) {
    onWork();
    if (hasTable(layer)) {
      const diagonals = layer.diagonals.sort((a, b) => highestOf(a) - highestOf(b));
      vectors.tabulate(table, layer.factor, diagonals);
      vectors.applyTable(table, first, first, count);
    }
    vectors.rotate(layer.rotations, first, count);
    for (const whole of layer.wholes) vectors.apply(whole, first, count);
  }
}

/** What `carry` costs for each amplitude. */
export function productsToCarry(steps: readonly Step[]): number {
  return sum(
    layersOf(steps).map(
      (layer) =>
        (hasTable(layer) ? TABLE : 0) +
        DIAGONAL * layer.diagonals.length +
        ROTATION * layer.rotations.length +
        sum(layer.wholes.map(productsOf)),
    ),
  );
}

/** Each step goes into the earliest layer that it can. */
function layersOf(steps: readonly Step[]): Layer[] {
  const layers: Layer[] = [];
  const earliest = new Int32Array(32);
  for (const step of steps) {
    let index = 0;
    for (let left = step.mask; left > 0; left &= left - 1) {
      index = Math.max(index, earliest[Math.clz32(left & -left)]);
    }
    while (layers[index]?.diagonals.length >= MOST_DIAGONALS) index++;
    const layer = (layers[index] ??= { diagonals: [], rotations: [], wholes: [], factor: 1 });
    if (step.kind === 'rotation') {
      layer.rotations.push(step);
      layer.factor *= step.cos;
    } else (step.kind === 'whole' ? layer.wholes : layer.diagonals).push(step.unitary);
    for (let left = step.mask; left > 0; left &= left - 1) {
      earliest[Math.clz32(left & -left)] = step.kind === 'diagonal' ? index : index + 1;
    }
  }
  return layers;
}

function hasTable({ diagonals, rotations }: Layer): boolean {
  return diagonals.length + rotations.length > 0;
}

function highestOf({ qubits }: Unitary): number {
  return Math.max(qubits[0], qubits[1]);
}
