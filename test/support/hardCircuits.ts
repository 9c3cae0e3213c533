// Seeded circuits on which Pauli propagation must drop terms, for judging its error estimate.
import { type Circuit, circuitOf, type Gate, gate } from '../../server/src/circuit/circuit';
import type { Product } from '../../server/src/circuit/observable';
import { type Random, seededRandom, shuffled } from '../../server/src/numerics/random';
import { range } from './dynamicCircuits';
import { type Edge, kickedIsing } from './kim';
import { foldedWhole, pick, randomQubits } from './randomCircuits';

export interface HardCase {
  readonly family: string;
  readonly circuit: Circuit;
  readonly noise: string;
  readonly product: Product;
}

type Family = (random: Random, qubits: number) => readonly Gate[];

const FAMILIES: Record<string, Family> = {
  Ising(random, qubits) {
    const coupling = pick(random, [-Math.PI / 2, 0.2 + random()]);
    const steps = 4 + below(random, 5);
    const field = 0.1 + 1.4 * random();
    return kickedIsing(qubits, graph(random, qubits), steps, field, coupling).operations as Gate[];
  },
  QAOA(random, qubits) {
    const edges = graph(random, qubits);
    const round = () => {
      const [gamma, beta] = [0.2 + random(), -0.2 - random()];
      return [
        ...edges.map((edge) => gate('rzz', edge, [gamma])),
        ...layer('rx', qubits, () => [beta]),
      ];
    };
    return [...layer('h', qubits), ...range(2 + below(random, 3)).flatMap(round)];
  },
  random(random, qubits) {
    const reach = pick(random, [0.4, 1, Math.PI]);
    const angles = () => range(3).map(() => reach * (2 * random() - 1));
    return range(5 + below(random, 8)).flatMap(() => [
      ...layer('u', qubits, angles),
      ...pairs(random, qubits).map((pair) => gate('cz', pair)),
    ]);
  },
  'near Clifford'(random, qubits) {
    const reach = pick(random, [0.1, 0.3]);
    const angle = () => [(below(random, 4) * Math.PI) / 2 + reach * (2 * random() - 1)];
    return range(5 + below(random, 8)).flatMap(() => [
      ...layer(pick(random, ['rx', 'ry'] as const), qubits, angle),
      ...pairs(random, qubits).map((pair) => gate('cx', pair)),
    ]);
  },
  'small steps'(random, qubits) {
    const angle = pick(random, [0.0005, 0.004, 0.03]) * (1 + random());
    const edges = graph(random, qubits);
    const { operations } = kickedIsing(qubits, edges, 20 + below(random, 20), angle, 2 * angle);
    const tilt = pick(random, [0, 1]);
    return [...layer('ry', qubits, () => [tilt]), ...(operations as Gate[])];
  },
  Heisenberg(random, qubits) {
    const angle = [0.1 + 0.4 * random()];
    const bonds = range(qubits).map((qubit) => [qubit, (qubit + 1) % qubits]);
    const step = bonds.flatMap((bond) => [gate('rxx', bond, angle), gate('rzz', bond, angle)]);
    const flips = range(qubits >> 1).map((half) => gate('x', [2 * half]));
    return [...flips, ...range(4 + below(random, 6)).flatMap(() => step)];
  },
};

const NOISES = [
  'none',
  'none',
  'depolarizing:0.001,0.01',
  'depolarizing:0.001,0.01',
  'amplitude-damping:0.005',
  'over-rotation:0.02 + depolarizing:0.0005,0.003',
];

export function hardCase(seed: number, qubits: number): HardCase {
  const random = seededRandom(seed);
  const families = Object.keys(FAMILIES);
  const family = families[seed % families.length];
  const plain = circuitOf(qubits, FAMILIES[family](random, qubits));
  const noise = pick(random, NOISES);
  const circuit = foldedWhole(plain, noise === 'none' ? 1 : pick(random, [1, 3, 5]));
  const [weight, operators] = pick(random, [
    [1, 'Z'],
    [2, 'Z'],
    [2, 'XYZ'],
    [qubits, 'Z'],
    [3, '01'],
    [qubits, '0'],
  ] as const);
  const product = randomQubits(random, qubits, weight)
    .sort((a, b) => a - b)
    .map((qubit) => ({ qubit, operator: pick(random, [...operators]) })) as Product;
  return { family, circuit, noise, product };
}

/** Layers of gates on random pairs, each about as general as a two-qubit gate can be. */
export function scrambler(seed: number, qubits: number, depth: number): Circuit {
  const random = seededRandom(seed);
  const turn = (qubit: number) =>
    gate(
      'u',
      [qubit],
      range(3).map(() => 2 * Math.PI * random()),
    );
  const general = (pair: Edge) => range(3).flatMap(() => [...pair.map(turn), gate('cx', pair)]);
  return circuitOf(
    qubits,
    range(depth).flatMap(() => pairs(random, qubits).flatMap(general)),
  );
}

/** A ring with chords. */
function graph(random: Random, qubits: number): Edge[] {
  const ring = range(qubits).map((qubit): Edge => [qubit, (qubit + 1) % qubits]);
  return [...ring, ...pairs(random, qubits).slice(below(random, qubits >> 1))];
}

function pairs(random: Random, qubits: number): Edge[] {
  const order = shuffled(range(qubits), random);
  return range(qubits >> 1).map((half) => [order[2 * half], order[2 * half + 1]]);
}

function layer(name: Gate['name'], qubits: number, angles = (): number[] => []): Gate[] {
  return range(qubits).map((qubit) => gate(name, [qubit], angles()));
}

function below(random: Random, limit: number): number {
  return Math.floor(random() * limit);
}
