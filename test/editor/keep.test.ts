import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { DECAY, ROTATION } from './support/circuits';
import { describeEditor } from './support/describeEditor';
import { storedFiles } from './support/storage';

const REPORT = 'decay.noisefold.json';

const files = {
  'decay.qasm': DECAY,
  'rotation.qasm': ROTATION,
  'damaged.noisefold.json': '{"format": "noisefold-report", "version": 1, "kind": "zn',
  'newer.noisefold.json': '{"format": "noisefold-report", "version": 99}',
};

// The least-squares line through 0.9, 0.9³ and 0.9⁵ at 1, 3 and 5, carried to 0.
const LINEAR = (0.9 + 0.9 ** 3 + 0.9 ** 5) / 3 - (3 * (0.9 ** 5 - 0.9)) / 4;

describeEditor('saved reports', { files }, (workbench) => {
  const pathOf = (name: string) => join(workbench().folder, name);
  const read = (name: string) => readFileSync(pathOf(name), 'utf8');
  const model = () => workbench().panel.getByLabel('Model', { exact: true });
  const dirtyTab = () => workbench().page.locator('.tab.dirty');

  async function openReport(name: string) {
    await workbench().closeAll();
    await workbench().file(name).dblclick();
  }

  it('are written from the panel, as is a PNG', async () => {
    const { panel } = workbench();
    await workbench().openOnly('decay.qasm');
    await workbench().clickLens('Mitigate');
    await panel.getByRole('button', { name: 'Save the report' }).click();
    await workbench().saveAs(REPORT);
    await panel.getByText(`Wrote ${REPORT}.`).waitFor();
    expect(JSON.parse(read(REPORT)).mitigated.value).toBeCloseTo(1, 8);

    await panel.getByRole('button', { name: 'Export PNG' }).click();
    await workbench().saveAs('decay.png');
    await expect.poll(() => existsSync(pathOf('decay.png'))).toBe(true);
    expect(read('decay.png').slice(1, 4)).toBe('PNG');
  });

  it('open without their source, and repeat with the same numbers', async () => {
    const { panel } = workbench();
    await openReport(REPORT);
    rmSync(pathOf('decay.qasm'));
    await panel.getByRole('heading', { name: REPORT }).waitFor();
    await panel.getByRole('button', { name: 'Run again' }).click();
    await panel.getByText('gave the same numbers').waitFor();
    expect(await dirtyTab().count()).toBe(0);
  });

  it('change on the disk only when saved, and keep an unsaved refit across a reload', async () => {
    const before = read(REPORT);
    await model().selectOption('linear');
    await dirtyTab().waitFor();
    // The editor asks for a backup a moment after an edit.
    await expect.poll(() => storedFiles(inject('editor'), '"model": "linear"')).not.toEqual([]);
    await workbench().reload();
    await expect.poll(() => model().inputValue()).toBe('linear');
    expect(read(REPORT)).toBe(before);

    await workbench().command('File: Save');
    await dirtyTab().waitFor({ state: 'detached' });
    expect(JSON.parse(read(REPORT)).mitigated.value).toBeCloseTo(LINEAR, 8);

    writeFileSync(pathOf(REPORT), before);
    await expect.poll(() => model().inputValue()).toBe('exp');
  });

  it('are not saved over a change on the disk', async () => {
    const theirs = `${read(REPORT)}\n`;
    await model().selectOption('linear');
    await dirtyTab().waitFor();
    writeFileSync(pathOf(REPORT), theirs);
    await workbench().command('File: Save');
    await (await workbench().notification('has changed on the disk')).waitFor();
    await workbench().page.keyboard.press('Escape');
    expect([read(REPORT), await model().inputValue()]).toEqual([theirs, 'linear']);
    expect(await dirtyTab().count()).toBe(1);

    await workbench().command('File: Revert File');
    await expect.poll(() => model().inputValue()).toBe('exp');
  });

  it('undo a refit, and show a folded circuit against the original', async () => {
    const { page, panel } = workbench();
    await model().selectOption('linear');
    await dirtyTab().waitFor();
    await workbench().command('Undo');
    await expect.poll(() => model().inputValue()).toBe('exp');
    await dirtyTab().waitFor({ state: 'detached' });

    await panel.getByRole('button', { name: 'Diff at scale factor 3' }).click();
    const lines = page.locator('.monaco-diff-editor .editor.modified .view-line', {
      hasText: 'cx',
    });
    await expect.poll(() => lines.count()).toBe(3);
  });

  it('export a label with a leading = as text', async () => {
    const args = ['dist/cli.js', 'sweep', pathOf('rotation.qasm'), '--steps', '2', '--json'];
    const report = JSON.parse(execFileSync(process.execPath, args, { stdio: 'pipe' }).toString());
    // No circuit can name an input so, but a report from someone else can.
    report.sweep.input = '=1+1';
    writeFileSync(pathOf('formula.noisefold.json'), JSON.stringify(report));
    await openReport('formula.noisefold.json');
    await workbench().panel.getByRole('button', { name: 'Export CSV' }).click();
    await workbench().saveAs('formula.csv');
    await workbench().panel.getByText('Wrote formula.csv.').waitFor();
    expect(read('formula.csv')).toMatch(/^'=1\+1,ideal,/);
  });

  it.each([
    ['damaged.noisefold.json', 'damaged-report'],
    ['newer.noisefold.json', 'newer-report'],
  ] as const)('say what is wrong with %s, and leave it as it is', async (name, code) => {
    await openReport(name);
    expect(await workbench().panel.getByRole('alert').innerText()).toContain(code);
    await workbench().command('File: Save');
    await workbench().closeAll();
    expect(read(name)).toBe(files[name]);
  });
});
