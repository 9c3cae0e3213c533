// Writes a map for the kernels. Offsets are in bytes from the table's start.
//
// Paulis that can turn into the same one form a family, with all that they turn into.
//
//   row of each Pauli   its family (0 if it is rewritten in place), its first entry, its last + 1
//   entry               a factor (8 bytes); the Pauli that comes out, or its place in the family
//   family              its size; the Paulis that come out, ascending
import { type PauliMap, remembered } from './maps';
import { keeps } from './support';

export interface Table {
  readonly words: Int32Array;
  /** Whether terms that are the identity on the map's qubits change. */
  readonly takesAll: boolean;
  /** Whether those terms stay, but others become the same as they. */
  readonly joins: boolean;
  /** The most Paulis that come out of a family. 0 if every term is rewritten in place. */
  readonly spread: number;
  /** The mean length of a row that has a family. */
  readonly density: number;
  /** The largest entry that is not the largest of its row: how much of a term can branch off. */
  readonly branching: number;
}

interface Family {
  readonly rows: number[];
  readonly outcomes: number[];
}

/** A row and an entry both take this many. */
const WORDS = 4;

const tables = remembered<number, Table>(writeTable);

export function tableOf(map: PauliMap): Table {
  return tables(map, 0);
}

function writeTable(map: PauliMap): Table {
  const { height, starts, columns, values } = map;
  const families = familiesOf(map).filter(
    ({ rows, outcomes }) => rows.length * outcomes.length > 1,
  );
  const entryAt = (entry: number) => WORDS * (height + entry);
  let end = entryAt(values.length);
  const length = families.reduce((sum, { outcomes }) => sum + 1 + outcomes.length, end);
  const words = new Int32Array(length + (length % 2));
  const numbers = new Float64Array(words.buffer);
  for (let row = 0; row < height; row++) {
    words[WORDS * row + 1] = 4 * entryAt(starts[row]);
    words[WORDS * row + 2] = 4 * entryAt(starts[row + 1]);
  }
  values.forEach((value, entry) => {
    numbers[entryAt(entry) / 2] = value;
    words[entryAt(entry) + 2] = columns[entry];
  });
  const places = new Array<number>(height);
  let mixedRows = 0;
  let mixedEntries = 0;
  for (const { rows, outcomes } of families) {
    outcomes.forEach((outcome, place) => (places[outcome] = place));
    for (const row of rows) {
      words[WORDS * row] = 4 * end;
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        words[entryAt(i) + 2] = places[columns[i]];
      }
      mixedRows += 1;
      mixedEntries += starts[row + 1] - starts[row];
    }
    words[end] = outcomes.length;
    words.set(outcomes, end + 1);
    end += 1 + outcomes.length;
  }
  const takesAll = !keeps(map, 0);
  return {
    words,
    takesAll,
    joins: !takesAll && words[0] !== 0,
    spread: Math.max(0, ...families.map(({ outcomes }) => outcomes.length)),
    density: mixedEntries / Math.max(1, mixedRows),
    branching: branchingOf(map),
  };
}

function branchingOf({ height, starts, values }: PauliMap): number {
  let second = 0;
  for (let row = 0; row < height; row++) {
    let first = 0;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      const size = Math.abs(values[i]);
      second = Math.max(second, Math.min(first, size));
      first = Math.max(first, size);
    }
  }
  return second;
}

function familiesOf({ height, starts, columns }: PauliMap): Family[] {
  const parents = Array.from({ length: height }, (_, outcome) => outcome);
  const rootOf = (outcome: number): number => {
    let root = outcome;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  };
  for (let row = 0; row < height; row++) {
    for (let i = starts[row] + 1; i < starts[row + 1]; i++) {
      parents[rootOf(columns[i])] = rootOf(columns[i - 1]);
    }
  }
  const families = new Map<number, Family>();
  for (let row = 0; row < height; row++) {
    if (starts[row] === starts[row + 1]) continue;
    const root = rootOf(columns[starts[row]]);
    if (!families.has(root)) families.set(root, { rows: [], outcomes: [] });
    families.get(root)!.rows.push(row);
  }
  for (let outcome = 0; outcome < height; outcome++) {
    families.get(rootOf(outcome))?.outcomes.push(outcome);
  }
  return [...families.values()];
}
