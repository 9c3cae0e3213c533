// What a suite may need beyond Node. Without it the suite is skipped with a line that says how
// to enable it; with NOISEFOLD_NO_SKIPS set, as in CI, that is a failure instead.
import { existsSync } from 'node:fs';
import { describe, it } from 'vitest';

const REQUIREMENTS = {
  corpus: {
    variable: 'NOISEFOLD_CORPUS',
    help: 'the folder of public test data (docs/development.md)',
  },
  editor: {
    variable: 'NOISEFOLD_EDITOR',
    help: 'the launcher that scripts/install-editor.sh writes',
  },
  python: {
    variable: 'NOISEFOLD_TEST_PYTHON',
    help: 'the interpreter that scripts/install-peers.sh sets up',
  },
};

/** Like `describe`. The body gets the path that the requirement's variable holds. */
export function describeWith(
  requirement: keyof typeof REQUIREMENTS,
  title: string,
  body: (path: string) => void,
) {
  const { variable, help } = REQUIREMENTS[requirement];
  const path = process.env[variable];
  if (path && existsSync(path)) {
    describe(title, () => body(path));
    return;
  }
  const advice = `set ${variable} to ${help}`;
  if (path || process.env.NOISEFOLD_NO_SKIPS) {
    it(title, () => {
      throw new Error(`This suite must run: ${advice}`);
    });
    return;
  }
  process.stderr.write(`Skipped "${title}": ${advice}\n`);
  it.skip(title, () => {});
}
