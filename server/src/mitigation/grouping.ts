import type { Probe } from '../circuit/executor';
import { type Axis, type Factor, isProjector, type Term } from '../circuit/observable';

/** Terms that one set of shots measures together. */
export interface TermGroup {
  /** In ascending order of qubit. */
  readonly probes: readonly Probe[];
  /** Indices into the observable's terms. */
  readonly members: readonly number[];
}

/**
 * Groups terms that agree on every qubit they share. The heaviest terms are placed first, which
 * keeps the variance low (Crawford et al., arXiv:1908.06942).
 */
export function groupTerms(terms: readonly Term[]): TermGroup[] {
  const weight = (index: number): number => Math.abs(terms[index].coefficient);
  const groups: { axes: Map<number, Axis>; members: number[] }[] = [];
  for (const index of [...terms.keys()].sort((a, b) => weight(b) - weight(a))) {
    const { product } = terms[index];
    let group = groups.find(({ axes }) =>
      product.every((factor) => (axes.get(factor.qubit) ?? axisOf(factor)) === axisOf(factor)),
    );
    if (!group) groups.push((group = { axes: new Map(), members: [] }));
    for (const factor of product) group.axes.set(factor.qubit, axisOf(factor));
    group.members.push(index);
  }
  return groups.map(({ axes, members }) => ({
    probes: [...axes].map(([qubit, axis]) => ({ qubit, axis })).sort((a, b) => a.qubit - b.qubit),
    members,
  }));
}

/** For example `X0 Z2`, or `Z0 bit1` with a recorded bit. */
export function formatProbes(probes: readonly Probe[], qubits: number): string {
  return probes
    .map(({ qubit, axis }) => (qubit < qubits ? `${axis}${qubit}` : `bit${qubit - qubits}`))
    .join(' ');
}

function axisOf(factor: Factor): Axis {
  return isProjector(factor) ? 'Z' : (factor.operator as Axis);
}
