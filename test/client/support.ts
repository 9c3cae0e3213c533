import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { ViewColumn, window, workspace, type TextDocument } from 'vscode';
import type { RunKind, RunResult } from '../../server/src/lsp/protocol';

export async function show(content: string, language = 'openqasm'): Promise<TextDocument> {
  const document = await workspace.openTextDocument({ language, content });
  await window.showTextDocument(document, ViewColumn.One);
  return document;
}

export function reportOf<Kind extends RunKind = 'mitigate'>(result: RunResult<Kind>) {
  assert.ok(result.status === 'done', JSON.stringify(result));
  return result.report;
}

export function assertClose(actual: number, expected: number) {
  assert.ok(Math.abs(actual - expected) < 1e-8, `${actual} is not ${expected}`);
}

/** The test's own time limit ends the wait. */
export async function eventually<T>(
  find: () => T | undefined | Promise<T | undefined>,
): Promise<T> {
  for (;;) {
    const found = await find();
    if (found !== undefined) return found;
    await setTimeout(50);
  }
}
