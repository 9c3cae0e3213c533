// Building blocks of the gate table. In every matrix a gate's first qubit is the least
// significant bit of the row and column index, as in Qiskit.
import {
  type ComplexMatrix,
  fromRows,
  identity,
  polar,
  withPhase,
} from '../numerics/complexMatrix';

export const PAULI_X = fromRows([
  [0, 1],
  [1, 0],
]);

export const PAULI_Y = fromRows([
  [0, [0, -1]],
  [[0, 1], 0],
]);

export const PAULI_Z = fromRows([
  [1, 0],
  [0, -1],
]);

export const HADAMARD = fromRows([
  [Math.SQRT1_2, Math.SQRT1_2],
  [Math.SQRT1_2, -Math.SQRT1_2],
]);

export const SQRT_X = withPhase(rotation(PAULI_X, Math.PI / 2), Math.PI / 4);

export const SWAP = fromRows([
  [1, 0, 0, 0],
  [0, 0, 1, 0],
  [0, 1, 0, 0],
  [0, 0, 0, 1],
]);

export const PAULI_XX = fromRows([
  [0, 0, 0, 1],
  [0, 0, 1, 0],
  [0, 1, 0, 0],
  [1, 0, 0, 0],
]);

export const PAULI_ZZ = fromRows([
  [1, 0, 0, 0],
  [0, -1, 0, 0],
  [0, 0, -1, 0],
  [0, 0, 0, 1],
]);

export function phaseShift(lambda: number): ComplexMatrix {
  return fromRows([
    [1, 0],
    [0, polar(1, lambda)],
  ]);
}

/** Qiskit's `UGate`. */
export function eulerRotation(theta: number, phi: number, lambda: number): ComplexMatrix {
  const [cos, sin] = polar(1, theta / 2);
  return fromRows([
    [cos, polar(-sin, lambda)],
    [polar(sin, phi), polar(cos, phi + lambda)],
  ]);
}

/** exp(−i·angle·P/2) for a product P of Pauli matrices. */
export function rotation(pauli: ComplexMatrix, angle: number): ComplexMatrix {
  const [cos, sin] = polar(1, angle / 2);
  return {
    size: pauli.size,
    re: identity(pauli.size).re.map((one, index) => one * cos + sin * pauli.im[index]),
    im: pauli.re.map((re) => -sin * re),
  };
}

/**
 * Puts control qubits in front of a gate. `blocks` maps a value of the controls (first control
 * least significant) to what the targets undergo; for any other value they are left alone.
 */
export function multiplexed(
  controls: number,
  blocks: Readonly<Record<number, ComplexMatrix>>,
): ComplexMatrix {
  const stride = 2 ** controls;
  const entries = Object.entries(blocks);
  const result = identity(stride * entries[0][1].size);
  for (const [key, block] of entries) {
    const value = Number(key);
    for (let row = 0; row < block.size; row++) {
      for (let column = 0; column < block.size; column++) {
        const index = (row * stride + value) * result.size + column * stride + value;
        result.re[index] = block.re[row * block.size + column];
        result.im[index] = block.im[row * block.size + column];
      }
    }
  }
  return result;
}

export function controlled(target: ComplexMatrix, controls = 1): ComplexMatrix {
  return multiplexed(controls, { [2 ** controls - 1]: target });
}
