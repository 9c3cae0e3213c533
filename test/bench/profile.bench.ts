// The noise profile against one noisy simulation of the same circuit on the dense engine. A profile
// includes such a simulation, for the whole bias. With the argument `cpu`, the times are those of
// the processor, which other programs disturb less.
import { type Circuit, circuitOf, type Gate, gate } from '../../server/src/circuit/circuit';
import { circuitMetrics } from '../../server/src/circuit/metrics';
import { parseObservable } from '../../server/src/circuit/parseObservable';
import { sharedThreadPool } from '../../server/src/jobs/threads';
import { parseNoise } from '../../server/src/noise/parse';
import { seededRandom, shuffled } from '../../server/src/numerics/random';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { gateShares } from '../../server/src/simulate/profile/profile';
import { machine, median, printTable } from '../support/benchmarks';
import { range } from '../support/dynamicCircuits';
import { randomGate } from '../support/randomCircuits';

const QUBITS = 10;
const SITES = range(QUBITS);
const RUNS = 7;

const CIRCUITS = {
  'Ising, 5 steps': ising(5),
  'Ising, 20 steps': ising(20),
  'QAOA, 3-regular, p = 3': qaoa(3),
  'Quantum volume': quantumVolume(),
};

const OBSERVABLES = {
  'Z4 Z5': 'Z4 Z5',
  'Z on all': 'Z'.repeat(QUBITS),
  'One outcome': `P(${'0'.repeat(QUBITS)})`,
  'Energy, 19 terms': [
    ...SITES.slice(1).map((site) => `Z${site - 1} Z${site}`),
    ...SITES.map((site) => `X${site}`),
  ].join(' + '),
};

void tabulate();

async function tabulate() {
  const noise = parseNoise('depolarizing:0.001,0.01');
  const threads = sharedThreadPool();
  const budget = { seconds: 600, bytes: 2 ** 31 };
  const settings = { noise, threads, budget, seed: 0, tolerance: 0 };
  const rows = [];
  for (const [name, circuit] of Object.entries(CIRCUITS)) {
    for (const [label, text] of Object.entries(OBSERVABLES)) {
      const observable = parseObservable(text, { qubits: QUBITS, measured: SITES });
      const products = observable.terms.map(({ product }) => product);
      const simulate = () => createDenseExecutor(noise, threads).expect([{ circuit, products }]);
      const simulation = await timed(simulate);
      const profile = await timed(async () => {
        await gateShares(circuit, observable, settings, () => {});
        await simulate();
      });
      const times = [simulation, profile].map((time) => `${time.toFixed(1)} ms`);
      const { gates } = circuitMetrics(circuit);
      rows.push([name, gates, label, ...times, (profile / simulation).toFixed(1)]);
    }
  }
  console.log(`${machine()}, ${threads.helpers + 1} threads, ${QUBITS} qubits\n`);
  printTable(['Circuit', 'Gates', 'Observable', 'Simulation', 'Profile', 'Ratio'], rows);
}

/** The median, which leaves out the first and cold run. */
async function timed(work: () => Promise<unknown>) {
  const now = () => {
    const { user, system } = process.cpuUsage();
    return process.argv.includes('cpu') ? (user + system) / 1000 : performance.now();
  };
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const start = now();
    await work();
    times.push(now() - start);
  }
  return median(times);
}

function coupling(one: number, other: number, angle: number): Gate[] {
  return [gate('cx', [one, other]), gate('rz', [other], [angle]), gate('cx', [one, other])];
}

function ising(steps: number): Circuit {
  const bonds = [1, 0].flatMap((parity) => SITES.slice(1).filter((site) => site % 2 === parity));
  const step = () => [
    ...SITES.map((site) => gate('rx', [site], [0.4])),
    ...bonds.flatMap((site) => coupling(site - 1, site, 0.3)),
  ];
  return circuitOf(QUBITS, range(steps).flatMap(step));
}

/** On a ring whose opposite sites are joined too. */
function qaoa(depth: number): Circuit {
  const ring = SITES.map((site) => [site, (site + 1) % QUBITS]);
  const edges = [...ring, ...range(QUBITS / 2).map((site) => [site, site + QUBITS / 2])];
  const layers = range(depth).flatMap((layer) => [
    ...edges.flatMap(([one, other]) => coupling(one, other, 0.4 + 0.2 * layer)),
    ...SITES.map((site) => gate('rx', [site], [1 - 0.3 * layer])),
  ]);
  return circuitOf(QUBITS, [...SITES.map((site) => gate('h', [site])), ...layers]);
}

/** Each random pair gets three cx among random turns, which is a general gate on two qubits. */
function quantumVolume(): Circuit {
  const random = seededRandom(1);
  const turns = (pair: number[]) =>
    pair.map((qubit) => ({ ...randomGate(random, 'u', 1), qubits: [qubit] }));
  const layer = () => {
    const order = shuffled(SITES, random);
    const pairs = range(QUBITS / 2).map((index) => order.slice(2 * index, 2 * index + 2));
    return pairs.flatMap((pair) => [
      ...turns(pair),
      ...range(3).flatMap(() => [gate('cx', pair), ...turns(pair)]),
    ]);
  };
  return circuitOf(QUBITS, SITES.flatMap(layer));
}
