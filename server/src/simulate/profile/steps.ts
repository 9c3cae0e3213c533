// A block of an Ising or QAOA circuit is a diagonal matrix, a real rotation of each qubit, and
// another diagonal matrix. Taken apart like that, it costs less, and more of it commutes.
import {
  type ComplexMatrix,
  distance,
  phaseDiagonal,
  product,
  zeros,
} from '../../numerics/complexMatrix';
import { maskOf, type Unitary, unitaryOn } from './unitaries';
import type { Rotation } from './vectors';

/** `mask` has the qubits that it depends on. */
export type Step = { readonly mask: number } & (
  | { readonly kind: 'diagonal' | 'whole'; readonly unitary: Unitary }
  | ({ readonly kind: 'rotation'; readonly cos: number } & Rotation)
);

const ROUNDING = 4e-15;

/** A layer's cosines are multiplied together, and their product must not underflow. */
const LEAST_COSINE = 1e-6;

/** Their product is the block, up to a phase. */
export function stepsOf(unitary: Unitary): Step[] {
  return factorsOf(unitary) ?? [{ kind: 'whole', mask: maskOf(unitary.qubits), unitary }];
}

function factorsOf({ matrix, qubits }: Unitary): Step[] | undefined {
  if (qubits.length !== 2) return undefined;
  const size = (row: number): number => Math.hypot(matrix.re[4 * row], matrix.im[4 * row]);
  const turns = qubits.map((qubit, place) => ({
    qubit,
    cos: Math.hypot(size(0), size(2 >> place)),
    sin: Math.hypot(size(1 << place), size(3)),
  }));
  if (turns.some(({ cos }) => cos < LEAST_COSINE)) return undefined;
  const [first, second] = turns;
  const real = zeros(4);
  real.re.forEach((_, entry) => {
    const [row, column] = [entry >> 2, entry % 4];
    real.re[entry] = entryOf(first, row & 1, column & 1) * entryOf(second, row >> 1, column >> 1);
  });
  const { rows, columns } = phasesBetween(real, matrix);
  const [before, after] = [columns, rows].map(phaseDiagonal);
  if (!(distance(product(after, real, before), matrix) <= ROUNDING)) return undefined;
  const steps: Step[] = [
    { kind: 'diagonal', mask: maskOfPhases(columns, qubits), unitary: unitaryOn(before, qubits) },
    ...turns
      .filter(({ sin }) => sin > 0)
      .map(({ qubit, cos, sin }): Step => {
        return { kind: 'rotation', mask: 1 << qubit, qubit, cos, tan: sin / cos };
      }),
    { kind: 'diagonal', mask: maskOfPhases(rows, qubits), unitary: unitaryOn(after, qubits) },
  ];
  return steps.filter(({ mask }) => mask !== 0);
}

function maskOfPhases(phases: readonly number[], qubits: readonly number[]): number {
  const dependsOn = (place: number): boolean =>
    phases.some(
      (phase, row) => Math.abs(Math.sin((phase - phases[row ^ (1 << place)]) / 2)) > ROUNDING,
    );
  return maskOf(qubits.filter((_, place) => dependsOn(place)));
}

function entryOf({ cos, sin }: { cos: number; sin: number }, row: number, column: number): number {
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
