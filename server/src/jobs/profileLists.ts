// The gates' shares, added up by line, by qubit and by type.
import type { Circuit, Gate } from '../circuit/circuit';
import { sum } from '../numerics/vector';
import { modifiersOf } from '../qasm/export/modifiers';
import { printWire } from '../qasm/export/registers';
import type { Profile, Share } from '../report/profile';

/** A file may be one long line. */
const MOST_CHARACTERS = 120;

/** Sizes that differ by less than this part of themselves rank alike. */
const TIE_DIGITS = 9;

/** Of the sizes of its parts, what rounding leaves of a sum of zero. */
const ROUNDING = 1e-11;

export function profileLists(
  shares: ReadonlyMap<Gate, number>,
  circuit: Circuit,
  source: string,
): Pick<Profile, 'lines' | 'qubits' | 'gateTypes' | 'firstOrder'> {
  const texts = source.split(/\r\n?|\n/u);
  const typeOf = (gate: Gate): string => [...modifiersOf(gate), gate.name].join(' @ ');
  return {
    firstOrder: total([...shares.values()]),
    lines: ranked(shares, (gate) => [gate.line]).map(([, share]) => ({
      ...share,
      text: shortened(texts[share.line - 1].trim()),
    })),
    qubits: ranked(shares, (gate) => gate.qubits).map(([qubit, share]) => ({
      qubit,
      name: printWire(circuit.qubitRegisters, qubit),
      ...share,
    })),
    gateTypes: ranked(shares, (gate) => [typeOf(gate)]).map(([name, share]) => ({
      name,
      ...share,
    })),
  };
}

/** A gate's share is split evenly among its keys. Ties stay in the order of the circuit. */
function ranked<Key>(
  shares: ReadonlyMap<Gate, number>,
  keysOf: (gate: Gate) => readonly Key[],
): [Key, Share][] {
  const parts = new Map<Key, Map<number, number[]>>();
  for (const [gate, share] of shares) {
    const keys = keysOf(gate);
    const { line = 1 } = gate;
    for (const key of keys) {
      const byLine = parts.get(key) ?? new Map<number, number[]>();
      parts.set(key, byLine);
      if (!byLine.get(line)?.push(share / keys.length)) byLine.set(line, [share / keys.length]);
    }
  }
  const rows = [...parts].map(([key, byLine]): [Key, Share] => {
    const all = [...byLine.values()].flat();
    const [[line]] = largestFirst([...byLine], ([, own]) => total(own));
    return [key, { line, bias: total(all), gates: all.length }];
  });
  return largestFirst(rows, ([, { bias }]) => bias);
}

function largestFirst<Item>(items: readonly Item[], valueOf: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, size: Number(Math.abs(valueOf(item)).toPrecision(TIE_DIGITS)) }))
    .sort((a, b) => b.size - a.size)
    .map(({ item }) => item);
}

function total(shares: readonly number[]): number {
  const value = sum(shares);
  return Math.abs(value) > ROUNDING * sum(shares.map(Math.abs)) ? value : 0;
}

function shortened(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1)}…` : text;
}
