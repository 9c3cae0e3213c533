import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, inject } from 'vitest';
import { describeWith } from '../../support/requirements';
import { Workbench, type Workspace } from './workbench';

const FAILURE_PICTURES = 'dist/dev-failures';

/**
 * A suite whose tests share one window on the workspace. They get it by calling the body's
 * argument. A test that fails leaves a screenshot in dist/dev-failures.
 */
export function describeEditor(
  title: string,
  workspace: Workspace,
  body: (workbench: () => Workbench) => void,
) {
  describeWith('editor', title, () => {
    let workbench: Workbench | undefined;
    beforeAll(async () => {
      workbench = await Workbench.open(inject('editor'), workspace);
    });
    afterAll(() => workbench?.close());
    beforeEach(({ task, onTestFailed }) => {
      onTestFailed(async () => {
        mkdirSync(FAILURE_PICTURES, { recursive: true });
        const path = join(FAILURE_PICTURES, `${task.name.replace(/\W+/g, '-')}.png`);
        await workbench?.page.screenshot({ path });
      });
    });
    body(() => workbench as Workbench);
  });
}
