// Takes the README's picture in the real editor. With a folder as its argument, it writes there
// a picture for each kind of theme and one of a narrow panel instead, to check the page's look.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSections } from '../test/editor/accessibility';
import { startEditor } from '../test/editor/support/editorServer';
import { type Theme, THEMES, Workbench } from '../test/editor/support/workbench';

const GHZ = readFileSync('examples/ghz.qasm', 'utf8');

/** A sum, so that the page has a table of terms. */
const GHZ_WITH_TERMS = GHZ.replace(
  /(?<=noisefold\.observable: ).*/u,
  'Z0 Z1 + 0.5*Z1 Z2 - 0.25*Z0',
);

const SETTINGS = {
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': THEMES.dark,
  // It shows the server's address.
  'workbench.statusBar.visible': false,
};

void main(process.argv[2]);

async function main(reviewFolder: string | undefined) {
  const launcher = process.env.NOISEFOLD_EDITOR;
  if (!launcher) {
    console.error('Set NOISEFOLD_EDITOR to the launcher that scripts/install-editor.sh prints.');
    process.exit(1);
  }
  const { server, stop } = await startEditor(launcher);
  let workbench: Workbench | undefined;
  try {
    const files = { 'ghz.qasm': reviewFolder === undefined ? GHZ : GHZ_WITH_TERMS };
    workbench = await Workbench.open(server, { files, settings: SETTINGS, deviceScaleFactor: 1.5 });
    await workbench.openOnly('ghz.qasm');
    await workbench.command('View: Toggle Primary Side Bar Visibility');
    await workbench.page.setViewportSize({ width: 1280, height: 860 });
    await workbench.clickLens('Mitigate');
    await workbench.panel.locator('figure svg').first().waitFor();
    if (reviewFolder === undefined) await take(workbench, '.part.editor', 'media/screenshot.png');
    else await takeForReview(workbench, reviewFolder);
  } finally {
    await workbench?.close();
    await stop();
  }
}

async function takeForReview(workbench: Workbench, folder: string) {
  const takePanel = async (name: string, theme: Theme, windowWidth: number) => {
    const { page, panel } = workbench;
    await workbench.setTheme(theme);
    await page.setViewportSize({ width: windowWidth, height: 3000 });
    const height = await panel.locator('main').evaluate((main) => main.scrollHeight);
    await page.setViewportSize({ width: windowWidth, height: height + 120 });
    await take(workbench, 'iframe.webview.ready', join(folder, `${name}.png`));
  };
  await openSections(workbench);
  for (const theme of Object.keys(THEMES) as Theme[]) await takePanel(theme, theme, 1280);
  await takePanel('narrow', 'light', 800);
}

async function take({ page }: Workbench, selector: string, path: string) {
  await page.mouse.move(0, 0);
  // Scroll bars and the lens's hover state fade out.
  await page.waitForTimeout(1500);
  await page.locator(selector).screenshot({ path });
  console.log(`Wrote ${path}`);
}
