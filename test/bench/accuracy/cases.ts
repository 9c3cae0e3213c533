// The circuits, observables and noise on which accuracy is measured. The constants of the fit and
// the interval were chosen on the tuning set alone. The held-out set has other seeds,
// and the other half of QASMBench.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Circuit,
  circuitOf,
  type Gate,
  gate,
  invertGate,
} from '../../../server/src/circuit/circuit';
import { measuredQubits, splitFinalMeasurements } from '../../../server/src/circuit/measurements';
import { valueFrom, type Observable } from '../../../server/src/circuit/observable';
import { formatProduct, parseObservable } from '../../../server/src/circuit/parseObservable';
import { openDocument } from '../../../server/src/jobs/document';
import { readTextFile } from '../../../server/src/jobs/files';
import { resolveOptions } from '../../../server/src/jobs/resolveOptions';
import { type Random, seededRandom } from '../../../server/src/numerics/random';
import { idealProbabilities, idealValues } from '../../../server/src/simulate/ideal';
import { pick, randomCircuit } from '../../support/randomCircuits';

export type CaseSet = 'tuning' | 'held-out';

export interface Case {
  readonly name: string;
  readonly family: string;
  readonly circuit: Circuit;
  readonly observable: Observable;
  readonly ideal: number;
}

export const NOISES = {
  depolarizing: 'depolarizing:0.001,0.01',
  'amplitude damping': 'amplitude-damping:0.005',
};

/** The product's own, from its table. */
export const DEFAULTS = resolveOptions(openDocument({ text: '' }), {});

/** `perFamily` circuits of each generated family, and half of QASMBench if there is a corpus. */
export async function casesOf(set: CaseSet, perFamily: number, corpus?: string): Promise<Case[]> {
  const drafts = Object.entries(FAMILIES).flatMap(([family, make], familyIndex) =>
    Array.from({ length: perFamily }, (_, index) => {
      const seed = (set === 'tuning' ? 1e6 : 2e6) + 1000 * familyIndex + index;
      return { name: `${family} ${index}`, family, ...make(seededRandom(seed), index) };
    }),
  );
  return Promise.all([...drafts, ...(corpus ? qasmBench(corpus, set) : [])].map(complete));
}

interface Draft {
  readonly circuit: Circuit;
  /** Without one, the product's default: the likeliest outcome of the measured qubits. */
  readonly observable?: string;
  readonly measured?: readonly number[];
}

const FAMILIES: Record<string, (random: Random, index: number) => Draft> = {
  random(random, index) {
    const qubits = between(random, 2, 6);
    const names = ['h', 'rx', 'ry', 'rz', 's', 't', 'cx', 'cx', 'cz'] as const;
    const circuit = randomCircuit(between(random, 0, 1e9), qubits, between(random, 8, 90), names);
    return { circuit, observable: [undefined, 'Z0', undefined, 'Z0 Z1'][index % 4] };
  },

  /** Random Clifford layers and then their inverse, as in mirror randomized benchmarking. */
  RB(random) {
    const qubits = between(random, 2, 4);
    const forward = Array.from({ length: between(random, 1, 12) }, () => {
      const [control, shift] = [between(random, 0, qubits - 1), between(random, 1, qubits - 1)];
      return [
        ...range(qubits).map((qubit) => gate(pick(random, ['h', 's', 'sx', 'x', 'y']), [qubit])),
        gate('cx', [control, (control + shift) % qubits]),
      ];
    }).flat();
    return { circuit: circuitOf(qubits, [...forward, ...forward.map(invertGate).reverse()]) };
  },

  Ising(random, index) {
    const qubits = between(random, 3, 7);
    const [field, coupling] = [0.2 + 0.5 * random(), 0.2 + 0.9 * random()];
    const bonds = range(qubits - 1).map((qubit) => [qubit, qubit + 1]);
    const step = [
      ...range(qubits).map((qubit) => gate('rx', [qubit], [field])),
      ...bonds.flatMap((bond) => zz(bond, coupling)),
    ];
    const magnetisation = `(${range(qubits)
      .map((qubit) => `Z${qubit}`)
      .join(' + ')})/${qubits}`;
    return {
      circuit: circuitOf(
        qubits,
        range(between(random, 1, 6)).flatMap(() => step),
      ),
      observable: [magnetisation, 'Z1', 'Z0 Z1'][index % 3],
    };
  },

  QAOA(random) {
    const qubits = between(random, 4, 7);
    const ring = range(qubits).map((qubit) => [qubit, (qubit + 1) % qubits]);
    const chords = range(between(random, 0, 2)).map((qubit) => [qubit, qubit + 2]);
    const edges = [...ring, ...chords];
    const layers = range(between(random, 1, 3)).flatMap(() => {
      const [gamma, beta] = [0.5 + 0.5 * random(), -0.5 - 0.4 * random()];
      return [
        ...edges.flatMap((edge) => zz(edge, gamma)),
        ...range(qubits).map((qubit) => gate('rx', [qubit], [beta])),
      ];
    });
    const cuts = edges.map(([a, b]) => `(1 - Z${a} Z${b})/2`);
    return {
      circuit: circuitOf(qubits, [...range(qubits).map((qubit) => gate('h', [qubit])), ...layers]),
      observable: `(${cuts.join(' + ')})/${edges.length}`,
    };
  },
};

/** Those of at most 8 qubits that measure only at the end, dealt in turn to the two sets. */
function qasmBench(corpus: string, set: CaseSet) {
  const folder = join(corpus, 'qasmbench');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.qasm') && !name.includes('transpiled'))
    .sort()
    .flatMap((name) => {
      const { circuit } = openDocument({ text: readTextFile(join(folder, name)) }).analysis;
      if (!circuit || circuit.qubits > 8) return [];
      const { body } = splitFinalMeasurements(circuit);
      if (!body.operations.every(({ kind }) => kind === 'gate' || kind === 'barrier')) return [];
      return { name, family: 'QASMBench', circuit: body, measured: measuredQubits(circuit) };
    })
    .filter((_, index) => index % 2 === (set === 'tuning' ? 0 : 1));
}

async function complete(draft: Draft & Pick<Case, 'name' | 'family'>): Promise<Case> {
  const { name, family, circuit, measured = range(circuit.qubits) } = draft;
  const text = draft.observable ?? (await likeliestOutcome(circuit, measured));
  const observable = parseObservable(text, { qubits: circuit.qubits, measured });
  const products = observable.terms.map(({ product }) => product);
  const ideal = valueFrom(observable, await idealValues(circuit, products));
  return { name, family, circuit, observable, ideal };
}

async function likeliestOutcome(circuit: Circuit, qubits: readonly number[]) {
  const probabilities = await idealProbabilities(circuit, qubits);
  const outcome = probabilities.indexOf(Math.max(...probabilities));
  return formatProduct(
    qubits.map((qubit, bit) => ({ qubit, operator: (outcome >> bit) & 1 ? '1' : '0' })),
    circuit.qubits,
  );
}

function zz([a, b]: readonly number[], angle: number): Gate[] {
  return [gate('cx', [a, b]), gate('rz', [b], [angle]), gate('cx', [a, b])];
}

function between(random: Random, low: number, high: number) {
  return low + Math.floor(random() * (high - low + 1));
}

function range(length: number) {
  return Array.from({ length }, (_, index) => index);
}
