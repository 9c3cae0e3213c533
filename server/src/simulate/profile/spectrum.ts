// An observable as a weighted sum of projectors on product states, up to a constant.
import { gate } from '../../circuit/circuit';
import { type Axis, type Factor, isProjector, type Term } from '../../circuit/observable';
import { sum } from '../../numerics/vector';
import { type Cone, fuse } from './cone';
import { maskOf, type Unitary, unitaryOf } from './unitaries';

/** The terms that are diagonal in one product basis. */
export interface Spectrum {
  /** They take the computational basis to that one. */
  readonly rotations: readonly Unitary[];
  /** Basis states, each with its weight. */
  readonly states: readonly (readonly [state: number, weight: number])[];
}

/** Listing more would take longer than planning may. */
const MOST_LISTED = 2 ** 18;

const ROTATIONS = { X: ['h'], Y: ['h', 's'], Z: [] } as const;

/** Undefined where the states are too many. */
export function spectraOf({ width, terms }: Cone): Spectrum[] | undefined {
  if (sum(terms.map((term) => rankOf(term, width))) > MOST_LISTED) return undefined;
  const groups: { axes: Map<number, Axis>; terms: Term[] }[] = [];
  for (const term of terms) {
    let group = groups.find(({ axes }) =>
      term.product.every((factor) => (axes.get(factor.qubit) ?? axisOf(factor)) === axisOf(factor)),
    );
    if (!group) groups.push((group = { axes: new Map(), terms: [] }));
    group.terms.push(term);
    for (const factor of term.product) group.axes.set(factor.qubit, axisOf(factor));
  }
  return groups.map((group) => {
    const turns = [...group.axes].flatMap(([qubit, axis]) =>
      ROTATIONS[axis].map((name) => ({ gate: gate(name, [qubit]), index: 0, qubits: [qubit] })),
    );
    return { rotations: fuse(turns).map(unitaryOf), states: statesOf(group.terms, width) };
  });
}

export function rankOf({ product }: Term, width: number): number {
  return 2 ** (width - product.filter(isProjector).length);
}

function axisOf({ operator }: Factor): Axis {
  return operator === 'X' || operator === 'Y' ? operator : 'Z';
}

function statesOf(terms: readonly Term[], width: number): Spectrum['states'] {
  const weights = new Map<number, number>();
  for (const { coefficient, product } of terms) {
    const qubitsWhere = (holds: (factor: Factor) => boolean): number =>
      maskOf(product.filter(holds).map(({ qubit }) => qubit));
    const busy = qubitsWhere(isProjector);
    const fixed = qubitsWhere(({ operator }) => operator === '1');
    const signs = qubitsWhere((factor) => !isProjector(factor));
    for (let free = 0; free < 2 ** width; free = ((free | busy) + 1) & ~busy) {
      let weight = coefficient;
      for (let ones = free & signs; ones > 0; ones &= ones - 1) weight = -weight;
      weights.set(free | fixed, (weights.get(free | fixed) ?? 0) + weight);
    }
  }
  // Noise leaves a constant as it is, so the commonest weight may as well be zero.
  const constant = weights.size < 2 ** width ? 0 : commonest(weights.values());
  return [...weights]
    .filter(([, weight]) => weight !== constant)
    .map(([state, weight]) => [state, weight - constant]);
}

function commonest(values: Iterable<number>): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}
