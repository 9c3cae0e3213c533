import axe from 'axe-core';
import type { Workbench } from './support/workbench';

/** Opens every section of the page, and waits for what they load. */
export async function openSections({ panel }: Workbench): Promise<void> {
  const closed = panel.locator('details:not([open]) > summary').first();
  await panel.locator('.answer').first().waitFor();
  while ((await closed.count()) > 0) {
    await closed.press('Enter');
    // A section makes its contents, and so its own sections, after it has opened.
    await panel.locator('details[open] > summary:only-child').waitFor({ state: 'detached' });
  }
  await panel.getByText('Loading…').first().waitFor({ state: 'detached' });
}

/** What axe finds on the page as it stands, a line for each element. */
export async function violations({ panel }: Workbench): Promise<string[]> {
  const handle = await panel.locator('main').elementHandle();
  const frame = await handle.ownerFrame();
  await frame.evaluate(axe.source);
  const results = await frame.evaluate<axe.AxeResults>('axe.run({ preload: false })');
  if (results.passes.length === 0) throw new Error('axe checked nothing');
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}
