// Which Paulis can be on each qubit. A support has four bits per qubit, for I, X, Y and Z.
import { buildSparse } from '../../numerics/sparseMatrix';
import { mapOf, type PauliMap, remembered } from './maps';

export const ONLY_IDENTITY = 0b0001;
export const ANY_PAULI = 0b1111;

export interface Narrowed {
  /** Its rows are empty for Paulis that cannot come. */
  readonly map: PauliMap;
  /** The qubits that it acts on, as places among those of the original. */
  readonly places: readonly number[];
  /** The support of what comes out, on all of the original's qubits. */
  readonly support: number;
}

export function supportOn(qubits: readonly number[], supports: Uint8Array): number {
  let support = 0;
  for (let place = 0; place < qubits.length; place++) {
    support |= supports[qubits[place]] << (4 * place);
  }
  return support;
}

export function supportAt(support: number, place: number): number {
  return (support >> (4 * place)) & ANY_PAULI;
}

/** The base-2 logarithm of how many Paulis the support of one qubit allows. */
export function choiceBits(support: number): number {
  return Math.log2((support & 1) + ((support >> 1) & 1) + ((support >> 2) & 1) + (support >> 3));
}

export function setSupport(qubits: readonly number[], supports: Uint8Array, support: number): void {
  for (let place = 0; place < qubits.length; place++) {
    supports[qubits[place]] = supportAt(support, place);
  }
}

/**
 * Given the support of the state before the map, drops the outcomes whose expectation must be 0,
 * and gives the support of the state after it.
 */
export const pruned = remembered((map, before: number) => {
  const { height, starts, columns, values } = map;
  let support = 0;
  const matrix = buildSparse(height, height, (row, entries) => {
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      if (!allows(before, columns[i], height)) continue;
      entries[columns[i]] = values[i];
      support |= supportOf(row, height);
    }
  });
  return { map: mapOf(matrix), support };
});

/** What the map does to an observable of this support. Undefined if that is nothing. */
export const narrowed = remembered((map, incoming: number): Narrowed | undefined => {
  const { height, starts, columns, values } = map;
  const rows = Array.from({ length: height }, (_, row) => row).filter((row) =>
    allows(incoming, row, height),
  );
  if (rows.every((row) => keeps(map, row))) return undefined;
  let support = 0;
  for (const row of rows) {
    for (let i = starts[row]; i < starts[row + 1]; i++) support |= supportOf(columns[i], height);
  }
  // No term is left where nothing comes out, so any support is true.
  support ||= supportOf(0, height);
  const all = Array.from({ length: Math.log2(height) / 2 }, (_, place) => place);
  const busy = all.filter((place) => supportAt(incoming | support, place) !== ONLY_IDENTITY);
  const places = busy.length > 0 ? busy : [0];
  const shortened = (pauli: number) =>
    places.reduce((sum, place, index) => sum | (((pauli >> (2 * place)) & 3) << (2 * index)), 0);
  const sources = new Map(rows.map((row) => [shortened(row), row]));
  const matrix = buildSparse(4 ** places.length, 4 ** places.length, (short, entries) => {
    const row = sources.get(short);
    if (row === undefined) {
      // The kernels pass over the identity, unless its row says that something happens to it.
      if (short === 0) entries[0] = 1;
      return;
    }
    for (let i = starts[row]; i < starts[row + 1]; i++) entries[shortened(columns[i])] = values[i];
  });
  return { map: mapOf(matrix), places, support };
});

/** Whether the map leaves this Pauli as it is, but for rounding. */
export function keeps({ starts, columns, values }: PauliMap, row: number): boolean {
  const first = starts[row];
  return (
    starts[row + 1] === first + 1 && columns[first] === row && Math.abs(values[first] - 1) < 1e-15
  );
}

export function allows(support: number, pauli: number, height: number): boolean {
  return (supportOf(pauli, height) & ~support) === 0;
}

function supportOf(pauli: number, height: number): number {
  let support = 0;
  for (let place = 0; 1 << (2 * place) < height; place++) {
    support |= 1 << (4 * place + ((pauli >> (2 * place)) & 3));
  }
  return support;
}
