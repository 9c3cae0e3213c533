// A quicker way through the blocks of Ising and QAOA circuits. Such a block is a diagonal matrix, a
// real rotation of each qubit, and another diagonal matrix. The diagonals of a whole layer then
// make one table, which is built once for all the vectors that pass.
import {
  type ComplexMatrix,
  distance,
  phaseDiagonal,
  product,
  zeros,
} from '../../numerics/complexMatrix';
import { sum } from '../../numerics/vector';
import { maskOf, type Unitary, unitaryOn } from './unitaries';
import { productsOf, type Rotation } from './vectors';

/** The diagonals come first. */
export interface Layer {
  readonly diagonals: readonly Unitary[];
  readonly rotations: readonly Rotation[];
}

export interface Factored {
  readonly whole: Unitary;
  readonly factors?: {
    readonly before: Unitary;
    readonly rotations: readonly Rotation[];
    readonly after: Unitary;
    /** The qubits that `after` depends on. */
    readonly afterMask: number;
  };
}

/** In products for each amplitude: a table, one diagonal's part in making it, and a rotation. */
const TABLE = 1.7;
const DIAGONAL = 0.12;
const ROTATION = 0.7;

const ROUNDING = 4e-15;

export function factored(whole: Unitary): Factored {
  const { matrix, qubits } = whole;
  if (qubits.length !== 2) return { whole };
  const size = (row: number): number => Math.hypot(matrix.re[4 * row], matrix.im[4 * row]);
  const [first, second] = qubits.map((qubit, place) => ({
    qubit,
    cos: Math.hypot(size(0), size(2 >> place)),
    sin: Math.hypot(size(1 << place), size(3)),
  }));
  const real = zeros(4);
  real.re.forEach((_, entry) => {
    const [row, column] = [entry >> 2, entry % 4];
    real.re[entry] = entryOf(first, row & 1, column & 1) * entryOf(second, row >> 1, column >> 1);
  });
  const { rows, columns } = phasesBetween(real, matrix);
  const [before, after] = [columns, rows].map(phaseDiagonal);
  if (distance(product(after, real, before), matrix) > ROUNDING) return { whole };
  const dependsOn = (place: number): boolean =>
    rows.some(
      (phase, row) => Math.abs(Math.sin((phase - rows[row ^ (1 << place)]) / 2)) > ROUNDING,
    );
  return {
    whole,
    factors: {
      before: unitaryOn(before, qubits),
      rotations: [first, second].filter(({ sin }) => sin > 0),
      after: unitaryOn(after, qubits),
      afterMask: maskOf(qubits.filter((_, place) => dependsOn(place))),
    },
  };
}

/** The same product, with each run of factored blocks as layers where those cost less. */
export function layered(blocks: readonly Factored[]): (Layer | Unitary)[] {
  const runs: Factored[][] = [];
  blocks.forEach((block, index) => {
    if (block.factors && blocks[index - 1]?.factors) runs.at(-1)!.push(block);
    else runs.push([block]);
  });
  return runs.flatMap((run): (Layer | Unitary)[] => {
    const wholes = run.map(({ whole }) => whole);
    const layers = run[0].factors && layersOf(run);
    return layers && productsOfAll(layers) < productsOfAll(wholes) ? layers : wholes;
  });
}

export function productsOfAll(steps: readonly (Layer | Unitary)[]): number {
  return sum(
    steps.map((step) =>
      'matrix' in step
        ? productsOf(step)
        : TABLE + DIAGONAL * step.diagonals.length + ROTATION * step.rotations.length,
    ),
  );
}

function layersOf(run: readonly Factored[]): Layer[] {
  const layers = [{ diagonals: [] as Unitary[], rotations: [] as Rotation[] }];
  // The diagonals that must wait for the last layer's rotations.
  let waiting: Unitary[] = [];
  let [rotated, awaited] = [0, 0];
  for (const { whole, factors } of run) {
    const { before, rotations, after, afterMask } = factors!;
    const own = maskOf(rotations.map(({ qubit }) => qubit));
    if (maskOf(whole.qubits) & rotated || own & awaited) {
      layers.push({ diagonals: waiting, rotations: [] });
      [waiting, rotated, awaited] = [[], 0, 0];
    }
    layers.at(-1)!.diagonals.push(before);
    layers.at(-1)!.rotations.push(...rotations);
    if (afterMask) waiting.push(after);
    rotated |= own;
    awaited |= afterMask;
  }
  return waiting.length > 0 ? [...layers, { diagonals: waiting, rotations: [] }] : layers;
}

function entryOf({ cos, sin }: Rotation, row: number, column: number): number {
  return row === column ? cos : (row - column) * sin;
}

/**
 * Phases for the rows and columns of a real matrix that would give the other, if any do. Rows that
 * share no column with an earlier one have the phase 0.
 */
function phasesBetween(real: ComplexMatrix, { re, im }: ComplexMatrix) {
  const phaseAt = (entry: number): number => {
    const sign = Math.sign(real.re[entry]);
    return Math.atan2(sign * im[entry], sign * re[entry]);
  };
  const rows: number[] = [];
  const columns: number[] = [];
  for (let row = 0; row < 4; row++) {
    const filled = [0, 1, 2, 3].filter((column) => real.re[4 * row + column] !== 0);
    const known = filled.find((column) => column in columns);
    rows[row] = known === undefined ? 0 : phaseAt(4 * row + known) - columns[known];
    for (const column of filled) columns[column] ??= phaseAt(4 * row + column) - rows[row];
  }
  return { rows, columns };
}
