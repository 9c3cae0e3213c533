// What operations do to an observable. Row P of a map lists the Paulis that P turns into on its
// way back through the operation. An index has one digit of base 4 per qubit, in the order I, X, Y,
// Z, and the first qubit is least significant. That is the transfer matrix, read by rows.
import type { Gate } from '../../circuit/circuit';
import type { Factor } from '../../circuit/observable';
import type { NoiseModel } from '../../noise/model';
import {
  scaledIdentity,
  sparseFromRows,
  type SparseMatrix,
  sparseProduct,
  tensorProduct,
} from '../../numerics/sparseMatrix';
import { transferQubits, transfersUnder } from '../dense/transfer';

/** Equal maps are nearly always one object, so that what follows from one is worked out once. */
export interface PauliMap extends SparseMatrix {
  readonly id: number;
}

export interface Block {
  readonly map: PauliMap;
  readonly qubits: readonly number[];
}

/** Bounds the table of known maps, on circuits whose gates all differ. */
const MOST_KNOWN_ENTRIES = 2 ** 20;
/** A common gate such as `cx` meets ever more partners, and must not keep them all alive. */
const MOST_RESULTS = 256;
/** What rounding leaves of a long product of gates and their inverses. */
const ROUNDING = 1e-13;

const VALUE = new Float64Array(1);
const VALUE_WORDS = new Int32Array(VALUE.buffer);

const known = new Map<number, PauliMap>();
let knownEntries = 0;
let nextId = 0;

const NOTHING = [0, 0, 0, 0];

const OPERATORS: Readonly<Record<Factor['operator'], readonly number[]>> = {
  X: [0, 1, 0, 0],
  Y: [0, 0, 1, 0],
  Z: [0, 0, 0, 1],
  0: [0.5, 0, 0, 0.5],
  1: [0.5, 0, 0, -0.5],
};

/** Also the start of a qubit. */
export const RESET = mapOf(sparseFromRows([[1, 0, 0, 0], NOTHING, NOTHING, [1, 0, 0, 0]]));

export const ZERO = mapOf(sparseFromRows([NOTHING, NOTHING, NOTHING, NOTHING]));

/** Each gate with the noise that follows it. Nothing else in this engine looks at noise. */
export function blocksUnder(noise: NoiseModel, onWork: () => void): (gate: Gate) => Block {
  const transfers = transfersUnder(noise, onWork);
  return (gate) => ({ map: mapOf(transfers(gate)), qubits: transferQubits(gate) });
}

/** Puts a factor of the observable on a qubit that holds the identity. */
export function factorMap(operator: Factor['operator']): PauliMap {
  return mapOf(sparseFromRows([OPERATORS[operator], NOTHING, NOTHING, NOTHING]));
}

/** A measurement, with the factor that the observable has on its outcome, if any. */
export function measurementMap(operator?: Factor['operator']): PauliMap {
  const [one, , , z] = operator ? OPERATORS[operator] : [1, 0, 0, 0];
  return mapOf(sparseFromRows([[one, 0, 0, z], NOTHING, NOTHING, [z, 0, 0, one]]));
}

/** `earlier` and then `later`, in the circuit's time. */
export const composed = remembered((later, earlier: PauliMap) =>
  mapOf(sparseProduct(later, earlier)),
);

/** A map on one qubit, as one on a pair in which that qubit has the given place. */
export const widened = remembered((map, place: number) => {
  const idle = scaledIdentity(4, () => 1);
  return mapOf(tensorProduct(place === 0 ? [map, idle] : [idle, map]));
});

export function isIdentity({ height, starts, columns, values }: PauliMap): boolean {
  for (let row = 0; row < height; row++) {
    let diagonal = 0;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      if (columns[i] === row) diagonal = values[i];
      else if (Math.abs(values[i]) > ROUNDING) return false;
    }
    if (Math.abs(diagonal - 1) > ROUNDING) return false;
  }
  return true;
}

/** Whether it only renames and scales Paulis, as a Clifford gate with Pauli noise does. */
export function isPermutation({ height, columns }: PauliMap): boolean {
  return columns.length === height && new Set(columns).size === height;
}

export function mapOf(matrix: SparseMatrix): PauliMap {
  const { starts, columns, values } = matrix;
  const hash = hashOf(matrix);
  const old = known.get(hash);
  if (old && same(old.starts, starts) && same(old.columns, columns) && same(old.values, values)) {
    return old;
  }
  if (knownEntries > MOST_KNOWN_ENTRIES) {
    known.clear();
    knownEntries = 0;
  }
  const map = { height: matrix.height, width: matrix.width, starts, columns, values, id: nextId++ };
  known.set(hash, map);
  knownEntries += values.length + starts.length;
  return map;
}

/** Keeps each result for as long as the maps that it came from are in use. */
export function remembered<Detail extends PauliMap | number, Result>(
  compute: (map: PauliMap, detail: Detail) => Result,
): (map: PauliMap, detail: Detail) => Result {
  const results = new WeakMap<PauliMap, Map<number, Result>>();
  return (map, detail) => {
    let own = results.get(map);
    if (!own) results.set(map, (own = new Map<number, Result>()));
    const key = typeof detail === 'number' ? detail : detail.id;
    if (!own.has(key)) {
      if (own.size >= MOST_RESULTS) own.clear();
      own.set(key, compute(map, detail));
    }
    return own.get(key) as Result;
  };
}

/** It tells apart values that differ by a rounding, so that they do not push each other out. */
function hashOf({ starts, columns, values }: SparseMatrix): number {
  let hash = 0;
  const add = (word: number): void => {
    hash = Math.imul(hash ^ word, 0x2c1b3c6d);
    hash ^= hash >>> 15;
  };
  for (const start of starts) add(start);
  for (let i = 0; i < values.length; i++) {
    VALUE[0] = values[i];
    add(columns[i]);
    add(VALUE_WORDS[0]);
    add(VALUE_WORDS[1]);
  }
  return hash;
}

function same(left: readonly number[], right: readonly number[]): boolean {
  return left.length === right.length && left.every((value, index) => value === right[index]);
}
