// The circuits, in gates that come back from Mitiq's conversion to Cirq as they went in. It turns
// `rzz`, `cp` and the inverse of `u3` into several gates each, which would change the noise.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Gate, gate } from '../../../server/src/circuit/circuit';
import { splitFinalMeasurements } from '../../../server/src/circuit/measurements';
import { openDocument, requireCircuit } from '../../../server/src/jobs/document';
import { seededRandom, shuffled } from '../../../server/src/numerics/random';
import { range } from '../../support/dynamicCircuits';

/** Trotter steps of a chain in a transverse field. */
export function ising(qubits: number, steps: number): Gate[] {
  const sites = range(qubits);
  const bonds = [1, 0].flatMap((parity) => sites.slice(1).filter((site) => site % 2 === parity));
  return range(steps).flatMap(() => [
    ...sites.map((site) => gate('rx', [site], [0.4])),
    ...bonds.flatMap((site) => coupling(site - 1, site, 0.3)),
  ]);
}

/** MaxCut on a ring whose opposite nodes are joined too, so that each has three neighbours. */
export function qaoa(qubits: number, rounds: number): Gate[] {
  const nodes = range(qubits);
  const edges = [
    ...nodes.map((node) => [node, (node + 1) % qubits]),
    ...range(qubits / 2).map((node) => [node, node + qubits / 2]),
  ];
  const layers = range(rounds).flatMap((round) => [
    ...edges.flatMap(([first, second]) => coupling(first, second, 0.5 + 0.3 * round)),
    ...nodes.map((node) => gate('rx', [node], [-0.9 + 0.4 * round])),
  ]);
  return [...nodes.map((node) => gate('h', [node])), ...layers];
}

/** The Fourier transform of a product state, without the last swaps. */
export function qft(qubits: number): Gate[] {
  const transform = range(qubits).flatMap((target) => [
    gate('h', [target]),
    ...range(qubits - target - 1, target + 1).flatMap((control) =>
      controlledPhase(control, target, Math.PI / 2 ** (control - target)),
    ),
  ]);
  return [...range(qubits).map((qubit) => gate('ry', [qubit], [0.3 + 0.02 * qubit])), ...transform];
}

/** As many layers as qubits, each of random two-qubit blocks on random pairs (arXiv:1811.12926). */
export function quantumVolume(qubits: number): Gate[] {
  const random = seededRandom(qubits);
  const turn = (name: 'ry' | 'rz', qubit: number) => gate(name, [qubit], [2 * Math.PI * random()]);
  const euler = (qubit: number) => [turn('rz', qubit), turn('ry', qubit), turn('rz', qubit)];
  // Three CNOTs reach every two-qubit unitary (Vatan and Williams, quant-ph/0308006).
  const block = (first: number, second: number) => [
    ...[first, second].flatMap(euler),
    gate('cx', [second, first]),
    turn('rz', first),
    turn('ry', second),
    gate('cx', [first, second]),
    turn('ry', second),
    gate('cx', [second, first]),
  ];
  const layers = range(qubits).flatMap(() => {
    const order = shuffled(range(qubits), random);
    return range(qubits / 2).flatMap((pair) => block(order[2 * pair], order[2 * pair + 1]));
  });
  return [...layers, ...range(qubits).flatMap(euler)];
}

export function qasmBench(corpus: string, name: string): Gate[] {
  const text = readFileSync(join(corpus, 'qasmbench', `${name}.qasm`), 'utf8');
  const { body } = splitFinalMeasurements(requireCircuit(openDocument({ text })));
  return body.operations.filter((step) => step.kind === 'gate').flatMap(withoutEuler);
}

/** Mitiq's conversion keeps ten decimals of an angle over π, so no angle has more. */
export function qasmOf(qubits: number, gates: readonly Gate[]): string {
  const lines = gates.map(({ name, params, qubits: targets }) => {
    const angles = params.map((angle) => `(pi*${(angle / Math.PI).toFixed(9)})`).join('');
    return `${name}${angles} ${targets.map((qubit) => `q[${qubit}]`).join(',')};`;
  });
  return ['OPENQASM 2.0;', 'include "qelib1.inc";', `qreg q[${qubits}];`, ...lines, ''].join('\n');
}

function coupling(first: number, second: number, angle: number): Gate[] {
  return [gate('cx', [first, second]), gate('rz', [second], [angle]), gate('cx', [first, second])];
}

function controlledPhase(control: number, target: number, angle: number): Gate[] {
  return [
    gate('rz', [control], [angle / 2]),
    ...coupling(control, target, -angle / 2),
    gate('rz', [target], [angle / 2]),
  ];
}

function withoutEuler(step: Gate): Gate[] {
  if (step.name !== 'u3') return [step];
  const [theta, phi, lambda] = step.params;
  const { qubits } = step;
  return [gate('rz', qubits, [lambda]), gate('ry', qubits, [theta]), gate('rz', qubits, [phi])];
}
