import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { closePage, openPage, windowAddress } from './browser';
import { CLOSE_ALL_KEY, writeSettings, type EditorServer } from './editorServer';

export interface Workspace {
  /** Their text by name. */
  readonly files: Readonly<Record<string, string>>;
  readonly settings?: object;
  readonly deviceScaleFactor?: number;
  /** Writes a second extension, for this window only, under a folder. Gives its path. */
  readonly extension?: (parent: string) => string;
}

/** Each kind of theme, by the class that it gives a webview. */
export const THEMES = {
  light: 'Default Light Modern',
  dark: 'Default Dark Modern',
  'high-contrast': 'Default High Contrast',
  'high-contrast-light': 'Default High Contrast Light',
};

export type Theme = keyof typeof THEMES;

/** An editor window on a fresh folder, driven as a user drives it. */
export class Workbench {
  private constructor(
    readonly page: Page,
    readonly folder: string,
    private readonly settings: object = {},
  ) {}

  static async open(server: EditorServer, workspace: Workspace): Promise<Workbench> {
    const folder = join(mkdtempSync(join(server.scratch, 'workspace-')), 'circuits');
    mkdirSync(folder);
    for (const [name, text] of Object.entries(workspace.files)) {
      writeFileSync(join(folder, name), text);
    }
    writeSettings(join(folder, '.vscode'), workspace.settings ?? {});
    const page = await openPage(workspace.deviceScaleFactor);
    const extension = workspace.extension?.(server.scratch);
    await page.goto(
      windowAddress(server, folder, extension ? { extensionDevelopmentPath: extension } : {}),
    );
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    // The explorer can be there before the extension's menus and commands are.
    await page.locator('.pane-header', { hasText: 'Noisefold History' }).waitFor();
    return new Workbench(page, folder, workspace.settings);
  }

  close(): Promise<void> {
    return closePage(this.page);
  }

  async reload(): Promise<void> {
    const loaded = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await loaded;
  }

  /** The result page. Only a visible panel has one. */
  get panel(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  /** The text editor in the first group. */
  get editor(): Locator {
    return this.page.locator('.editor-group-container').first().locator('.editor-instance');
  }

  /** The text editor in the second group. */
  get editorBeside(): Locator {
    return this.page.locator('.editor-group-container').nth(1).locator('.editor-instance');
  }

  /** How many colours the text in the second group has. */
  coloursBeside(): Promise<number> {
    return this.editorBeside
      .locator('.view-line span > span')
      .evaluateAll((tokens) => new Set(tokens.map((token) => getComputedStyle(token).color)).size);
  }

  /** Adds text, unsaved, to the end of the first line that holds `line`. */
  async append(line: string, text: string): Promise<void> {
    await this.token(line, line).click({ force: true });
    await this.page.keyboard.press('End');
    await this.page.keyboard.insertText(text);
    await this.page.locator('.tab.dirty').waitFor();
  }

  /** Drops the unsaved edits of the first group's editor. */
  async revert(): Promise<void> {
    // The middle of a long line lies under the panel.
    await this.editor
      .locator('.view-line')
      .first()
      .click({ force: true, position: { x: 2, y: 2 } });
    await this.command('File: Revert File');
  }

  async closeAll(): Promise<void> {
    const tab = this.page.locator('.tabs-container .tab').first();
    // A page that is still loading can swallow the key.
    await retry(async () => {
      await this.page.keyboard.press(CLOSE_ALL_KEY);
      await tab.waitFor({ state: 'detached', timeout: 4000 });
    });
  }

  /** Closes every editor and panel, and opens a file of the workspace. */
  async openOnly(name: string): Promise<void> {
    await this.closeAll();
    await this.file(name).dblclick();
    await this.editor.locator('.view-line').first().waitFor();
  }

  /** A file's row in the explorer. */
  file(name: string): Locator {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name });
  }

  /** The rows of the history view, the latest first. */
  get history(): Locator {
    return this.page.getByRole('tree', { name: 'Noisefold History' }).getByRole('treeitem');
  }

  /** Answers the dialog that offers a file of the workspace to save to. */
  async saveAs(offered: string, typed = offered): Promise<void> {
    await this.answer(join(this.folder, offered), join(this.folder, typed));
  }

  /** Runs a command from the palette, by its whole title. */
  async command(title: string): Promise<void> {
    // The palette closes if a view that is still loading takes the focus, so it may need reopening.
    await retry(async () => {
      await this.page.keyboard.press('F1');
      await this.pick(title, `>${title}`, 8000);
    });
  }

  /** Chooses from the quick pick that is open. */
  async pick(label: string, filter = label, timeout?: number): Promise<void> {
    const picker = this.page.locator('.quick-input-widget');
    await picker.locator('input[type=text]').fill(filter, { timeout });
    await picker
      .locator('.label-name')
      .getByText(label, { exact: true })
      .first()
      .click({ timeout });
  }

  /** Waits for the input box that offers a text, and accepts that or another. */
  async answer(offered: string, typed = offered): Promise<void> {
    const input = this.page.locator('.quick-input-widget input[type=text]');
    await this.page.waitForFunction(
      (text) => (document.activeElement as HTMLInputElement | null)?.value === text,
      offered,
    );
    await input.fill(typed);
    await input.press('Enter');
  }

  /** Chooses from the context menu of something. */
  async chooseFromMenu(target: Locator, label: string): Promise<void> {
    await target.click({ button: 'right', force: true });
    // A menu ignores a click in its first moments, but not the keyboard.
    await this.page.getByRole('menuitem', { name: label }).hover();
    await this.page.keyboard.press('Enter');
  }

  /** The rows of a table in the panel, each with its cells by heading. */
  table(label: string): Promise<Record<string, string>[]> {
    return this.panel.getByRole('region', { name: label }).evaluate((region) => {
      const [headings, ...rows] = [...region.querySelectorAll('tr')].map((row) =>
        [...row.cells].map((cell) => cell.innerText.trim()),
      );
      return rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [headings[at], cell])));
    });
  }

  async clickLens(title: string): Promise<void> {
    await this.editor.locator('.codelens-decoration a', { hasText: title }).first().click();
  }

  /** The first syntax token that holds the text, in the first line that holds `line`. */
  token(line: string, text: string | RegExp): Locator {
    const row = this.editor.locator('.view-line', { hasText: line }).first();
    return row.locator('span > span', { hasText: text }).first();
  }

  /** Points at a token and gives the hover that appears. */
  async hover(line: string, text: string | RegExp): Promise<Locator> {
    const hover = this.editor.locator('.monaco-hover:not(.hidden)');
    await this.page.mouse.move(0, 0);
    await hover.waitFor({ state: 'hidden' });
    // Underlines and the cursor lie over the text, and would count as being in the way.
    await this.token(line, text).hover({ force: true });
    await hover.waitFor();
    return hover;
  }

  /** The notification that holds the text. Under the test driver, none pops up by itself. */
  async notification(text: string): Promise<Locator> {
    await this.page.locator('.statusbar .codicon-bell-dot').click();
    return this.page.locator('.notifications-center .notification-list-item', { hasText: text });
  }

  /** Returns once the result page, which must be in sight, has the theme. */
  async setTheme(theme: Theme): Promise<void> {
    const settings = { ...this.settings, 'workbench.colorTheme': THEMES[theme] };
    writeSettings(join(this.folder, '.vscode'), settings);
    await this.panel.locator(`body[data-vscode-theme-kind="vscode-${theme}"]`).waitFor();
  }

  /** Replaces the workspace's settings through the editor, which has them once this returns. */
  async setSettings(settings: object): Promise<void> {
    await this.command('Preferences: Open Workspace Settings (JSON)');
    const tab = this.page.locator('.tab.active', { hasText: 'settings.json' });
    await this.page.locator('.monaco-editor.focused[data-uri$="settings.json"]').waitFor();
    await this.page.keyboard.press('Control+A');
    await this.page.keyboard.insertText(JSON.stringify(settings));
    await tab.and(this.page.locator('.dirty')).waitFor();
    await this.page.keyboard.press('Control+S');
    await tab.and(this.page.locator('.dirty')).waitFor({ state: 'detached' });
    await this.command('View: Close Editor');
  }
}

async function retry(attempt: () => Promise<void>): Promise<void> {
  for (let triesLeft = 5; ; triesLeft--) {
    try {
      return await attempt();
    } catch (error) {
      if (triesLeft === 1) throw error;
    }
  }
}
