import { adjoint, type ComplexMatrix, identity, withPhase } from '../numerics/complexMatrix';
import {
  controlled,
  eulerRotation,
  HADAMARD,
  multiplexed,
  PAULI_X,
  PAULI_XX,
  PAULI_Y,
  PAULI_Z,
  PAULI_ZZ,
  phaseShift,
  rotation,
  SQRT_X,
  SWAP,
} from './matrices';

/**
 * Where a gate comes from: the language itself (`qasm2`, `qasm3`), the `qelib1.inc` of the
 * OpenQASM 2 paper, Qiskit's additions to that file (`extended`), or `stdgates.inc`.
 */
export type GateLibrary = 'qasm2' | 'qasm3' | 'qelib1' | 'extended' | 'stdgates';

export interface GateDefinition {
  readonly summary: string;
  readonly params: readonly string[];
  readonly qubits: readonly string[];
  readonly libraries: readonly GateLibrary[];
  /** Exact, with the phase that OpenQASM 3 gives the gate, since a control makes it visible. */
  readonly matrix: (params: readonly number[]) => ComplexMatrix;
  /** The exact inverse as one gate of the table, where there is one. */
  readonly inverse?: Inverse;
}

interface Inverse {
  /** The gate itself when absent. */
  readonly name?: string;
  /** The same parameters when absent. */
  readonly params?: (params: readonly number[]) => number[];
}

const { PI } = Math;

const BOTH: readonly GateLibrary[] = ['qelib1', 'stdgates'];
const NEWER: readonly GateLibrary[] = ['extended', 'stdgates'];
const EXTENDED: readonly GateLibrary[] = ['extended'];

const SINGLE = ['qubit'];
const PAIR = ['a', 'b'];
const CONTROLLED = ['control', 'target'];
const TWO_CONTROLS = ['control1', 'control2', 'target'];
const THREE_CONTROLS = ['control1', 'control2', 'control3', 'target'];
const EULER = ['θ', 'φ', 'λ'];

const ITSELF: Inverse = {};
const NEGATED: Inverse = { params: (params) => params.map((angle) => -angle) };
const REVERSED_EULER: Inverse = {
  params: ([theta, phi, lambda, ...phase]) => [theta, lambda, phi, ...phase].map((angle) => -angle),
};

const TABLE = {
  U: euler('The built-in rotation by Euler angles', SINGLE, ['qasm2', 'qasm3'], (theta, ...rest) =>
    withPhase(eulerRotation(theta, ...rest), theta / 2),
  ),
  u: euler('Rotation by Euler angles', SINGLE, EXTENDED, eulerRotation),
  u3: euler('Rotation by Euler angles', SINGLE, BOTH, specialEulerRotation),
  u2: {
    summary: 'Rotation by Euler angles with θ = π/2',
    params: ['φ', 'λ'],
    qubits: SINGLE,
    libraries: BOTH,
    matrix: ([phi, lambda]) => specialEulerRotation(PI / 2, phi, lambda),
    inverse: { params: ([phi, lambda]) => [-lambda - PI, PI - phi] },
  },
  u1: angled('Phase shift of |1⟩', 'λ', SINGLE, BOTH, phaseShift),
  p: angled('Phase shift of |1⟩', 'λ', SINGLE, NEWER, phaseShift),
  phase: angled('Phase shift of |1⟩', 'λ', SINGLE, ['stdgates'], phaseShift),
  id: fixed('Identity: an idle step', SINGLE, BOTH, identity(2), ITSELF),
  u0: {
    ...fixed('Identity: idle for γ steps', SINGLE, EXTENDED, identity(2), ITSELF),
    params: ['γ'],
  },
  x: fixed('Pauli X: a bit flip', SINGLE, BOTH, PAULI_X, ITSELF),
  y: fixed('Pauli Y: a bit and phase flip', SINGLE, BOTH, PAULI_Y, ITSELF),
  z: fixed('Pauli Z: a phase flip', SINGLE, BOTH, PAULI_Z, ITSELF),
  h: fixed('Hadamard: exchanges the X and Z axes', SINGLE, BOTH, HADAMARD, ITSELF),
  s: fixed('Square root of Z', SINGLE, BOTH, phaseShift(PI / 2), { name: 'sdg' }),
  sdg: fixed('Inverse of S', SINGLE, BOTH, phaseShift(-PI / 2), { name: 's' }),
  t: fixed('Square root of S', SINGLE, BOTH, phaseShift(PI / 4), { name: 'tdg' }),
  tdg: fixed('Inverse of T', SINGLE, BOTH, phaseShift(-PI / 4), { name: 't' }),
  sx: fixed('Square root of X', SINGLE, NEWER, SQRT_X, { name: 'sxdg' }),
  sxdg: fixed('Inverse of the square root of X', SINGLE, EXTENDED, adjoint(SQRT_X), { name: 'sx' }),
  rx: angled('Rotation about X', 'θ', SINGLE, BOTH, (theta) => rotation(PAULI_X, theta)),
  ry: angled('Rotation about Y', 'θ', SINGLE, BOTH, (theta) => rotation(PAULI_Y, theta)),
  rz: angled('Rotation about Z', 'θ', SINGLE, BOTH, (theta) => rotation(PAULI_Z, theta)),

  CX: fixed('Controlled NOT', CONTROLLED, ['qasm2', 'stdgates'], controlled(PAULI_X), ITSELF),
  cx: fixed('Controlled NOT', CONTROLLED, BOTH, controlled(PAULI_X), ITSELF),
  cy: fixed('Controlled Y', CONTROLLED, BOTH, controlled(PAULI_Y), ITSELF),
  cz: fixed('Controlled Z', CONTROLLED, BOTH, controlled(PAULI_Z), ITSELF),
  ch: fixed('Controlled Hadamard', CONTROLLED, BOTH, controlled(HADAMARD), ITSELF),
  csx: fixed('Controlled square root of X', CONTROLLED, EXTENDED, controlled(SQRT_X)),
  cp: angled('Controlled phase shift', 'λ', CONTROLLED, NEWER, controlledPhase),
  cphase: angled('Controlled phase shift', 'λ', CONTROLLED, ['stdgates'], controlledPhase),
  cu1: angled('Controlled phase shift', 'λ', CONTROLLED, ['qelib1'], controlledPhase),
  crx: angled('Controlled rotation about X', 'θ', CONTROLLED, NEWER, controlledRotation(PAULI_X)),
  cry: angled('Controlled rotation about Y', 'θ', CONTROLLED, NEWER, controlledRotation(PAULI_Y)),
  crz: angled('Controlled rotation about Z', 'θ', CONTROLLED, BOTH, controlledRotation(PAULI_Z)),
  cu3: euler('Controlled rotation by Euler angles', CONTROLLED, ['qelib1'], (...angles) =>
    controlled(eulerRotation(...angles)),
  ),
  cu: {
    summary: 'Controlled rotation by Euler angles, with the phase γ',
    params: [...EULER, 'γ'],
    qubits: CONTROLLED,
    libraries: NEWER,
    matrix: ([theta, phi, lambda, gamma]) =>
      controlled(withPhase(eulerRotation(theta, phi, lambda), gamma)),
    inverse: REVERSED_EULER,
  },
  swap: fixed('Exchanges two qubits', PAIR, NEWER, SWAP, ITSELF),
  rxx: angled('Rotation about X⊗X', 'θ', PAIR, EXTENDED, (theta) => rotation(PAULI_XX, theta)),
  rzz: angled('Rotation about Z⊗Z', 'θ', PAIR, EXTENDED, (theta) => rotation(PAULI_ZZ, theta)),

  ccx: fixed('Toffoli: NOT with two controls', TWO_CONTROLS, BOTH, controlled(PAULI_X, 2), ITSELF),
  cswap: fixed('Fredkin: controlled swap', ['control', ...PAIR], NEWER, controlled(SWAP), ITSELF),
  rccx: fixed(
    'Toffoli up to relative phases',
    TWO_CONTROLS,
    EXTENDED,
    multiplexed(2, { 0b01: PAULI_Z, 0b11: PAULI_Y }),
    ITSELF,
  ),
  c3x: fixed('NOT with three controls', THREE_CONTROLS, EXTENDED, controlled(PAULI_X, 3), ITSELF),
  rc3x: fixed(
    'NOT with three controls, up to relative phases',
    THREE_CONTROLS,
    EXTENDED,
    multiplexed(3, { 0b011: withPhase(PAULI_Z, PI / 2), 0b111: withPhase(PAULI_Y, PI / 2) }),
  ),
  c3sqrtx: fixed(
    'Square root of X with three controls',
    THREE_CONTROLS,
    EXTENDED,
    controlled(SQRT_X, 3),
  ),
  c4x: fixed(
    'NOT with four controls',
    ['control1', 'control2', 'control3', 'control4', 'target'],
    EXTENDED,
    controlled(PAULI_X, 4),
    ITSELF,
  ),
} satisfies Record<string, GateDefinition>;

export type GateName = keyof typeof TABLE;

/** The one table behind the checker, hover, inverses, simulation, export and the reference. */
export const GATES: Readonly<Record<GateName, GateDefinition>> = TABLE;

export const GATE_NAMES = Object.keys(TABLE) as readonly GateName[];

export function isGateName(name: string): name is GateName {
  return Object.hasOwn(TABLE, name);
}

function fixed(
  summary: string,
  qubits: readonly string[],
  libraries: readonly GateLibrary[],
  matrix: ComplexMatrix,
  inverse?: Inverse,
): GateDefinition {
  return { summary, params: [], qubits, libraries, matrix: () => matrix, inverse };
}

function angled(
  summary: string,
  param: string,
  qubits: readonly string[],
  libraries: readonly GateLibrary[],
  matrix: (angle: number) => ComplexMatrix,
): GateDefinition {
  return {
    summary,
    params: [param],
    qubits,
    libraries,
    matrix: ([angle]) => matrix(angle),
    inverse: NEGATED,
  };
}

function euler(
  summary: string,
  qubits: readonly string[],
  libraries: readonly GateLibrary[],
  matrix: (theta: number, phi: number, lambda: number) => ComplexMatrix,
): GateDefinition {
  return {
    summary,
    params: EULER,
    qubits,
    libraries,
    matrix: ([theta, phi, lambda]) => matrix(theta, phi, lambda),
    inverse: REVERSED_EULER,
  };
}

/** `stdgates.inc` gives `u2` and `u3` the phase that makes their determinant 1. */
function specialEulerRotation(theta: number, phi: number, lambda: number): ComplexMatrix {
  return withPhase(eulerRotation(theta, phi, lambda), -(phi + lambda) / 2);
}

function controlledPhase(lambda: number): ComplexMatrix {
  return controlled(phaseShift(lambda));
}

function controlledRotation(pauli: ComplexMatrix): (theta: number) => ComplexMatrix {
  return (theta) => controlled(rotation(pauli, theta));
}
