import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import type { EditorServer } from './editorServer';

const LOOPBACK_ONLY = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

/** A page in a Chromium of its own, which ends when the page is closed with `closePage`. */
export async function openPage(deviceScaleFactor = 1): Promise<Page> {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error('The editor tests need `chromium` on the PATH');
  const browser = await chromium.launch({ executablePath, args: LOOPBACK_ONLY });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor });
  page.setDefaultTimeout(45_000);
  return page;
}

export async function closePage(page: Page): Promise<void> {
  // Leaving first tells the server to end the window's extension host, not to wait for it.
  await page.goto('about:blank');
  await page.context().browser()?.close();
}

/** The address of a window on a folder. Each value of the payload is an absolute path. */
export function windowAddress(
  { port }: EditorServer,
  folder: string,
  payload: Readonly<Record<string, string>> = {},
): string {
  const host = `127.0.0.1:${port}`;
  const pairs = Object.entries(payload).map(([key, path]) => [
    key,
    `vscode-remote://${host}${path}`,
  ]);
  const query = { folder, payload: JSON.stringify(pairs) };
  const parts = Object.entries(query).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `http://${host}/?${parts.join('&')}`;
}
