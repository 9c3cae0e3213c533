// Whole runs as a user starts them: the command from a cold start, and a click in the editor.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { runRequest, type RunResult } from '../../server/src/lsp/protocol';
import { printCircuit } from '../../server/src/qasm/print';
import { CLI } from '../support/cli';
import { startLanguageServer } from '../support/languageClient';
import { randomCircuit } from '../support/randomCircuits';
import { machine, median, printTable } from '../support/benchmarks';

const PRINT_PEAK_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function command(title: string, path: string, runs: number) {
  const flags = ['--scaling', 'global', '--scale-factors', '1,3,5', '--json'];
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(
      process.execPath,
      ['--import', PRINT_PEAK_MEMORY, CLI, 'mitigate', path, ...flags],
      { encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } },
    );
    if (status !== 0) throw new Error(stderr);
    return { time: performance.now() - start, kibibytes: Number(stderr) };
  });
  const megabytes = Math.max(...samples.map(({ kibibytes }) => (kibibytes * 1024) / 1e6));
  return [title, ...spread(samples.map(({ time }) => time)), `${megabytes.toFixed(0)} MB`];
}

/** From the editor's request to the report's arrival, each time on a circuit not seen before. */
async function click(runs: number) {
  const server = await startLanguageServer();
  const uri = 'untitled:bench';
  const times = [];
  for (let run = 0; run <= runs; run++) {
    const circuit = randomCircuit(run, 5, 100, ['h', 'rx', 'ry', 'rz', 'cx', 'cz']);
    await server.write(uri, printCircuit(circuit, 2));
    const start = performance.now();
    const result: RunResult<'mitigate'> = await server.connection.sendRequest(
      runRequest('mitigate'),
      {
        uri,
        run,
      },
    );
    if (result.status !== 'done') throw new Error(JSON.stringify(result));
    if (run > 0) times.push(performance.now() - start);
  }
  server.stop();
  return ['5 qubits and 100 gates, request to report on a warm worker', ...spread(times), ''];
}

function spread(times: number[]) {
  return [median(times), Math.max(...times)].map((time) => `${time.toFixed(0)} ms`);
}

async function main() {
  const rows = [command('Bell pair, cold command', 'examples/bell.qasm', 9)];
  const corpus = process.env.NOISEFOLD_CORPUS;
  if (corpus) {
    rows.push(
      command('`ising_n10.qasm`, cold command', join(corpus, 'qasmbench/ising_n10.qasm'), 5),
    );
  } else console.log('Set NOISEFOLD_CORPUS to include ising_n10.qasm.\n');
  rows.push(await click(20));
  console.log(`${machine()}\n`);
  printTable(['Run', 'Median', 'Slowest', 'Peak memory'], rows);
}

void main();
