import type { Gate } from '../../../server/src/circuit/circuit';
import { range } from '../../support/dynamicCircuits';
import { ising, qaoa, qasmBench, qasmOf, qft, quantumVolume } from './circuits';

/** All that a tool is told. peers.py reads it as JSON. */
export interface Case {
  /** What a filter is matched against, such as `qft-8 global all`. */
  readonly name: string;
  readonly qubits: number;
  readonly gates: number;
  readonly qasm: string;
  readonly folding: 'global' | 'local';
  /** A Pauli product, such as `Z0 Z1`. */
  readonly observable: string;
  readonly scaleFactors: readonly number[];
  /** Depolarizing after each gate on one qubit, and on two. */
  readonly noise: readonly [number, number];
}

/** The observables are a local product, and the axis of a product on all qubits. */
type Subject = readonly [name: string, qubits: number, gates: Gate[], local: string, axis: string];

/**
 * Each circuit is folded both ways, once for each observable. Which goes with which alternates,
 * since all four pairs would take the peers twice as long.
 */
export function allCases(corpus: string | undefined): Case[] {
  const subjects = [...generated(), ...(corpus ? published(corpus) : [])];
  return subjects.flatMap(casesOf).sort((first, second) => first.qubits - second.qubits);
}

function generated(): Subject[] {
  const chain = (qubits: number, steps: number): Subject => {
    return [`ising-${qubits}`, qubits, ising(qubits, steps), `Z${qubits / 2}`, 'Z'];
  };
  const cut = (qubits: number, rounds: number): Subject => {
    return [`qaoa-${qubits}`, qubits, qaoa(qubits, rounds), 'Z1 Z2', 'X'];
  };
  const widths = [4, 8, 10];
  return [
    ...widths.map((qubits) => chain(qubits, 4)),
    ...widths.map((qubits) => cut(qubits, 2)),
    ...widths.map((qubits): Subject => [
      `qft-${qubits}`,
      qubits,
      qft(qubits),
      `X${qubits / 2}`,
      'X',
    ]),
    ...widths.map((qubits): Subject => [`qv-${qubits}`, qubits, quantumVolume(qubits), 'Z0', 'Z']),
    // Shallow, since Aer takes minutes for deeper ones.
    chain(12, 2),
    cut(12, 1),
  ];
}

function published(corpus: string): Subject[] {
  const read = (name: string, qubits: number, local: string, axis: string): Subject => {
    return [name, qubits, qasmBench(corpus, name), local, axis];
  };
  return [
    read('adder_n4', 4, 'Z3', 'Z'),
    read('qaoa_n6', 6, 'Z0 Z1', 'X'),
    read('hhl_n7', 7, 'Z6', 'Z'),
    read('dnn_n8', 8, 'Z0', 'Z'),
    read('ising_n10', 10, 'Z3', 'Z'),
  ];
}

function casesOf([name, qubits, gates, local, axis]: Subject, index: number): Case[] {
  const factors = range(qubits).map((qubit) => axis + qubit);
  const observables = { few: local, all: factors.join(' ') };
  return (['global', 'local'] as const).map((folding, turn) => {
    const reach = (index + turn) % 2 === 0 ? 'all' : 'few';
    return {
      name: `${name} ${folding} ${reach}`,
      qubits,
      gates: gates.length,
      qasm: qasmOf(qubits, gates),
      folding,
      observable: observables[reach],
      scaleFactors: [1, 3, 5],
      noise: [0.001, 0.01],
    };
  });
}
