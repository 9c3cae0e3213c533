import { expect, inject, it } from 'vitest';
import { violations } from './accessibility';
import { BELL, BROKEN, SLOW, SLOW_TO_FINISH, TOO_WIDE } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import { languageServers } from './support/processes';
import { THEMES, type Workbench } from './support/workbench';

const BUSY = ['first.qasm', 'second.qasm', 'third.qasm'];

const files = {
  ...Object.fromEntries(BUSY.map((name) => [name, SLOW_TO_FINISH])),
  'bell.qasm': BELL,
  'broken.qasm': BROKEN,
  'slow.qasm': SLOW,
  'wide.qasm': TOO_WIDE,
};

const settings = { 'workbench.colorTheme': THEMES.dark };

describeEditor('runs that do not finish, in the editor', { files, settings }, (workbench) => {
  it('says that a circuit is too wide', async () => {
    await workbench().openOnly('wide.qasm');
    await workbench().command('Noisefold: Mitigate');
    expect(await workbench().panel.getByRole('alert').innerText()).toMatch(
      /would hold 20 qubits.*set engine to/s,
    );
  });

  it('links a failure to its line', async () => {
    const { page, panel } = workbench();
    await workbench().openOnly('broken.qasm');
    await workbench().command('Noisefold: Mitigate');
    expect(await panel.getByRole('alert').innerText()).toContain('hadamard');
    expect(await violations(workbench())).toEqual([]);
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

  it('queues a fourth run, and starts it when another ends', async () => {
    const { page, panel } = workbench();
    await workbench().closeAll();
    for (const name of [...BUSY, 'bell.qasm']) {
      await workbench().file(name).dblclick();
      await page.locator(`.monaco-editor[data-uri$="${name}"]`).waitFor();
      await workbench().clickLens('Mitigate');
      await page.getByRole('tab', { name: `Mitigate ${name}` }).waitFor();
    }
    await workbench().command('Noisefold: Show History');
    await expect
      .poll(async () => (await workbench().history.allInnerTexts()).slice(0, 4))
      .toEqual(
        ['queued', 'running', 'running', 'running'].map((text) => expect.stringContaining(text)),
      );
    expect(await panel.locator('.status').innerText()).toContain('Queued.');

    await page.getByRole('tab', { name: `Mitigate ${BUSY[2]}` }).click({ button: 'middle' });
    expect(await panel.locator('.noiseless .value').innerText()).toMatch(/^0\.50*$/);
    await workbench().closeAll();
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
