import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BELL } from './support/circuits';
import { describeEditor } from './support/describeEditor';

// The values lie on the line 1 - scale / 10.
const files = {
  'line.csv': 'scale,value,stderr\n1,0.9,0.01\n2,0.8,0.01\n3,0.7,0.01\n',
  'bell.qasm': `${BELL}// noisefold.observable: ZZ\n// noisefold.scaleFactors: 1, 3, 5\n`,
};
const settings = { 'noisefold.fit': 'linear' };

describeEditor('data from elsewhere', { files, settings }, (workbench) => {
  const mitigated = async () =>
    parseFloat(await workbench().panel.locator('.mitigated .value').innerText());
  const stale = () => workbench().panel.locator('.stale');
  const inExplorer = (name: string) => workbench().page.getByRole('treeitem', { name });

  // It is the window's first test, so no circuit has activated the extension.
  it('is extrapolated from the explorer, without the parts that a table lacks', async () => {
    const { panel } = workbench();
    await workbench().chooseFromMenu(inExplorer('line.csv'), 'Extrapolate Table');
    expect(await mitigated()).toBeCloseTo(1, 3);
    expect(Object.keys((await workbench().table('Points'))[0])).toEqual([
      'Scale factor',
      'Value',
      'In fit',
    ]);
    expect(await panel.locator('main').innerText()).not.toMatch(/null|undefined|Ideal|Observable/);
  });

  it('is extrapolated as it stands in the editor, and a bad row is pointed at', async () => {
    const { panel } = workbench();
    await workbench().openOnly('line.csv');
    await workbench().append('3,0.7', '\n4,0.6,0.01');
    await workbench().command('Noisefold: Extrapolate Table');
    expect(await workbench().table('Points')).toHaveLength(4);

    expect(await stale().count()).toBe(0);
    await workbench().append('4,0.6', '\n5,oops,0.01');
    await stale().waitFor();
    await panel.getByRole('button', { name: 'Run again' }).click();
    expect(await panel.getByRole('alert').innerText()).toMatch(/oops.*Go to line 6/s);
    await workbench().revert();
  });

  it('is planned, and collected once each circuit has counts that fit', async () => {
    const { panel } = workbench();
    await workbench().openOnly('bell.qasm');
    await workbench().command('Noisefold: Plan Circuits to Run Elsewhere…');
    await workbench().answer('bell-plan');
    const listed = await workbench().table('Circuits');
    const folder = join(workbench().folder, 'bell-plan');
    const { circuits } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
    expect(listed.map((row) => row.Circuit)).toEqual(circuits.map(({ file }) => file));
    expect(await stale().count()).toBe(0);
    await workbench().append('cx', ';');
    await stale().waitFor();
    await workbench().page.keyboard.press('Control+Z');
    await stale().waitFor({ state: 'detached' });
    await workbench().page.locator('.tab.dirty').waitFor({ state: 'detached' });
    const save = (index: number, counts: object) =>
      writeFileSync(join(folder, circuits[index].countsFile), JSON.stringify(counts));

    save(0, { '0000000': 5 });
    await panel.getByRole('button', { name: 'Collect the counts' }).click();
    await panel.getByRole('alert').waitFor();
    const faults = await panel.getByRole('alert').getByRole('listitem').allInnerTexts();
    expect(faults.map((fault) => fault.split(':')[0])).toEqual(circuits.map(({ name }) => name));

    // <ZZ> is 1 - 2 * odd / 1000, so these give the line 1 - scale / 10.
    for (const [index, odd] of [50, 150, 250].entries())
      save(index, { '00': 1000 - odd, '01': odd });
    await workbench().closeAll();
    await workbench().chooseFromMenu(inExplorer('bell-plan'), 'Collect Counts');
    expect(await mitigated()).toBeCloseTo(1, 3);
    await workbench().reload();
    expect(await mitigated()).toBeCloseTo(1, 3);
    expect(await stale().count()).toBe(0);
    save(0, { '00': 900, '01': 100 });
    await stale().waitFor();
  });
});
