// A density-matrix simulator that is plain on purpose: the yardstick for the fast engines. It
// shares only the gates' unitaries with them, and applies noise as Kraus operators.
import {
  type Circuit,
  type Gate,
  gateMatrix,
  type Operation,
} from '../../server/src/circuit/circuit';
import type { Probe } from '../../server/src/circuit/executor';
import type { Factor, Product } from '../../server/src/circuit/observable';
import type { Channel, NoiseModel } from '../../server/src/noise/model';

/** Entry (r, c) is at `r * size + c`, and qubit 0 is the least significant bit of r and c. */
export interface Matrix {
  readonly size: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

const OPERATORS: Record<Factor['operator'] | 'I', Matrix> = {
  I: twoByTwo([1, 0, 0, 1]),
  X: twoByTwo([0, 1, 1, 0]),
  Y: twoByTwo([0, 0, 0, 0], [0, -1, 1, 0]),
  Z: twoByTwo([1, 0, 0, -1]),
  0: twoByTwo([1, 0, 0, 0]),
  1: twoByTwo([0, 0, 0, 1]),
};

/**
 * For each record of bits, the density matrix times the chance of that record. Character i of a
 * record is bit i.
 */
type Ensemble = ReadonlyMap<string, Matrix>;

/** The same for all gates, or for each its own. */
type Noise = NoiseModel | ((gate: Gate) => NoiseModel);

/** The qubits' density matrix, whatever the bits hold. Practical up to about 9 qubits. */
export function referenceState(circuit: Circuit, noise: NoiseModel): Matrix {
  return [...finalEnsemble(circuit, noise).values()].reduce((a, b) => combine(1, a, 1, b));
}

/** Products may name the wires of bits. */
export function referenceValues(
  circuit: Circuit,
  noise: Noise,
  products: readonly Product[],
): number[] {
  const ensemble = finalEnsemble(circuit, noise);
  return products.map((product) =>
    expectation(
      ensemble,
      circuit,
      product.map(({ qubit, operator }) => [qubit, OPERATORS[operator]]),
    ),
  );
}

/** Like `referenceProbabilities`, for probes that may name the wires of bits. */
export function referenceOutcomes(
  circuit: Circuit,
  noise: NoiseModel,
  probes: readonly Probe[],
): number[] {
  const ensemble = finalEnsemble(circuit, noise);
  return Array.from({ length: 2 ** probes.length }, (_, outcome) =>
    expectation(
      ensemble,
      circuit,
      probes.map(({ qubit, axis }, i) => [
        qubit,
        combine(0.5, OPERATORS.I, (outcome >> i) & 1 ? -0.5 : 0.5, OPERATORS[axis]),
      ]),
    ),
  );
}

/** The chance of each outcome. Bit i of an index is the outcome of `probes[i]`. */
export function referenceProbabilities(state: Matrix, probes: readonly Probe[]): number[] {
  if (probes.length === 0) return [trace(state)];
  const { qubit, axis } = probes[probes.length - 1];
  return [0.5, -0.5].flatMap((sign) => {
    const projector = combine(0.5, OPERATORS.I, sign, OPERATORS[axis]);
    return referenceProbabilities(multiplyOn(projector, [qubit], state), probes.slice(0, -1));
  });
}

function expectation(
  ensemble: Ensemble,
  { qubits }: Circuit,
  factors: readonly (readonly [wire: number, operator: Matrix])[],
): number {
  let sum = 0;
  for (const [record, state] of ensemble) {
    let image = state;
    let weight = 1;
    for (const [wire, operator] of factors) {
      if (wire < qubits) image = multiplyOn(operator, [wire], image);
      else weight *= operator.re[record[wire - qubits] === '1' ? 3 : 0];
    }
    sum += weight * trace(image);
  }
  return sum;
}

function finalEnsemble(circuit: Circuit, noise: Noise): Ensemble {
  const state = empty(2 ** circuit.qubits);
  state.re[0] = 1;
  return evolve(new Map([['0'.repeat(circuit.bits), state]]), circuit.operations, noise);
}

function evolve(start: Ensemble, operations: readonly Operation[], noise: Noise): Ensemble {
  return operations.reduce((ensemble, operation) => {
    const next = new Map<string, Matrix>();
    for (const [record, state] of ensemble) {
      for (const [after, part] of applyOperation(record, state, operation, noise)) {
        const known = next.get(after);
        next.set(after, known ? combine(1, known, 1, part) : part);
      }
    }
    return next;
  }, start);
}

function applyOperation(
  record: string,
  state: Matrix,
  operation: Operation,
  noise: Noise,
): Iterable<readonly [record: string, state: Matrix]> {
  switch (operation.kind) {
    case 'barrier':
    case 'delay':
      return [[record, state]];
    case 'gate': {
      let image = applyKraus(state, [gateMatrix(operation)], operation.qubits);
      const { channels } = typeof noise === 'function' ? noise(operation) : noise;
      for (const channel of channels) image = applyChannel(image, channel, operation);
      return [[record, image]];
    }
    case 'reset':
      return [
        [record, applyKraus(state, [OPERATORS[0], twoByTwo([0, 1, 0, 0])], [operation.qubit])],
      ];
    case 'measure': {
      const { qubit, bit } = operation;
      return (['0', '1'] as const).map((outcome) => [
        bit === undefined ? record : record.slice(0, bit) + outcome + record.slice(bit + 1),
        applyKraus(state, [OPERATORS[outcome]], [qubit]),
      ]);
    }
    case 'branch': {
      const { condition, whenTrue, whenFalse } = operation;
      const digits = condition.bits.map((bit) => record[bit]).reverse();
      const block = condition.values.includes(digits.join('')) ? whenTrue : whenFalse;
      return evolve(new Map([[record, state]]), block, noise);
    }
  }
}

function applyChannel(state: Matrix, { kind, params }: Channel, gate: Gate): Matrix {
  const { qubits } = gate;
  const undone = () => applyKraus(state, [dagger(gateMatrix(gate))], qubits);
  const onEachQubit = (kraus: readonly Matrix[]) =>
    qubits.reduce((current, qubit) => applyKraus(current, kraus, [qubit]), state);
  switch (kind) {
    case 'depolarizing': {
      const strength = qubits.length === 1 ? params[0] : 1 - (1 - params[1]) ** (qubits.length - 1);
      // A uniformly random Pauli on each qubit leaves them fully mixed.
      const { I, X, Y, Z } = OPERATORS;
      const mixed = onEachQubit([I, X, Y, Z].map((pauli) => combine(0.5, pauli, 0, pauli)));
      return combine(1 - strength, state, strength, mixed);
    }
    case 'amplitude-damping':
      return onEachQubit([
        twoByTwo([1, 0, 0, Math.sqrt(1 - params[0])]),
        twoByTwo([0, Math.sqrt(params[0]), 0, 0]),
      ]);
    case 'over-rotation':
      return applyKraus(undone(), [stretched(gate, 1 + params[0])], qubits);
    case 'angle-jitter':
      return hasAngles(gate) ? jittered(undone(), gate, params[0], 0) : state;
  }
}

function hasAngles({ name, params, power }: Gate) {
  return params.length > 0 && name !== 'u0' && power === undefined;
}

function stretched(gate: Gate, stretch: number): Matrix {
  const exponent = (gate.power ?? 1) * stretch;
  if (hasAngles(gate) && gate.name !== 'u2') {
    return gateMatrix({ ...gate, params: gate.params.map((angle) => stretch * angle) });
  }
  if (gate.params.length > 0) return gateMatrix({ ...gate, power: exponent });
  const raised = fixedPower(gateMatrix({ ...gate, power: undefined, inverted: false }), exponent);
  return gate.inverted ? dagger(raised) : raised;
}

/** The eighth power of every fixed gate is 1, so any power is a polynomial in it of degree 7. */
function fixedPower(unitary: Matrix, exponent: number): Matrix {
  const { size } = unitary;
  const qubits = Array.from({ length: Math.log2(size) }, (_, qubit) => qubit);
  const result = empty(size);
  let term = unitary;
  for (let degree = 1; degree <= 8; degree++, term = multiplyOn(unitary, qubits, term)) {
    for (let root = -3; root <= 4; root++) {
      const angle = (Math.PI / 4) * root * (exponent - degree);
      const [cos, sin] = [Math.cos(angle) / 8, Math.sin(angle) / 8];
      for (let index = 0; index < size * size; index++) {
        result.re[index] += cos * term.re[index] - sin * term.im[index];
        result.im[index] += cos * term.im[index] + sin * term.re[index];
      }
    }
  }
  return result;
}

/**
 * The gate with noise on its angles from `place` on. Five points around an angle's period of 4π
 * give its Fourier series, whose term of frequency f the noise shrinks by exp(−f²·variance/2).
 */
function jittered(state: Matrix, gate: Gate, variance: number, place: number): Matrix {
  if (place === gate.params.length) return applyKraus(state, [gateMatrix(gate)], gate.qubits);
  let mean = empty(state.size);
  for (let point = 0; point < 5; point++) {
    const shift = (4 * Math.PI * point) / 5;
    const waves = [-1, -0.5, 0, 0.5, 1].map(
      (frequency) => Math.cos(frequency * shift) * Math.exp((-(frequency ** 2) * variance) / 2),
    );
    const shifted = { ...gate, params: gate.params.with(place, gate.params[place] + shift) };
    const weight = waves.reduce((sum, wave) => sum + wave) / 5;
    mean = combine(1, mean, weight, jittered(state, shifted, variance, place + 1));
  }
  return mean;
}

/** Σ KρK†, where KρK† = K(Kρ)† because ρ is Hermitian. */
function applyKraus(state: Matrix, kraus: readonly Matrix[], qubits: readonly number[]): Matrix {
  return kraus
    .map((operator) => multiplyOn(operator, qubits, dagger(multiplyOn(operator, qubits, state))))
    .reduce((sum, term) => combine(1, sum, 1, term));
}

/** The operator, acting on the given qubits, times the matrix. */
export function multiplyOn(operator: Matrix, qubits: readonly number[], matrix: Matrix): Matrix {
  const { size } = matrix;
  const result = empty(size);
  for (let row = 0; row < size; row++) {
    const localRow = qubits.reduce((sum, qubit, i) => sum | (((row >> qubit) & 1) << i), 0);
    for (let local = 0; local < operator.size; local++) {
      const re = operator.re[localRow * operator.size + local];
      const im = operator.im[localRow * operator.size + local];
      if (re === 0 && im === 0) continue;
      const inner = qubits.reduce(
        (index, qubit, i) => (index & ~(1 << qubit)) | (((local >> i) & 1) << qubit),
        row,
      );
      for (let column = 0; column < size; column++) {
        const at = inner * size + column;
        result.re[row * size + column] += re * matrix.re[at] - im * matrix.im[at];
        result.im[row * size + column] += re * matrix.im[at] + im * matrix.re[at];
      }
    }
  }
  return result;
}

function dagger({ size, re, im }: Matrix): Matrix {
  const result = empty(size);
  for (let index = 0; index < size * size; index++) {
    const mirrored = (index % size) * size + Math.floor(index / size);
    result.re[index] = re[mirrored];
    result.im[index] = -im[mirrored];
  }
  return result;
}

function combine(weightA: number, a: Matrix, weightB: number, b: Matrix): Matrix {
  const result = empty(a.size);
  for (let index = 0; index < a.re.length; index++) {
    result.re[index] = weightA * a.re[index] + weightB * b.re[index];
    result.im[index] = weightA * a.im[index] + weightB * b.im[index];
  }
  return result;
}

function trace({ size, re }: Matrix): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += re[i * size + i];
  return sum;
}

function empty(size: number): Matrix {
  return { size, re: new Float64Array(size * size), im: new Float64Array(size * size) };
}

function twoByTwo(re: readonly number[], im: readonly number[] = [0, 0, 0, 0]): Matrix {
  return { size: 2, re: Float64Array.from(re), im: Float64Array.from(im) };
}
