import { describe, expect, it } from 'vitest';
import { type Gate, gate, gateKey, gateMatrix, invertGate } from '../../server/src/circuit/circuit';
import { GATE_NAMES, GATES } from '../../server/src/circuit/gates';
import {
  controlUnitary,
  invertUnitary,
  raiseUnitary,
  type Unitary,
} from '../../server/src/circuit/modifiers';
import {
  adjoint,
  type ComplexMatrix,
  distance,
  identity,
  multiply,
  phaseDiagonal,
  product,
  withPhase,
} from '../../server/src/numerics/complexMatrix';
import { unitaryPower } from '../../server/src/numerics/eigen';
import { seededRandom } from '../../server/src/numerics/random';
import { pick, randomCircuit, randomGate } from '../support/randomCircuits';
import { multiplyOn } from '../support/referenceSimulator';

const { PI } = Math;

const of = (...steps: Gate[]): Unitary => ({ steps, phase: 0 });
const first = (count: number) => Array.from({ length: count }, (_, index) => index);

function matrixOf({ steps, phase }: Unitary, width: number): ComplexMatrix {
  const gates = steps.filter((step) => step.kind === 'gate');
  const apply = (total: ComplexMatrix, step: Gate) =>
    multiplyOn(gateMatrix(step), step.qubits, total);
  return withPhase(gates.reduce(apply, identity(2 ** width)), phase);
}

/** With the controls as the highest qubits, the target is one block on the diagonal. */
function controlledMatrix(target: ComplexMatrix, states: boolean[]): ComplexMatrix {
  const result = identity(target.size << states.length);
  const start = target.size * states.reduce((sum, state, at) => sum + (+state << at), 0);
  target.re.forEach((re, index) => {
    const to =
      (start + Math.floor(index / target.size)) * result.size + start + (index % target.size);
    result.re[to] = re;
    result.im[to] = target.im[index];
  });
  return result;
}

const control = (unitary: Unitary, width: number, states: boolean[]) =>
  controlUnitary(
    unitary,
    states.map((_, index) => width + index),
    states,
  );

const randomBlock = (seed: number, width: number, gates: number) =>
  randomCircuit(seed, width, gates).operations as Gate[];

describe('a control', () => {
  const STATES = [[true], [false], [true, true], [false, true], [false, false]];

  it.each(GATE_NAMES)('keeps %s one gate, with its phase', (name) => {
    const width = GATES[name].qubits.length;
    const plain = { ...randomGate(seededRandom(3), name, width), line: 7 };
    for (const sample of [plain, invertGate(plain), invertGate({ ...plain, power: 0.3 })]) {
      for (const states of STATES) {
        const result = control(of(sample), width, states);
        expect(result).toMatchObject({ steps: [{ line: 7 }], phase: 0 });
        const expected = controlledMatrix(matrixOf(of(sample), width), states);
        expect(distance(matrixOf(result, width + states.length), expected)).toBeLessThan(1e-12);
      }
    }
  });

  it.each(GATE_NAMES)('gives the same for %s one by one as together', (name) => {
    const sample = of(randomGate(seededRandom(4), name, 5));
    for (const states of [...STATES.slice(2), [true, false], [true, true, true]]) {
      const stepwise = states.reduceRight(
        (inner, state, index) => controlUnitary(inner, [5 + index], [state]),
        sample,
      );
      expect(stepwise).toEqual(control(sample, 5, states));
    }
  });

  it.each([
    [gate('x', [0]), gate('cx', [9, 0])],
    [gate('CX', [0, 1]), gate('ccx', [9, 0, 1])],
    [gate('c3x', [0, 1, 2, 3]), gate('c4x', [9, 0, 1, 2, 3])],
    [gate('rz', [0], [1]), gate('crz', [9, 0], [1])],
    [gate('t', [0]), gate('cp', [9, 0], [PI / 4])],
    [gate('swap', [0, 1]), gate('cswap', [9, 0, 1])],
    [gate('U', [0], [1, 2, 3]), gate('cu', [9, 0], [1, 2, 3, 0.5])],
    [gate('cz', [0, 1]), { ...gate('z', [9, 0, 1]), controls: [true, true] }],
  ])("names the table's gate where there is one: %#", (target, expected) => {
    expect(controlUnitary(of(target), [9], [true]).steps).toStrictEqual([expected]);
  });

  it.each([...STATES, [true, false], [false, false, false]])(
    'shows a phase: %s %s',
    (...states) => {
      const unitary = { steps: [{ ...gate('h', [0]), line: 4 }], phase: 0.9 };
      const result = control(unitary, 1, states);
      const expected = controlledMatrix(matrixOf(unitary, 1), states);
      expect(distance(matrixOf(result, 1 + states.length), expected)).toBeLessThan(1e-14);
      expect(new Set(result.steps.map(({ line }) => line))).toEqual(new Set([4]));
    },
  );
});

describe('a whole power', () => {
  const barrier = { kind: 'barrier', qubits: [0] } as const;
  const unitary = { steps: [gate('s', [0]), barrier, gate('h', [0])], phase: 0.25 };
  const inverse = [gate('h', [0]), barrier, gate('sdg', [0])];

  it('repeats the steps or their inverse', () => {
    expect(invertUnitary(unitary)).toEqual({ steps: inverse, phase: -0.25 });
    expect(raiseUnitary(unitary, -2)).toEqual({ steps: [...inverse, ...inverse], phase: -0.5 });
    expect(raiseUnitary(unitary, 0)).toEqual({ steps: [], phase: 0 });
  });

  it.each([1e12, NaN, Infinity])('refuses %d', (exponent) => {
    expect(() => raiseUnitary(unitary, exponent)).toThrow(
      expect.objectContaining({ code: 'cannot-run' }),
    );
  });
});

describe('a fractional power of one gate', () => {
  it.each([
    [gate('z', [0]), 0.5, gate('s', [0])],
    [gate('z', [0]), -0.25, gate('tdg', [0])],
    [gate('x', [0]), 0.5, gate('sx', [0])],
    [gate('x', [0]), 1.5, gate('sxdg', [0])],
    [gate('cx', [1, 0]), 0.5, gate('csx', [1, 0])],
    [gate('cz', [1, 0]), 0.5, gate('cp', [1, 0], [PI / 2])],
    [gate('rz', [0], [0.7]), 0.5, gate('rz', [0], [0.35])],
    [gate('rz', [0], [3 * PI]), 0.5, gate('rz', [0], [expect.closeTo(-PI / 2, 14)])],
    [gate('p', [0], [-PI]), 0.5, gate('p', [0], [PI / 2])],
    [gate('h', [0]), 0.3, { ...gate('h', [0]), power: 0.3 }],
    [gate('swap', [0, 1]), -0.5, { ...gate('swap', [0, 1]), power: 0.5, inverted: true }],
  ])('has the expected name: %#', (base, exponent, expected) => {
    expect(raiseUnitary(of({ ...base, line: 2 }), exponent)).toEqual(of({ ...expected, line: 2 }));
  });

  it('takes −1 as +π after an inverse, and counts the phase', () => {
    expect(raiseUnitary(invertUnitary(of(gate('x', [0]))), 0.5)).toEqual(of(gate('sx', [0])));
    expect(raiseUnitary({ steps: [], phase: -PI }, 0.5).phase).toBeCloseTo(PI / 2, 14);
    const root = raiseUnitary({ steps: [gate('z', [0])], phase: PI }, 0.5);
    expect(distance(matrixOf(root, 1), phaseDiagonal([PI / 2, 0]))).toBeLessThan(1e-14);
  });

  it.each(GATE_NAMES)('keeps %s one gate', (name) => {
    const width = GATES[name].qubits.length;
    const random = seededRandom(5);
    for (const exponent of [0.5, -1 / 3, 2.7]) {
      const plain = randomGate(random, name, width);
      for (const base of [plain, invertGate(plain)]) {
        const result = raiseUnitary(of(base), exponent);
        expect(result).toMatchObject({ steps: { length: 1 }, phase: 0 });
        const expected = unitaryPower(matrixOf(of(base), width), exponent);
        expect(distance(matrixOf(result, width), expected)).toBeLessThan(1e-11);
      }
    }
  });

  it('needs no matrix of the controls', () => {
    const states = first(60).map((index) => index % 2 === 0);
    const result = raiseUnitary(control(of(gate('x', [0])), 1, states), 0.5);
    expect(result.steps).toMatchObject([{ name: 'sx', controls: states }]);
  });
});

describe('a fractional power of several gates', () => {
  it.each([
    [1, 1],
    [2, 9],
    [3, 62],
    [4, 298],
    [6, 5354],
  ])('on %i qubits is the principal one, in at most %i gates', (width, most) => {
    for (let seed = 0; seed < (width < 4 ? 20 : 1); seed++) {
      // A unitary whose eigenvectors and eigenvalues are known.
      const random = seededRandom(seed);
      const basis = of(...randomBlock(seed, width, 12 * width));
      const angles = first(width).map(() => pick(random, [PI, PI / 2, 7 * random()]));
      const shifts = angles.map((angle, qubit) => gate('p', [qubit], [angle]));
      const steps = [...invertUnitary(basis).steps, ...shifts, ...basis.steps];
      const phase = pick(random, [0, PI, 2]);
      const phases = first(2 ** width).map((state) => {
        const total = angles.reduce((sum, angle, at) => sum + ((state >> at) & 1) * angle, phase);
        return total - 2 * PI * Math.ceil(total / (2 * PI) - 0.5 - 1e-9);
      });
      const vectors = matrixOf(basis, width);
      const raised = phaseDiagonal(phases.map((each) => 0.37 * each));
      const result = raiseUnitary({ steps, phase }, 0.37);
      expect(result.steps.length).toBeLessThanOrEqual(most);
      const expected = product(vectors, raised, adjoint(vectors));
      expect(distance(matrixOf(result, width), expected)).toBeLessThan(1e-10);
    }
  });

  it('squares to the block, however degenerate that is', () => {
    for (let seed = 0; seed < 400; seed++) {
      const width = 2 + (seed % 3);
      const names = ['x', 'h', 's', 'cx', 'cz', 'swap', 'ccx'] as const;
      const block = of(...(randomCircuit(seed, width, 2 + (seed % 7), names).operations as Gate[]));
      const root = matrixOf(raiseUnitary(block, 0.5), width);
      expect(distance(multiply(root, root), matrixOf(block, width)), `${seed}`).toBeLessThan(1e-10);
    }
  });

  it('finds the one gate that it is', () => {
    const cx = { ...gate('cx', [4, 2]), line: 3 };
    const { steps } = raiseUnitary(of(cx, gate('rz', [2], [0.8]), cx), 0.5);
    expect(steps).toMatchObject([{ name: 'rzz', params: [expect.closeTo(0.4, 14)], line: 3 }]);
  });

  it('refuses a block that is too wide or too long', () => {
    const wide = first(7).map((qubit) => ({ ...gate('h', [qubit]), line: 5 }));
    const long = first(5000).map((index) => wide[index % 6]);
    for (const [steps, message] of [
      [wide, /6 qubits.* 7/],
      [long, /4096 gates.* 5000/],
    ] as const) {
      expect(() => raiseUnitary(of(...steps), 0.5)).toThrow(
        expect.objectContaining({
          code: 'cannot-run',
          line: 5,
          message: expect.stringMatching(message),
        }),
      );
    }
  });
});

it('composes any chain of modifiers as the matrices do', () => {
  for (let seed = 0; seed < 400; seed++) {
    const random = seededRandom(seed);
    let width = 1 + (seed % 2);
    let unitary: Unitary = {
      steps: randomBlock(seed, width, pick(random, [0, 1, 1, 1, 2])),
      phase: pick(random, [0, 0, PI, -2.5]),
    };
    let expected = matrixOf(unitary, width);
    for (let step = 0; step < 4; step++) {
      const choice = pick(random, [true, false, -1, 2, 0.5, -0.5, 1.5, 1 / 3]);
      if (typeof choice === 'number') {
        unitary = raiseUnitary(unitary, choice);
        expected = unitaryPower(expected, choice);
      } else if (width < 4) {
        unitary = control(unitary, width++, [choice]);
        expected = controlledMatrix(expected, [choice]);
      }
    }
    expect(distance(matrixOf(unitary, width), expected), `${seed}`).toBeLessThan(1e-9);
  }
});

it('keys gates by all but their qubits', () => {
  const plain = gate('rx', [0], [1]);
  const changes = [
    {},
    { name: 'ry' },
    { params: [2] },
    { power: 0.5 },
    { power: 0.5, inverted: true },
    { controls: [true] },
    { controls: [false] },
  ] as const;
  expect(new Set(changes.map((change) => gateKey({ ...plain, ...change }))).size).toBe(7);
  expect(gateKey({ ...plain, qubits: [3], line: 2, inserted: true })).toBe(gateKey(plain));
});
