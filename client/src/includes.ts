import { languages, window, type Disposable, type TextDocument } from 'vscode';
import type { LanguageServer } from './languageServer';
import { LANGUAGE_ID } from './sources';

/**
 * PHP, Pascal and assemblers use `.inc` too, so the extension is not claimed. Such a file becomes
 * OpenQASM only when no other language has it and an open circuit includes it.
 */
export function recogniseIncludes(server: LanguageServer): Disposable {
  // Each is switched once, so that a user who switches it back has the last word.
  const switched = new WeakSet<TextDocument>();

  async function recognise(document: TextDocument): Promise<void> {
    const isCandidate = () => document.languageId === 'plaintext' && !switched.has(document);
    if (document.uri.scheme !== 'file' || !/\.inc$/iu.test(document.uri.path)) return;
    if (!isCandidate() || !(await server.isIncluded(document.uri))) return;
    if (!isCandidate() || document.isClosed) return;
    switched.add(document);
    await languages.setTextDocumentLanguage(document, LANGUAGE_ID);
  }

  function recogniseVisible(): void {
    for (const { document } of window.visibleTextEditors) void recognise(document);
  }

  recogniseVisible();
  return window.onDidChangeVisibleTextEditors(recogniseVisible);
}
