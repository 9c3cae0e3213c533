// The propagation engine. The arguments choose among the parts `kim`, `peer`, `curve` and `hard`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Approximation } from '../../server/src/circuit/executor';
import { machine, median, printTable } from '../support/benchmarks';
import { range } from '../support/dynamicCircuits';
import { hardCase } from '../support/hardCircuits';
import {
  KIM_OBSERVABLE,
  KIM_PRODUCT,
  kimCircuit,
  kimCurve,
  kimEdges,
  kimSource,
} from '../support/kim';
import { denseValue, propagated, truncated } from '../support/propagation';

const TARGET = 2e-3;
const TARGET_ROWS = [100, 120, 140];
/** None of these seeds served to choose the estimate's factors. */
const HARD = { firstSeed: 2000, count: 120, qubits: 9, seconds: 0.15 };

const PARTS: Record<string, () => void | Promise<void>> = {
  kim: withCorpus(wholeCommands),
  peer: withCorpus(besidePauliProp),
  curve: withCorpus(wholeCurve),
  hard: hardCircuits,
};

void main(process.argv.slice(2));

async function main(chosen: string[]) {
  const unknown = chosen.find((name) => !(name in PARTS));
  if (unknown) {
    console.error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
    process.exit(2);
  }
  console.log(`${machine()}\n`);
  for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) await PARTS[name]();
}

function withCorpus(part: (corpus: string) => void | Promise<void>) {
  const corpus = process.env.NOISEFOLD_CORPUS;
  return () =>
    corpus ? part(corpus) : console.log("Skipped Kim's circuit: set NOISEFOLD_CORPUS.\n");
}

function targetsIn(corpus: string) {
  const curve = kimCurve(corpus);
  return TARGET_ROWS.map((row) => curve[row]);
}

/** `noisefold mitigate` from a cold start: the median of three. */
function wholeCommands(corpus: string) {
  const folder = mkdtempSync(join(tmpdir(), 'noisefold-kim-'));
  const file = join(folder, 'kim.qasm');
  const targets = targetsIn(corpus);
  const cases = [
    ...targets.map((target) => ({
      ...target,
      flags: ['--noise', 'none', '--shots', 'exact'],
      limit: 2,
    })),
    { ...targets[2], flags: [], limit: 5 },
  ];
  const rows = cases.map(({ theta, value, flags, limit }) => {
    writeFileSync(file, kimSource(corpus, theta));
    const args = [
      'dist/cli.js',
      'mitigate',
      file,
      '--observable',
      KIM_OBSERVABLE,
      '--json',
      ...flags,
    ];
    const runs = range(3).map(() => {
      const start = performance.now();
      const report = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
      return { report, seconds: (performance.now() - start) / 1000 };
    });
    const { ideal, mitigated } = runs[0].report;
    if (!(Math.abs(ideal - value) <= TARGET)) process.exitCode = 1;
    const seconds = median(runs.map((run) => run.seconds));
    return [
      theta.toFixed(1),
      flags.length > 0 ? 'none' : 'default',
      ...[value, ideal, mitigated.value].map((number) => number?.toFixed(5)),
      `${seconds.toFixed(2)} s`,
      `${limit} s`,
    ];
  });
  rmSync(folder, { recursive: true });
  printTable(['θ', 'Noise', 'Exact', 'Ideal', 'Mitigated', 'Whole command', 'Target'], rows);
}

/** In processor time. The peer is told which cut suffices, and we must find that out. */
async function besidePauliProp(corpus: string) {
  const python = process.env.NOISEFOLD_PAULI_PROP_PYTHON;
  if (!python) {
    console.log('Skipped pauli-prop: set NOISEFOLD_PAULI_PROP_PYTHON to a Python that has it.\n');
    return;
  }
  const cases = targetsIn(corpus);
  const input = JSON.stringify({
    qubits: 127,
    steps: 5,
    edges: kimEdges(corpus),
    axes: KIM_PRODUCT.map(({ operator }) => operator).join(''),
    sites: KIM_PRODUCT.map(({ qubit }) => qubit),
    cases,
    target: TARGET,
  });
  const script = 'test/bench/propagation/pauli_prop_values.py';
  const theirs = JSON.parse(execFileSync(python, [script], { input, encoding: 'utf8' }));
  const rows = [];
  for (const [index, { theta, value }] of cases.entries()) {
    const start = process.cpuUsage();
    const [ours] = await propagated(kimCircuit(corpus, theta), 'none', [KIM_PRODUCT], {
      tolerance: TARGET,
    });
    const { user, system } = process.cpuUsage(start);
    const peer = theirs[index];
    rows.push([
      theta.toFixed(1),
      Math.abs(ours.value - value).toExponential(1),
      `${((user + system) / 1e6).toFixed(2)} s`,
      Math.abs(peer.value - value).toExponential(1),
      `${peer.seconds.toFixed(2)} s`,
      `${peer.setup.toFixed(2)} s`,
    ]);
  }
  printTable(
    ['θ', 'Our error', 'Our time', "pauli-prop's error", 'Its time', 'Of that, on Cliffords'],
    rows,
  );
}

async function wholeCurve(corpus: string) {
  const trials: Trial[] = [];
  for (const { theta, value: exact } of kimCurve(corpus)) {
    const [found] = await propagated(kimCircuit(corpus, theta), 'none', [KIM_PRODUCT]);
    trials.push({ ...found, exact });
  }
  printHonesty({ "Kim's curve": trials });
}

/** A run could stop after any cut, so each one counts whose error is of some use. */
async function hardCircuits() {
  const groups: Record<string, Trial[]> = {};
  const all: Trial[] = [];
  for (const seed of range(HARD.count, HARD.firstSeed)) {
    const { family, circuit, noise, product } = hardCase(seed, HARD.qubits);
    const exact = await denseValue(circuit, noise, product);
    const trials = truncated(circuit, noise, product, HARD.seconds)
      .filter(({ error }) => error < 0.1)
      .map((found) => ({ ...found, exact }));
    (groups[family] ??= []).push(...trials);
    all.push(...trials);
  }
  printHonesty({ ...groups, all });
}

interface Trial extends Approximation {
  readonly exact: number;
}

/** Values that are right to the last digits say nothing about the estimate, and are left out. */
function printHonesty(groups: Record<string, readonly Trial[]>) {
  const rows = Object.entries(groups).map(([name, trials]) => {
    const ratios = trials
      .filter(({ value, exact }) => Math.abs(value - exact) > 1e-10)
      .map(({ value, error, exact }) => Math.abs(value - exact) / error);
    const within = ratios.filter((ratio) => ratio <= 1).length / ratios.length;
    return [
      name,
      ratios.length,
      `${(100 * within).toFixed(1)} %`,
      (1 / median(ratios)).toFixed(0),
      Math.max(...ratios).toFixed(2),
    ];
  });
  printTable(
    ['Circuits', 'Values', 'Within the error', 'Median reported / true', 'Worst true / reported'],
    rows,
  );
}
