import { describe, expect, it } from 'vitest';
import {
  add,
  adjoint,
  type ComplexMatrix,
  distance,
  fromRows,
  identity,
  multiply,
  phaseDiagonal,
  product,
  transpose,
  zeros,
} from '../../server/src/numerics/complexMatrix';
import { diagonaliseUnitary, principalAngle } from '../../server/src/numerics/eigen';
import { polarFactor } from '../../server/src/numerics/polar';
import { type Random, seededRandom } from '../../server/src/numerics/random';
import { pick } from '../support/randomCircuits';

const { PI } = Math;

/** A product of reflections 1 − 2·v·v†. */
function randomUnitary(random: Random, size: number, isReal = false): ComplexMatrix {
  let result = identity(size);
  for (let count = 0; count < size; count++) {
    const row = zeros(size);
    for (let at = 0; at < size; at++) {
      row.re[at] = random() - 0.5;
      row.im[at] = isReal ? 0 : random() - 0.5;
    }
    const squaredLength = multiply(row, adjoint(row)).re[0];
    result = multiply(result, add(identity(size), multiply(adjoint(row), row), -2 / squaredLength));
  }
  return result;
}

function expectSpectrum(matrix: ComplexMatrix, expected: number[], isSymmetric = false) {
  const { vectors, phases } = diagonaliseUnitary(matrix, isSymmetric);
  const sorted = expected.toSorted((a, b) => a - b).map((phase) => expect.closeTo(phase, 12));
  expect(phases.toSorted((a, b) => a - b)).toEqual(sorted);
  expect(distance(product(vectors, phaseDiagonal(phases), adjoint(vectors)), matrix)).toBeLessThan(
    1e-13,
  );
  if (isSymmetric) expect(vectors.im.every((im) => im === 0)).toBe(true);
}

describe('the spectrum of a unitary', () => {
  it('is found where eigenvalues repeat, nearly repeat or mirror each other', () => {
    const choices = [PI, 0, 1e-7, 1e-11, 0.5, 1.5, 1.5 + 1e-8, 1, 1 + 1e-6, 1 - PI, -2];
    for (let seed = 0; seed < 200; seed++) {
      const random = seededRandom(seed);
      const phases = Array.from({ length: 2 + (seed % 9) }, () => pick(random, choices));
      const isSymmetric = seed % 2 === 0;
      const basis = randomUnitary(random, phases.length, isSymmetric);
      const inverse = isSymmetric ? transpose(basis) : adjoint(basis);
      expectSpectrum(product(basis, phaseDiagonal(phases), inverse), phases, isSymmetric);
    }
  });

  it('is the roots of unity for a cyclic permutation', () => {
    const places = [0, 1, 2, 3, 4, 5, 6, 7];
    const shift = fromRows(
      places.map((row) => places.map((column) => +((row + 1) % 8 === column))),
    );
    expectSpectrum(
      shift,
      places.map((place) => ((place - 3) * PI) / 4),
    );
  });

  it('has −1 at +π', () => {
    for (const angle of [PI, -PI, 1e-13 - PI, 3 * PI, -101 * PI]) {
      expect(principalAngle(angle)).toBeCloseTo(PI, 12);
    }
    expect(principalAngle(1e-8 - PI)).toBe(1e-8 - PI);
  });
});

it('finds a polar factor, of a singular matrix too', () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed);
    const size = 2 + (seed % 7);
    const values = zeros(size);
    for (let at = 0; at < size; at++)
      values.re[at * (size + 1)] = pick(random, [0, 1e-13, 1e-8, 0.3, 1]);
    const left = randomUnitary(random, size);
    const matrix = product(left, values, randomUnitary(random, size));
    const factor = polarFactor(matrix);
    expect(distance(multiply(factor, adjoint(factor)), identity(size))).toBeLessThan(1e-13);
    expect(distance(product(left, values, adjoint(left), factor), matrix)).toBeLessThan(1e-13);
  }
});
