// Takes the README's picture in the real editor. With a folder as its argument, it writes there
// a picture for each kind of theme and one of a narrow panel instead, to check the page's look.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSections } from '../test/editor/accessibility';
import { startEditor, type EditorServer } from '../test/editor/support/editorServer';
import { Workbench } from '../test/editor/support/workbench';

interface Picture {
  readonly theme: string;
  readonly width: number;
  readonly height: number;
  /** Whether every section is opened. */
  readonly isOpen?: boolean;
}

const README_PICTURE: Picture = { theme: 'Default Dark Modern', width: 1280, height: 860 };

const REVIEW_PICTURES: Readonly<Record<string, Picture>> = {
  light: { theme: 'Default Light Modern', width: 1280, height: 3000, isOpen: true },
  dark: { theme: 'Default Dark Modern', width: 1280, height: 3000, isOpen: true },
  'high-contrast': { theme: 'Default High Contrast', width: 1280, height: 3000, isOpen: true },
  'high-contrast-light': {
    theme: 'Default High Contrast Light',
    width: 1280,
    height: 3000,
    isOpen: true,
  },
  narrow: { theme: 'Default Light Modern', width: 800, height: 3000, isOpen: true },
};

void main(process.argv[2]);

async function main(reviewFolder: string | undefined) {
  const launcher = process.env.NOISEFOLD_EDITOR;
  if (!launcher) {
    console.error('Set NOISEFOLD_EDITOR to the launcher that scripts/install-editor.sh prints.');
    process.exit(1);
  }
  const { server, stop } = await startEditor(launcher);
  try {
    if (reviewFolder === undefined) await take(server, README_PICTURE, 'media/screenshot.png');
    else {
      for (const [name, picture] of Object.entries(REVIEW_PICTURES)) {
        await take(server, picture, join(reviewFolder, `${name}.png`));
      }
    }
  } finally {
    await stop();
  }
}

async function take(server: EditorServer, picture: Picture, path: string) {
  const { theme, width, height, isOpen } = picture;
  const workbench = await Workbench.open(server, {
    files: { 'ghz.qasm': readFileSync('examples/ghz.qasm', 'utf8') },
    settings: {
      'breadcrumbs.enabled': false,
      'workbench.activityBar.location': 'hidden',
      'workbench.colorTheme': theme,
      // It shows the server's address.
      'workbench.statusBar.visible': false,
    },
    deviceScaleFactor: 1.5,
  });
  try {
    const { page, panel } = workbench;
    await workbench.openOnly('ghz.qasm');
    await workbench.command('View: Toggle Primary Side Bar Visibility');
    await page.setViewportSize({ width, height });
    await workbench.clickLens('Mitigate');
    await panel.locator('figure svg').first().waitFor();
    if (isOpen) await openSections(workbench);
    await page.mouse.move(0, height - 1);
    // Scroll bars and the lens's hover state fade out.
    await page.waitForTimeout(1500);
    await page.locator('.part.editor').screenshot({ path });
    console.log(`Wrote ${path}`);
  } finally {
    await workbench.close();
  }
}
