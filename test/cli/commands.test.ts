import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { noisefold } from '../support/cli';
import { BELL, qasm2 } from '../support/sources';
import { temporaryFolder } from '../support/temporaryFolder';

function fileWith(text: string) {
  const path = join(temporaryFolder(), 'circuit.qasm');
  writeFileSync(path, text);
  return path;
}

describe('mitigate', () => {
  const exact = ['--shots', 'exact', '--scaling', 'global', '--scale-factors', '1,3,5'];

  it('prints a Report, and saves the same one', () => {
    const out = join(temporaryFolder(), 'bell.noisefold.json');
    const result = noisefold('mitigate', 'examples/bell.qasm', ...exact, '--json', '--out', out);
    expect(result.status).toBe(0);
    expect(result.json()).toMatchObject({
      format: 'noisefold-report',
      version: 1,
      kind: 'zne',
      ideal: expect.closeTo(1, 12),
      unmitigated: { value: expect.closeTo(0.98901, 12) },
      points: [2, 6, 10].map((size) => ({ scale: size / 2, gates: size, depth: size })),
      fit: { model: 'exp' },
      warnings: [],
    });
    expect(readFileSync(out, 'utf8')).toBe(result.stdout);
  });

  it('prints the three values for people', () => {
    const { stdout } = noisefold('mitigate', 'examples/bell.qasm', ...exact);
    expect(stdout).toMatch(/Ideal +1\nUnmitigated +0.98901\nMitigated +1.000\d* ± /);
  });

  it('takes values that start with a minus sign', () => {
    const args = ['--observable', '-2*ZZ', '--asymptote', '-0.1', '--seed', '-4', '--json'];
    expect(noisefold('mitigate', 'examples/bell.qasm', ...args).json()).toMatchObject({
      ideal: expect.closeTo(-2, 12),
      seed: -4,
    });
  });

  it('keeps the result when it cannot be saved', () => {
    const result = noisefold(
      'mitigate',
      'examples/bell.qasm',
      '--json',
      '--out',
      temporaryFolder(),
    );
    expect(result.status).toBe(1);
    expect(result.stderr).toMatch(/Cannot write/);
    expect(result.json().kind).toBe('zne');
  });

  it('locates an error, without a stack trace', () => {
    const path = fileWith(qasm2('qreg q[2];\ncx q[0];'));
    const result = noisefold('mitigate', path, '--json');
    expect(result.status).toBe(1);
    expect(result.stderr).toMatch(/^.*circuit.qasm:4: error: cx takes 2 qubits.*\n$/);
    expect(result.json().error.line).toBe(4);
  });
});

describe('check', () => {
  it('describes every file, also after one that is missing', () => {
    const result = noisefold(
      'check',
      'absent.qasm',
      fileWith(`${BELL}  h r;`),
      'examples/bell.qasm',
      '--json',
    );
    expect(result.status).toBe(1);
    expect(result.json()).toMatchObject([
      { file: 'absent.qasm', diagnostics: [{ code: 'unreadable-file' }] },
      { diagnostics: [{ severity: 'error', line: 6, column: 5 }] },
      { file: 'examples/bell.qasm', qubits: 2, gates: 2, depth: 2, diagnostics: [] },
    ]);
  });

  it('looks at the grammar alone with --syntax-only', () => {
    expect(noisefold('check', '--syntax-only', fileWith(`${BELL}h r;`)).status).toBe(0);
    expect(noisefold('check', '--syntax-only', fileWith(`${BELL}h q[;`)).status).toBe(1);
  });
});

it('folds into OpenQASM that checks as what it says it is', () => {
  const path = fileWith(`${BELL}creg c[2];\nmeasure q -> c;`);
  const folded = noisefold('fold', path, '--scale', '3', '--json').json();
  expect(folded).toMatchObject({ scale: 3, gates: 6, depth: 6 });
  expect(folded.qasm.trim().split('\n').at(-1)).toMatch(/^measure/);
  expect(noisefold('fold', path, '--scale', '3').stdout).toBe(folded.qasm);
  expect(noisefold('check', fileWith(folded.qasm), '--json').json()).toMatchObject([
    { gates: 6, depth: 6, diagnostics: [] },
  ]);
});

it.each([
  [[]],
  [['transmogrify']],
  [['mitigate']],
  [['mitigate', 'examples/bell.qasm', '--shots', '-5']],
  [['mitigate', 'examples/bell.qasm', '--colour']],
  [['fold', 'examples/bell.qasm']],
  [['fold', 'examples/bell.qasm', '--scale', '0.5']],
])('exits with 2 for the usage %j', (args) => {
  const result = noisefold(...args);
  expect(result).toMatchObject({ status: 2, stdout: '' });
  expect(result.stderr).toMatch(/error|Usage/);
});

it.each(['mitigate', 'check', 'fold', 'lsp'])('explains %s with --help', (command) => {
  const result = noisefold(command, '--help');
  expect(result.status).toBe(0);
  expect(result.stdout).toContain(`Usage: noisefold ${command}`);
});
