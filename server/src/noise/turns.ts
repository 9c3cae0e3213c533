// Errors in how far a gate turns. Each is a unitary that follows the ideal gate, on the qubits
// after the gate's `controls` and under those controls.
import { type Gate, targetMatrix } from '../circuit/circuit';
import { adjoint, type ComplexMatrix, multiply } from '../numerics/complexMatrix';

/** One of the unitaries of a mixture. */
export interface Turn {
  readonly chance: number;
  readonly unitary: ComplexMatrix;
}

/** What makes the gate turn 1 + `excess` times as far. */
export function overRotation(gate: Gate, excess: number): ComplexMatrix {
  const stretch = 1 + excess;
  // The angles of u2's inverse are shifted by π, so scaling them would not give the inverse error.
  const actual =
    angleCount(gate) > 0 && gate.name !== 'u2'
      ? { ...gate, params: gate.params.map((angle) => angle * stretch) }
      : { ...gate, power: (gate.power ?? 1) * stretch };
  return errorOf(actual, gate);
}

/** A mixture that equals the average over Gaussian noise on each angle. */
export function jitter(gate: Gate, variance: number): Turn[] {
  const nodes = gaussianNodes(variance);
  let draws = [{ chance: 1, params: gate.params }];
  for (let place = 0; place < angleCount(gate); place++) {
    draws = draws.flatMap(({ chance, params }) =>
      nodes.map(({ weight, shift }) => ({
        chance: chance * weight,
        params: params.with(place, params[place] + shift),
      })),
    );
  }
  return draws.map(({ chance, params }) => ({
    chance,
    unitary: errorOf({ ...gate, params }, gate),
  }));
}

/** The parameter of u0 is a time, and a gate that keeps a power counts as a fixed gate. */
export function angleCount({ name, params, power }: Gate): number {
  return name === 'u0' || power !== undefined ? 0 : params.length;
}

function errorOf(actual: Gate, ideal: Gate): ComplexMatrix {
  return multiply(targetMatrix(actual), adjoint(targetMatrix(ideal)));
}

/**
 * A gate's action on a state, controlled or not, has only the frequencies 0, 1/2 and 1 in each
 * angle. So three shifts are exact, if they give cos(δ/2) and cos δ their Gaussian means m and m⁴.
 */
function gaussianNodes(variance: number): { weight: number; shift: number }[] {
  const mean = Math.exp(-variance / 8);
  const weight = 1 / (3 + 2 * mean + mean ** 2);
  const shift = 4 * Math.asin(Math.sqrt(-Math.expm1(-variance / 8) / (4 * weight)));
  return [
    { weight, shift: -shift },
    { weight: 1 - 2 * weight, shift: 0 },
    { weight, shift },
  ];
}
