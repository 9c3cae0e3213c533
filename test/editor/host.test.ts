import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, inject, it, onTestFinished } from 'vitest';
import { bundleHostTests } from '../../scripts/bundle.mjs';
import { describeWith } from '../support/requirements';
import { closePage, openPage, windowAddress } from './support/browser';

describeWith('editor', 'the extension host', () => {
  it('passes the mocha suites in test/client', async () => {
    const server = inject('editor');
    const address = windowAddress(server, mkdtempSync(join(server.scratch, 'host-')), {
      extensionDevelopmentPath: process.cwd(),
      extensionTestsPath: await bundleHostTests(),
    });
    const page = await openPage();
    onTestFinished(() => closePage(page));

    const log: string[] = [];
    let exitCode: number | undefined;
    await page.exposeFunction('codeAutomationLog', (_: string, parts: unknown[]) => {
      log.push(format(...parts));
    });
    await page.exposeFunction('codeAutomationExit', (code: number) => (exitCode = code));
    await page.goto(address);

    await expect.poll(() => exitCode, { timeout: 110_000 }).toBeDefined();
    expect(exitCode, log.join('\n')).toBe(0);
    expect(log.join('\n')).toMatch(/\b[1-9]\d* passing/);
  });
});
