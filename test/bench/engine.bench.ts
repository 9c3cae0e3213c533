// The dense engine alone: sampling at global folds 1, 3 and 5 under the default noise.
// Each case runs in a process of its own, so that its first run is cold and its memory is its own.
// It fails if that is more than 2.5 states of 8·4ⁿ bytes and 150 MB.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { type Circuit, circuitOf, gate } from '../../server/src/circuit/circuit';
import type { Probe } from '../../server/src/circuit/executor';
import { circuitMetrics } from '../../server/src/circuit/metrics';
import { sharedThreadPool } from '../../server/src/jobs/threads';
import { scaleCircuit } from '../../server/src/mitigation/scaling/scale';
import { parseNoise } from '../../server/src/noise/parse';
import { denseEngine } from '../../server/src/simulate/dense/engine';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { probesAlongZ } from '../../server/src/simulate/steps/reading';
import { grover, range, repetitionCode } from '../support/dynamicCircuits';
import { randomCircuit } from '../support/randomCircuits';
import { quantumVolume } from './peers/circuits';

interface Case {
  readonly circuit: () => Circuit;
  readonly runs: number;
  readonly wires?: number[];
  readonly scales?: number[];
}

const NOISE = parseNoise('depolarizing:0.001,0.01');

const CASES: Record<string, Case> = {
  'random, 5 qubits': { circuit: () => random(5, 100), runs: 50 },
  'random, 8 qubits': { circuit: () => random(8, 300), runs: 9 },
  'random, 10 qubits': { circuit: () => random(10, 300), runs: 5 },
  'Ising, 10 qubits': { circuit: () => ising(10, 5), runs: 5 },
  'Ising, 12 qubits': { circuit: () => ising(12, 5), runs: 2 },
  'Ising, 13 qubits': { circuit: () => ising(13, 2), runs: 2 },
  'two states, 11 qubits': twoStates(11),
  'two states, 12 qubits': twoStates(12),
  'two states, 13 qubits': twoStates(13),
  'Grover, 10 qubits': { circuit: () => grover(10, 5), runs: 2 },
  'Grover, 12 qubits': { circuit: () => grover(12, 1), runs: 2 },
  'code, 5 qubits, 10 bits': code(3, 5, true),
  'code, 9 qubits, 12 bits': code(5, 3, true),
  'code, 9 qubits, 16 bits': code(5, 4, true),
  'code, 9 qubits, 20 bits alone': code(5, 5, false),
};

const [chosen] = process.argv.slice(2);
if (chosen) void measure(chosen);
else tabulate();

function tabulate(): void {
  console.log(`${cpus()[0].model}, ${sharedThreadPool().helpers + 1} threads\n`);
  console.log(
    '| Circuit | Gates | Cold | Warm | Estimate | Longest silence | Peak memory | Allowed |',
  );
  console.log('|---|---|---|---|---|---|---|---|');
  for (const name of Object.keys(CASES)) {
    execFileSync(process.execPath, [process.argv[1], name], { stdio: 'inherit' });
  }
}

async function measure(name: string): Promise<void> {
  const circuit = CASES[name].circuit();
  const probes = probesAlongZ(CASES[name].wires ?? range(circuit.qubits));
  const tasks = (CASES[name].scales ?? [1, 3, 5]).map((scale) => ({
    circuit: scaleCircuit(circuit, { scaling: 'global' }, scale).circuit,
    settings: [{ probes, shots: 10_000 }],
  }));
  const times: number[] = [];
  let silence = 0;
  for (let run = 0; run < CASES[name].runs; run++) {
    const executor = createDenseExecutor(NOISE, sharedThreadPool());
    const start = performance.now();
    let heard = start;
    await executor.sample(tasks, run, {
      progress() {
        silence = Math.max(silence, performance.now() - heard);
        heard = performance.now();
      },
    });
    times.push(performance.now() - start);
  }
  const [cold, ...warm] = times;
  const median = warm.sort((a, b) => a - b)[warm.length >> 1];
  const peak = 1024 * process.resourceUsage().maxRSS;
  // A dynamic circuit's state also holds its bits.
  const allowed = circuit.bits > 0 ? Infinity : 2.5 * 8 * 4 ** circuit.qubits + 150e6;
  if (peak > allowed) process.exitCode = 1;
  const estimate = estimateOf(
    tasks.map((task) => task.circuit),
    probes,
  );
  const durations = [cold, median, estimate, silence].map((time) => `${time.toFixed(0)} ms`);
  const sizes = [peak, allowed].map((bytes) =>
    bytes < Infinity ? `${(bytes / 1e6).toFixed(0)} MB` : '',
  );
  console.log(`| ${[name, circuitMetrics(circuit).gates, ...durations, ...sizes].join(' | ')} |`);
}

/** In milliseconds on one thread. */
function estimateOf(circuits: readonly Circuit[], probes: readonly Probe[]): number {
  const work = { circuits, terms: [], sampling: { bases: [probes], shots: 30_000 } };
  const budget = { seconds: Infinity, bytes: Infinity };
  const offer = denseEngine(work, { noise: NOISE, seed: 0, tolerance: 0, budget }, () => {});
  if (offer instanceof Error) throw offer;
  return 1000 * offer.seconds;
}

/** The most memory: factor 2 parts from the longest circuit with gates left on every qubit. */
function twoStates(qubits: number): Case {
  return {
    circuit: () => circuitOf(qubits, quantumVolume(qubits).slice(0, 36 * qubits)),
    runs: 2,
    scales: [1, 2, 3],
  };
}

function random(qubits: number, gates: number): Circuit {
  return randomCircuit(1, qubits, gates, ['u', 'h', 'rz', 'cx', 'cz']);
}

/** A repetition code, read at the bits of all its checks and perhaps at its data qubits. */
function code(distance: number, rounds: number, withData: boolean) {
  const circuit = repetitionCode(distance, rounds);
  const wires = [...range(withData ? distance : 0), ...range(circuit.bits, circuit.qubits)];
  return { circuit: () => circuit, runs: 3, wires };
}

/** Trotter steps of a chain in a transverse field. */
function ising(qubits: number, steps: number): Circuit {
  const sites = range(qubits);
  const bonds = [0, 1].flatMap((parity) => sites.slice(1).filter((site) => site % 2 === parity));
  const step = [
    ...sites.map((site) => gate('rx', [site], [0.4])),
    ...bonds.flatMap((site) => [
      gate('cx', [site - 1, site]),
      gate('rz', [site], [0.3]),
      gate('cx', [site - 1, site]),
    ]),
  ];
  return circuitOf(qubits, Array.from({ length: steps }, () => step).flat());
}
