// Restates what a task reads in terms of the wires that steps use.
import type { Probe } from '../../circuit/executor';
import type { Factor, Product } from '../../circuit/observable';
import type { Compiled } from './compile';
import { isRecord, type Wire } from './steps';

/** The expectation is `weight` times that of `factors`, whose `qubit`s are distinct wires. */
export interface WireProduct {
  readonly weight: number;
  readonly factors: Product;
}

export interface WireSetting {
  /** Their `qubit`s are distinct wires. */
  readonly probes: readonly Probe[];
  /**
   * For each probe of the task, the index of the one here that gives its outcome. −1 where none is
   * needed, because the outcome is 0 along Z and a fair coin along X or Y.
   */
  readonly places: readonly number[];
}

/** An operator's values on |0⟩ and on |1⟩, which is all that a classical wire can show of it. */
type Diagonal = readonly [number, number];

const DIAGONALS: Readonly<Record<Factor['operator'], Diagonal>> = {
  X: [0, 0],
  Y: [0, 0],
  Z: [1, -1],
  0: [1, 0],
  1: [0, 1],
};

export function wireProduct({ sources }: Pick<Compiled, 'sources'>, product: Product): WireProduct {
  const factors: Factor[] = [];
  const diagonals = new Map<Wire, Diagonal>();
  let weight = 1;
  for (const factor of product) {
    const source = sources.get(factor.qubit);
    const [onZero, onOne] = DIAGONALS[factor.operator];
    if (source === undefined) weight *= onZero;
    else if (!isRecord(source)) factors.push(factor);
    else {
      const [zeroSoFar, oneSoFar] = diagonals.get(source) ?? [1, 1];
      diagonals.set(source, [zeroSoFar * onZero, oneSoFar * onOne]);
    }
  }
  for (const [qubit, [onZero, onOne]] of diagonals) {
    if (onZero === 0) {
      weight *= onOne;
      factors.push({ qubit, operator: '1' });
    } else if (onOne !== 1) factors.push({ qubit, operator: onOne === 0 ? '0' : 'Z' });
  }
  return weight === 0 ? { weight: 0, factors: [] } : { weight, factors };
}

export function wireSetting({ sources }: Compiled, asked: readonly Probe[]): WireSetting {
  const probes: Probe[] = [];
  const placeOf = new Map<Wire, number>();
  const places = asked.map(({ qubit, axis }) => {
    const source = sources.get(qubit);
    if (source === undefined || (isRecord(source) && axis !== 'Z')) return -1;
    if (!placeOf.has(source)) placeOf.set(source, probes.push({ qubit: source, axis }) - 1);
    return placeOf.get(source)!;
  });
  return { probes, places };
}

export function probesAlongZ(wires: readonly number[]): Probe[] {
  return wires.map((qubit) => ({ qubit, axis: 'Z' }));
}
