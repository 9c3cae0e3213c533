import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { CLI, noisefold } from '../support/cli';
import { qasm2 } from '../support/sources';
import { temporaryFolder } from '../support/temporaryFolder';

afterEach(() => vi.unstubAllEnvs());

/** Wide enough for the engine to share its work among threads. */
function ringFile(rounds: number) {
  const gates = Array.from(
    { length: 10 * rounds },
    (_, i) => `rx(0.3) q[${i % 10}]; cx q[${i % 10}], q[${(i + 1 + (i % 3)) % 10}];`,
  );
  const path = join(temporaryFolder(), 'ring.qasm');
  writeFileSync(path, qasm2(`qreg q[10];\n${gates.join('\n')}`));
  return path;
}

it('gives the same report on other threads, without the source', () => {
  const source = ringFile(3);
  const out = `${source}.noisefold.json`;
  vi.stubEnv('NOISEFOLD_THREADS', '1');
  expect(noisefold('mitigate', source, '--shots', 'exact', '--out', out).status).toBe(0);
  rmSync(source);
  vi.stubEnv('NOISEFOLD_THREADS', '3');
  const again = noisefold('rerun', out, '--json');
  expect(again.json()).toEqual(JSON.parse(readFileSync(out, 'utf8')));
  expect(again.stderr).toContain('The numbers are the same');
});

it('says how a repeat differs, and does not store that', () => {
  const [old, out] = ['old', 'new'].map((name) =>
    join(temporaryFolder(), `${name}.noisefold.json`),
  );
  const report = noisefold('mitigate', 'examples/bell.qasm', '--json').json();
  writeFileSync(old, JSON.stringify({ ...report, productVersion: '0.0.0', ideal: 0.5 }));
  const { stderr, json } = noisefold('rerun', old, '--out', out, '--json');
  expect(stderr).toMatch(/\[other-version\]\n.*\[other-numbers\]\n$/u);
  expect([json(), JSON.parse(readFileSync(out, 'utf8'))]).toEqual([report, report]);
});

it('leaves a damaged report as it is', () => {
  const path = join(temporaryFolder(), 'cut.noisefold.json');
  const text = '{\n"format": "noisefold-report",\n"vers';
  writeFileSync(path, text);
  const { status, stderr } = noisefold('rerun', path);
  expect([status, readFileSync(path, 'utf8')]).toEqual([1, text]);
  expect(stderr).toMatch(/json:3: error: .*cut off.*\[damaged-report\]/u);
});

it('gives the finished points at the time limit', () => {
  // A clock that ticks when it is read makes the run end at the same place on any machine.
  vi.stubEnv('NODE_OPTIONS', '--import data:text/javascript,let%20t=0;performance.now=()=>t++');
  const flags = ['--steps', '1000', '--shots', 'exact', '--time-limit', '10', '--json'];
  const { status, json } = noisefold('sweep', 'examples/hydrogen.qasm', ...flags);
  expect(status).toBe(1);
  expect(json().error.code).toBe('time-limit');
  expect(json().points[0]).toMatchObject({ theta: 0, mitigated: expect.anything() });
});

// Windows cannot send Ctrl-C to one process.
it.skipIf(process.platform === 'win32').each([
  [[], /^Sweep over theta so far\. The run is unfinished.*\n\n.*Mitigated.*\n +0 /u],
  [['--json'], /"code": "cancelled"[^]*"points": \[\s*\{\s*"theta": 0,/u],
])('gives the finished points at Ctrl-C, and saves nothing: %j', async (flags, expected) => {
  const out = join(temporaryFolder(), 'a.noisefold.json');
  const sweep = ['sweep', 'examples/hydrogen.qasm', '--steps', '1000', '--out', out, ...flags];
  // The command draws its progress only on a terminal, and the bar tells that it is under way.
  const terminal = 'data:text/javascript,process.stderr.isTTY=true';
  const child = spawn(process.execPath, ['--import', terminal, CLI, ...sweep]);
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => {
    stderr += text;
    const draws = stderr.match(/Point (?!1 )/gu) ?? [];
    if (draws.length > 10 && !child.killed) child.kill('SIGINT');
  });
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  expect(stdout).toMatch(expected);
  expect(stderr).toContain(`[cancelled]\nnote: Nothing was written to ${out}`);
  expect(existsSync(out)).toBe(false);
});
