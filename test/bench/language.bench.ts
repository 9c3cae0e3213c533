// From an edit to its diagnostics, beside Microsoft's QDK, and the cost of very large files.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diagnose } from '../../server/src/jobs/check';
import { openDocument } from '../../server/src/jobs/document';
import { seededRandom } from '../../server/src/numerics/random';
import { machine, median, printTable } from '../support/benchmarks';
import { CLI } from '../support/cli';
import { startLanguageServer } from '../support/languageClient';

const QUBITS = 10;
const WARM_UP_EDITS = 5;
const EDITS = 15;
const PEER = 'qsharp-lang';

/** Gives the number of errors in the text. */
type Checker = (text: string) => Promise<number>;

/** Only gates that both tools know in both versions. */
function circuit(version: 2 | 3, lines: number): string[] {
  const random = seededRandom(lines);
  const head =
    version === 2
      ? ['OPENQASM 2.0;', 'include "qelib1.inc";', `qreg q[${QUBITS}];`, `creg c[${QUBITS}];`]
      : ['OPENQASM 3.0;', 'include "stdgates.inc";', `qubit[${QUBITS}] q;`, `bit[${QUBITS}] c;`];
  const gates = Array.from({ length: lines - head.length - 1 }, (_, line) => {
    const qubit = Math.floor(random() * QUBITS);
    return [
      `h q[${qubit}];`,
      `rz(${(6 * random()).toFixed(6)}) q[${qubit}];`,
      `cx q[${qubit}], q[${(qubit + 1) % QUBITS}];`,
      `ry(pi/${2 + qubit}) q[${qubit}];`,
    ][line % 4];
  });
  return [...head, ...gates, version === 2 ? 'measure q -> c;' : 'c = measure q;'];
}

/**
 * Each edit rewrites the middle line, by turns with an error and without. The QDK publishes
 * nothing between two texts that have none.
 */
async function timeEdits(check: Checker, lines: readonly string[]) {
  const times = { valid: [] as number[], faulty: [] as number[] };
  for (let edit = -2 * WARM_UP_EDITS; edit < 2 * EDITS; edit++) {
    const isFaulty = edit % 2 === 0;
    const text = lines
      .with(lines.length >> 1, `${isFaulty ? 'rzq' : 'rz'}(${edit}.5) q[0];`)
      .join('\n');
    const start = performance.now();
    const errors = await check(text);
    if (edit >= 0) times[isFaulty ? 'faulty' : 'valid'].push(performance.now() - start);
    if (errors > 0 !== isFaulty) throw new Error(`Edit ${edit} gave ${errors} errors.`);
  }
  return { valid: median(times.valid), faulty: median(times.faulty) };
}

/** Its language service, in this process, so it pays for no protocol. */
async function startPeer() {
  // Named by a variable, so that the bundler leaves this module of ECMAScript to Node.
  const qdk = await import(PEER);
  const folder = join('node_modules', PEER);
  await qdk.loadWasmModule(
    new Uint8Array(readFileSync(join(folder, 'lib/web/qsc_wasm_bg.wasm'))).buffer,
  );
  const service = await qdk.getLanguageService();
  let version = 0;
  let deliver: (errors: number) => void;
  service.addEventListener('diagnostics', ({ detail }) => {
    if (detail.version !== version) return;
    deliver(detail.diagnostics.filter(({ severity }) => severity === 'error').length);
  });
  const check: Checker = (text) =>
    new Promise((resolve) => {
      deliver = resolve;
      void service.updateDocument('file:///bench.qasm', ++version, text, 'openqasm');
    });
  const { version: release } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return { check, release, stop: () => service.dispose() };
}

async function compareEdits() {
  const [peer, server] = [await startPeer(), await startLanguageServer()];
  const inProcess: Checker = async (text) =>
    diagnose(openDocument({ text }, {}), {}).filter(({ severity }) => severity === 'error').length;
  const overProtocol: Checker = async (text) =>
    (await server.write('untitled:bench', text)).filter(({ severity }) => severity === 1).length;
  const rows = [];
  for (const version of [2, 3] as const) {
    for (const length of [100, 1_000, 10_000]) {
      const lines = circuit(version, length);
      const theirs = await timeEdits(peer.check, lines);
      const ours = [await timeEdits(inProcess, lines), await timeEdits(overProtocol, lines)];
      for (const edit of ['valid', 'faulty'] as const) {
        const cells = ours.map(
          (each) => `${each[edit].toFixed(1)} ms (${(theirs[edit] / each[edit]).toFixed(1)}×)`,
        );
        rows.push([version, length, edit, `${theirs[edit].toFixed(0)} ms`, ...cells]);
      }
    }
  }
  server.stop();
  await peer.stop();
  console.log(`Edit to diagnostics, median of ${EDITS}. The aim is 5× or more.\n`);
  printTable(
    [
      'OpenQASM',
      'Lines',
      'After the edit',
      `${PEER} ${peer.release}`,
      'Noisefold',
      'Through its language server',
    ],
    rows,
  );
}

const PRINT_PEAK_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function checkLargeFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'noisefold-bench-'));
  const rows = [2, 3].flatMap((version: 2 | 3) =>
    [62_500, 125_000, 250_000].map((length) => {
      const path = join(folder, 'large.qasm');
      writeFileSync(path, circuit(version, length).join('\n'));
      const runs = Array.from({ length: 3 }, () => {
        const start = performance.now();
        const { status, stdout, stderr } = spawnSync(
          process.execPath,
          ['--import', PRINT_PEAK_MEMORY, CLI, 'check', path],
          { encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } },
        );
        if (status !== 0) throw new Error(stdout + stderr);
        return {
          time: performance.now() - start,
          bytes: 1024 * Number(stderr.trim().split('\n').at(-1)),
        };
      });
      const time = median(runs.map((run) => run.time));
      const megabytes = Math.max(...runs.map((run) => run.bytes)) / 1e6;
      return [
        version,
        length,
        `${(time / 1000).toFixed(2)} s`,
        `${((1000 * time) / length).toFixed(1)} µs`,
        `${megabytes.toFixed(0)} MB`,
      ];
    }),
  );
  rmSync(folder, { recursive: true });
  console.log('`noisefold check` from a cold start, median of 3. The aim is under 3 s and 1 GB.\n');
  printTable(['OpenQASM', 'Lines', 'Time', 'For each line', 'Peak memory'], rows);
}

async function main() {
  console.log(`${machine()}\n`);
  await compareEdits();
  checkLargeFiles();
}

void main();
