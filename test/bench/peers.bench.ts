// Noisefold beside Mitiq + Qiskit Aer, Aer alone and Qulacs. It fails if their values disagree.
//
//   npm run bench -- peers [--ours] [PATTERN]
//
// PATTERN is a regular expression for names of cases, such as `qft-8 global all` or
// `ising_n10 local few`. `--ours` leaves the peers out, and adds our CPU time.
//
// How it is kept fair:
// - All get the same OpenQASM text, noise and cores, and take turns case by case. All compute exact
//   values in double precision. All are warm, and a time is the median of as many runs as start
//   within 0.7 s, up to 15.
// - Our time is always the whole job, from the text to the report with its ideal value, interval and
//   figures, even beside a peer that only simulates. Every run starts from a text of its own.
// - Mitiq is timed from the text to Richardson's value. Its executor takes all circuits in one batch,
//   transpiles nothing, and uses a simulator that was built beforehand with Aer's best settings.
//   The circuits hold only gates that its conversions leave alone.
// - Aer gets circuits folded beforehand, without barriers, and its time is the one that it reports
//   for executing them, without Python's share. It saves the expectation value on the observable's
//   qubits only, so that it can drop the gates that do not reach them. Its settings for fusion and
//   threads are tried on each case, the most promising first, until 2 s have gone. However long
//   they take, all three ways to use threads are tried up to 8 qubits, and two up to 10. Other work
//   on the cores slows Aer's threads more than ours, so only a quiet machine gives fair ratios.
// - Qulacs gets circuits built beforehand, with its own density matrix and noise gates. It runs
//   only up to 6 qubits, the width that it does in seconds. States so small get one thread, unless
//   QULACS_NUM_THREADS is set.
import { parseArgs } from 'node:util';
import { machine } from '../support/benchmarks';
import { allCases, type Case } from './peers/cases';
import { timeOurs } from './peers/ours';
import { type OwnRow, printBeside, printOurs, type Row } from './peers/tables';
import { startPeers } from './peers/theirs';

const TOLERANCE = 1e-9;
// To agree on a value near 0 would prove little. So the first must be large, and those that the
// noise has made tiny must agree in their leading digits.
const LEAST_SIGNAL = 1e-3;
const RELATIVE_TOLERANCE = 1e-5;

async function main(): Promise<void> {
  const { values: flags, positionals } = parseArgs({
    options: { ours: { type: 'boolean' } },
    allowPositionals: true,
  });
  const { NOISEFOLD_CORPUS: corpus, NOISEFOLD_BENCH_PYTHON: python } = process.env;
  if (!corpus) console.log("Set NOISEFOLD_CORPUS to include QASMBench's circuits.\n");
  if (!python && !flags.ours) {
    console.log(
      'To include the peers, set NOISEFOLD_BENCH_PYTHON to what ' +
        '`scripts/install-peers.sh --bench` prints.\n',
    );
  }
  const known = allCases(corpus);
  const pattern = new RegExp(positionals.join(' '), 'u');
  const cases = known.filter(({ name }) => pattern.test(name));
  if (cases.length === 0) {
    throw new Error(`No case matches. They are: ${known.map(({ name }) => name).join(', ')}.`);
  }
  const warmUps = known.filter(({ name }) => /^(qft-4|ising-8) /u.test(name));
  for (const subject of warmUps) await timeOurs(subject);
  if (python && !flags.ours) await runBeside(python, warmUps[0], cases);
  else await runAlone(cases);
}

async function runAlone(cases: readonly Case[]): Promise<void> {
  const rows: OwnRow[] = [];
  for (const subject of cases) rows.push({ subject, ...(await timeOurs(subject)) });
  console.log(`${machine()}\n`);
  printOurs(rows);
  rows.forEach(requireSignal);
}

async function runBeside(python: string, warmUp: Case, cases: readonly Case[]): Promise<void> {
  const peers = await startPeers(python);
  const rows: Row[] = [];
  try {
    await peers.time(warmUp);
    for (const subject of cases) {
      console.error(`${rows.length + 1} of ${cases.length}: ${subject.name}`);
      const row = { subject, ...(await timeOurs(subject)), ...(await peers.time(subject)) };
      requireSignal(row);
      requireAgreement(row);
      rows.push(row);
    }
  } finally {
    peers.stop();
  }
  console.log(`${machine()}, ${peers.versions}\n`);
  printBeside(rows);
  const largest = Math.max(...rows.flatMap(differences));
  console.log(`No value differs from ours by more than ${largest.toExponential(1)}.`);
}

function requireSignal({ subject, exact }: OwnRow): void {
  if (Math.abs(exact.values[0]) >= LEAST_SIGNAL) return;
  throw new Error(`${subject.name} has too little signal: ${exact.values.join(', ')}.`);
}

function requireAgreement(row: Row): void {
  const tolerance = Math.min(
    TOLERANCE,
    ...row.exact.values.map((value) => RELATIVE_TOLERANCE * Math.abs(value)),
  );
  if (differences(row).every((difference) => difference <= tolerance)) return;
  const lines = (['exact', 'mitiq', 'aer', 'qulacs'] as const).map(
    (tool) => `${tool}: ${row[tool]?.values.join(', ') ?? 'not run'}`,
  );
  throw new Error([`The values of ${row.subject.name} disagree.`, ...lines].join('\n'));
}

function differences({ exact, mitiq, aer, qulacs }: Row): number[] {
  return [mitiq, aer, qulacs].flatMap(
    (peer) => peer?.values.map((value, index) => Math.abs(value - exact.values[index])) ?? [],
  );
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
