import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { describeWith } from './support/requirements';

describeWith('python', 'the Python files', (python) => {
  it.each([['check'], ['format', '--check']])('pass ruff %s', (...args) => {
    const { status, stdout, stderr } = spawnSync(python, ['-m', 'ruff', ...args, '.'], {
      encoding: 'utf8',
    });
    expect(status, stdout + stderr).toBe(0);
  });
});
