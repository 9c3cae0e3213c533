// The circuit of figure 3b in Kim et al., Nature 618, 500 (2023), from the corpus's kim2023 folder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Circuit, circuitOf, gate } from '../../server/src/circuit/circuit';
import type { Axis, Product } from '../../server/src/circuit/observable';

export type Edge = readonly [number, number];

const QUBITS = 127;
const STEPS = 5;

export const KIM_OBSERVABLE = 'Z8 Y9 Z12 X13 Z17 Z28 X29 Y30 X31 Z32';

export const KIM_PRODUCT: Product = KIM_OBSERVABLE.split(' ').map((factor) => ({
  qubit: Number(factor.slice(1)),
  operator: factor[0] as Axis,
}));

export function kimCircuit(corpus: string, theta: number): Circuit {
  return kickedIsing(QUBITS, kimEdges(corpus), STEPS, theta, -Math.PI / 2);
}

/** The same circuit in OpenQASM 2, with no observable named. */
export function kimSource(corpus: string, theta: number): string {
  const step = [
    `rx(${theta}) q;`,
    ...kimEdges(corpus).map(([a, b]) => `rzz(-pi/2) q[${a}], q[${b}];`),
  ];
  const head = ['OPENQASM 2.0;', 'include "qelib1.inc";', `qreg q[${QUBITS}];`];
  return [...head, ...new Array<string[]>(STEPS).fill(step).flat(), ''].join('\n');
}

/** The published exact values, for θ from 0 to π/2 in steps of 0.01. */
export function kimCurve(corpus: string): { theta: number; value: number }[] {
  return rowsOf(corpus, 'fig3b_exact.txt').map(([theta, value]) => ({ theta, value }));
}

export function kimEdges(corpus: string): Edge[] {
  const [, ...rows] = rowsOf(corpus, 'edges.csv');
  return rows.map(([a, b]) => [a, b]);
}

/** Steps of rx(`field`) on every qubit and then rzz(`coupling`) on every edge. */
export function kickedIsing(
  qubits: number,
  edges: readonly Edge[],
  steps: number,
  field: number,
  coupling: number,
): Circuit {
  const step = [
    ...Array.from({ length: qubits }, (_, qubit) => gate('rx', [qubit], [field])),
    ...edges.map((edge) => gate('rzz', edge, [coupling])),
  ];
  return circuitOf(qubits, Array.from({ length: steps }, () => step).flat());
}

function rowsOf(corpus: string, name: string): number[][] {
  const text = readFileSync(join(corpus, 'kim2023', name), 'utf8');
  return text
    .trim()
    .split('\n')
    .map((line) => line.split(',').map(Number));
}
