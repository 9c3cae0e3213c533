import { expect, inject, it } from 'vitest';
import { BELL, BROKEN, SLOW, TOO_WIDE } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import { languageServers } from './support/processes';
import type { Workbench } from './support/workbench';

const files = {
  'bell.qasm': BELL,
  'broken.qasm': BROKEN,
  'slow.qasm': SLOW,
  'wide.qasm': TOO_WIDE,
};

describeEditor('runs that do not finish, in the editor', { files }, (workbench) => {
  it('says that a circuit is too wide', async () => {
    await workbench().openOnly('wide.qasm');
    await workbench().command('Noisefold: Mitigate');
    expect(await workbench().panel.getByRole('alert').innerText()).toMatch(/20 qubits.*13/s);
  });

  it('links a failure to its line', async () => {
    const { page, panel } = workbench();
    await workbench().openOnly('broken.qasm');
    await workbench().command('Noisefold: Mitigate');
    expect(await panel.getByRole('alert').innerText()).toContain('hadamard');
    await panel.getByRole('button', { name: 'Go to line 4' }).click();
    await expect.poll(() => page.locator('.statusbar').innerText()).toContain('Ln 4, Col 1');
  });

  it('checks what is typed during a long run, and cancels the run', async () => {
    const { page, panel, editor } = workbench();
    await startSlowRun(workbench());
    await workbench().token('qreg', 'qreg').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' nonsense q;');
    await editor.locator('.squiggly-error').waitFor();

    await panel.getByRole('button', { name: 'Cancel' }).click();
    await panel.getByText('The run was cancelled.').waitFor();
    await workbench().token('qreg', 'qreg').click();
    await workbench().command('File: Revert File');
    await expectBellToRun(workbench());
  });

  it('says so when the server dies during a run, and the next run works', async () => {
    await startSlowRun(workbench());
    const servers = languageServers(inject('editor'), workbench().folder);
    expect(servers).toHaveLength(1);
    process.kill(servers[0], 'SIGKILL');
    const alert = workbench().panel.getByRole('alert');
    expect(await alert.innerText()).toContain('The language server stopped');
    await expectBellToRun(workbench());
  });
});

async function startSlowRun(workbench: Workbench) {
  await workbench.openOnly('slow.qasm');
  await workbench.clickLens('Mitigate');
  const progress = workbench.panel.getByRole('progressbar');
  await expect.poll(async () => Number(await progress.getAttribute('value'))).toBeGreaterThan(0);
}

async function expectBellToRun(workbench: Workbench) {
  await workbench.openOnly('bell.qasm');
  await workbench.clickLens('Mitigate');
  expect(await workbench.panel.locator('.noiseless .value').innerText()).toMatch(/^0\.50*$/);
}
