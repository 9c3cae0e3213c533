import { describe, expect, it } from 'vitest';
import { type Gate, gate, gateMatrix, invertGate } from '../../server/src/circuit/circuit';
import { GATE_NAMES, type GateName, GATES } from '../../server/src/circuit/gates';
import { adjoint, identity, multiply, withPhase } from '../../server/src/numerics/complexMatrix';
import { seededRandom } from '../../server/src/numerics/random';
import { randomGate } from '../support/randomCircuits';
import { type Matrix, multiplyOn } from '../support/referenceSimulator';

const { PI } = Math;
const [THETA, PHI, LAMBDA, GAMMA] = [0.7, -1.9, 2.6, 0.4];

function expectSame(actual: Matrix, expected: Matrix) {
  expect(actual.size).toBe(expected.size);
  const errors = actual.re.map((re, i) =>
    Math.hypot(re - expected.re[i], actual.im[i] - expected.im[i]),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-13);
}

function matrixOf(name: GateName, params: readonly number[] = []): Matrix {
  return GATES[name].matrix(params);
}

/** The unitary of the gates, on as many qubits as the named gate has. */
function unitaryLike(name: GateName, gates: readonly Gate[]): Matrix {
  return gates.reduce(
    (total, one) => multiplyOn(gateMatrix(one), one.qubits, total),
    identity(2 ** GATES[name].qubits.length),
  );
}

/** `U` as the OpenQASM 3 specification writes it, in sums of exponentials. */
function specifiedU(theta: number, phi: number, lambda: number): Matrix {
  // Each entry is exp(i·phase)·(1 + sign·exp(iθ))/2.
  const entries = [
    [0, 1],
    [lambda - PI / 2, -1],
    [phi + PI / 2, -1],
    [phi + lambda, 1],
  ];
  const part = (wave: (angle: number) => number) =>
    Float64Array.from(entries, ([phase, sign]) => (wave(phase) + sign * wave(phase + theta)) / 2);
  return { size: 2, re: part(Math.cos), im: part(Math.sin) };
}

/** The matrix with a new first qubit that controls it. */
function withControl(target: Matrix): Matrix {
  const result = identity(2 * target.size);
  target.re.forEach((re, index) => {
    const row = 2 * Math.floor(index / target.size) + 1;
    const column = 2 * (index % target.size) + 1;
    result.re[row * result.size + column] = re;
    result.im[row * result.size + column] = target.im[index];
  });
  return result;
}

describe.each(GATE_NAMES)('%s', (name) => {
  const width = GATES[name].qubits.length;
  const sample = randomGate(seededRandom(GATE_NAMES.indexOf(name)), name, width);
  const matrix = gateMatrix(sample);

  it('is unitary', () => {
    expectSame(multiply(adjoint(matrix), matrix), identity(2 ** width));
  });

  it('has an exact inverse, phase included, whose inverse is the gate', () => {
    const inverse = invertGate(sample);
    expect(inverse.qubits).toEqual(sample.qubits);
    expectSame(gateMatrix(inverse), adjoint(matrix));
    expectSame(gateMatrix(invertGate(inverse)), matrix);
  });
});

describe('the phases of OpenQASM 3', () => {
  // The gate, its parameters, and the angles of U and the global phase that stdgates.inc gives it.
  const SINGLE: [GateName, number[], [number, number, number], number][] = [
    ['U', [THETA, PHI, LAMBDA], [THETA, PHI, LAMBDA], 0],
    ['id', [], [0, 0, 0], 0],
    ['x', [], [PI, 0, PI], -PI / 2],
    ['y', [], [PI, PI / 2, PI / 2], -PI / 2],
    ['z', [], [0, 0, PI], 0],
    ['h', [], [PI / 2, 0, PI], -PI / 4],
    ['s', [], [0, 0, PI / 2], 0],
    ['sdg', [], [0, 0, -PI / 2], 0],
    ['t', [], [0, 0, PI / 4], 0],
    ['tdg', [], [0, 0, -PI / 4], 0],
    ['sx', [], [PI / 2, -PI / 2, PI / 2], 0],
    ['rx', [THETA], [THETA, -PI / 2, PI / 2], -THETA / 2],
    ['ry', [THETA], [THETA, 0, 0], -THETA / 2],
    ['rz', [LAMBDA], [0, 0, LAMBDA], -LAMBDA / 2],
    ['p', [LAMBDA], [0, 0, LAMBDA], 0],
    ['phase', [LAMBDA], [0, 0, LAMBDA], 0],
    ['u1', [LAMBDA], [0, 0, LAMBDA], 0],
    ['u2', [PHI, LAMBDA], [PI / 2, PHI, LAMBDA], -(PHI + LAMBDA + PI / 2) / 2],
    ['u3', [THETA, PHI, LAMBDA], [THETA, PHI, LAMBDA], -(PHI + LAMBDA + THETA) / 2],
  ];

  it.each(SINGLE)('hold for %s', (name, params, angles, phase) => {
    expectSame(matrixOf(name, params), withPhase(specifiedU(...angles), phase));
  });

  it('hold for cu', () => {
    expectSame(
      matrixOf('cu', [THETA, PHI, LAMBDA, GAMMA]),
      withControl(withPhase(specifiedU(THETA, PHI, LAMBDA), GAMMA - THETA / 2)),
    );
  });
});

describe('controlled gates', () => {
  const TARGETS: [GateName, GateName, number][] = [
    ['CX', 'x', 1],
    ['cx', 'x', 1],
    ['cy', 'y', 1],
    ['cz', 'z', 1],
    ['ch', 'h', 1],
    ['csx', 'sx', 1],
    ['cp', 'p', 1],
    ['cphase', 'p', 1],
    ['cu1', 'p', 1],
    ['crx', 'rx', 1],
    ['cry', 'ry', 1],
    ['crz', 'rz', 1],
    ['cu3', 'u', 1],
    ['cswap', 'swap', 1],
    ['ccx', 'x', 2],
    ['c3x', 'x', 3],
    ['c3sqrtx', 'sx', 3],
    ['c4x', 'x', 4],
  ];

  it.each(TARGETS)('%s is %s with %i leading controls', (name, target, controls) => {
    const params = [THETA, PHI, LAMBDA].slice(0, GATES[name].params.length);
    let expected = matrixOf(target, params);
    for (let added = 0; added < controls; added++) expected = withControl(expected);
    expectSame(matrixOf(name, params), expected);
  });
});

describe('textbook decompositions', () => {
  /** Gates without parameters, each a name and the digits of its qubits: `cx:01`. */
  const sequence = (text: string): Gate[] =>
    text.split(' ').map((word) => {
      const [name, qubits] = word.split(':');
      return gate(name as GateName, [...qubits].map(Number));
    });
  const parityRotation = [gate('cx', [0, 1]), gate('rz', [1], [THETA]), gate('cx', [0, 1])];
  const hadamards = sequence('h:0 h:1');

  const DECOMPOSITIONS: [GateName, number[], Gate[]][] = [
    ['u0', [3], []],
    ['x', [], sequence('sx:0 sx:0')],
    ['sxdg', [], sequence('h:0 sdg:0 h:0')],
    [
      'u',
      [THETA, PHI, LAMBDA],
      [gate('p', [0], [LAMBDA]), gate('ry', [0], [THETA]), gate('p', [0], [PHI])],
    ],
    ['swap', [], sequence('cx:01 cx:10 cx:01')],
    ['rzz', [THETA], parityRotation],
    ['rxx', [THETA], [...hadamards, ...parityRotation, ...hadamards]],
    ['ccx', [], sequence('csx:12 cx:01 csx:12 cx:12 cx:01 csx:02')],
    ['rccx', [], sequence('h:2 t:2 cx:12 tdg:2 cx:02 t:2 cx:12 tdg:2 h:2')],
    [
      'rc3x',
      [],
      sequence(
        'h:3 t:3 cx:23 tdg:3 h:3 cx:03 t:3 cx:13 tdg:3 cx:03 t:3 cx:13 tdg:3 h:3 t:3 cx:23 tdg:3 h:3',
      ),
    ],
  ];

  it.each(DECOMPOSITIONS)('give %s', (name, params, gates) => {
    expectSame(matrixOf(name, params), unitaryLike(name, gates));
  });
});
