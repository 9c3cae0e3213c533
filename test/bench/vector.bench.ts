// The state-vector engine alone: the ideal value, and 30,000 shots at global folds 1, 3 and 5 under
// the default noise. Each case runs in a process of its own, so that its memory is its own.
// Arguments: a time budget in seconds, and then the name of one case.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Circuit, circuitOf, gate } from '../../server/src/circuit/circuit';
import type { Monitor } from '../../server/src/circuit/executor';
import { splitFinalMeasurements } from '../../server/src/circuit/measurements';
import { sharedThreadPool } from '../../server/src/jobs/threads';
import { scaleCircuit } from '../../server/src/mitigation/scaling/scale';
import { analyse } from '../../server/src/qasm/analyse';
import { idealValues } from '../../server/src/simulate/ideal';
import { probesAlongZ } from '../../server/src/simulate/steps/reading';
import { sampler } from '../simulate/trajectories';
import { machine } from '../support/benchmarks';
import { range, repetitionCode } from '../support/dynamicCircuits';
import { ising } from './peers/circuits';

const SHOTS = 10_000;
const CORPUS = process.env.NOISEFOLD_CORPUS;

const CASES: Record<string, () => Circuit> = {
  ...(CORPUS && { dnn_n16: () => fromCorpus('dnn_n16'), qft_n18: () => fromCorpus('qft_n18') }),
  'code, 15 qubits': () => repetitionCode(8, 3),
  'Ising, 16 qubits': () => circuitOf(16, ising(16, 4)),
  'Ising, 20 qubits': () => circuitOf(20, ising(20, 4)),
  'Ising, 24 qubits': () => circuitOf(24, ising(24, 2)),
  'GHZ, 24 qubits': () =>
    circuitOf(24, [gate('h', [0]), ...range(23).map((qubit) => gate('cx', [qubit, qubit + 1]))]),
};

const HEAD = ['Circuit', 'Ideal value', 'Offer', 'Estimate', 'Time', 'CPU time', 'Replicas'];

const [budget = '120', chosen] = process.argv.slice(2);
if (chosen) void measure(chosen);
else {
  console.log(`${machine()}, ${sharedThreadPool().helpers + 1} threads, budget ${budget} s\n`);
  const head = [...HEAD, 'Own error', 'Longest silence', 'Peak memory'];
  console.log(`| ${head.join(' | ')} |\n${'|---'.repeat(head.length)}|`);
  for (const name of Object.keys(CASES)) {
    execFileSync(process.execPath, [process.argv[1], budget, name], { stdio: 'inherit' });
  }
}

async function measure(name: string): Promise<void> {
  const circuit = CASES[name]();
  const circuits = [1, 3, 5].map(
    (scale) => scaleCircuit(circuit, { scaling: 'global' }, scale).circuit,
  );
  const probes = probesAlongZ(range(circuit.qubits));
  const threads = sharedThreadPool();
  let silence = 0;
  let heard = 0;
  const monitor: Monitor = {
    progress() {
      silence = Math.max(silence, performance.now() - heard);
      heard = performance.now();
    },
  };
  async function timed<Result>(run: () => Result) {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    heard = start;
    const result = await run();
    const { user, system } = process.cpuUsage(usage);
    return { result, seconds: (performance.now() - start) / 1e3, cpu: (user + system) / 1e6 };
  }

  const parity = probes.map(({ qubit }) => ({ qubit, operator: 'Z' }) as const);
  const ideal = await timed(() => idealValues(circuit, [parity], monitor, threads));
  const settings = { threads, tolerance: 1e-3, budget: { seconds: +budget, bytes: 2 ** 31 } };
  const asking = await timed(() => sampler(circuits, [probes], 3 * SHOTS, settings));
  const { offer, executor } = asking.result;
  const { replicas = 1 } = executor;
  const run = await timed(async () => {
    // A trial round and the rest, as a mitigation takes them.
    for (const share of [0.3, 0.7]) {
      const settings = [{ probes, shots: Math.round((share * SHOTS) / replicas) }];
      const tasks = circuits.flatMap((each) =>
        range(replicas).map(() => ({ circuit: each, settings })),
      );
      await executor.sample(tasks, 10 * share, monitor);
    }
  });
  const times = [ideal.seconds, asking.seconds, offer.seconds, run.seconds, run.cpu];
  const cells = [
    name,
    ...times.map((seconds) => `${seconds.toPrecision(3)} s`),
    executor.replicas ?? 'none',
    offer.error.toPrecision(2),
    `${silence.toFixed(0)} ms`,
    `${Math.round(process.resourceUsage().maxRSS / 1024)} MiB`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

function fromCorpus(name: string): Circuit {
  const text = readFileSync(join(CORPUS!, 'qasmbench', `${name}.qasm`), 'utf8');
  return splitFinalMeasurements(analyse(text).circuit!).body;
}
