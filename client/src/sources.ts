// What must hold of a circuit, a table or a plan before the server can run it.
import { dirname } from 'node:path';
import { languages, workspace, type TextDocument, type Uri } from 'vscode';
import type { Failed, RunKind } from '../../server/src/lsp/protocol';

export const LANGUAGE_ID = 'openqasm';

export const CIRCUITS = [
  { language: LANGUAGE_ID, scheme: 'file' },
  { language: LANGUAGE_ID, scheme: 'untitled' },
];

/** Gives the text that must go with the request, if any, or the reason why it cannot be made. */
export async function openSource(kind: RunKind, uri: Uri): Promise<{ text?: string } | Failed> {
  if (kind === 'collect') return checkPlan(uri);
  // The server knows only open documents, and a panel can outlive its editor.
  const document = await workspace.openTextDocument(uri);
  if (kind === 'extrapolate') return { text: document.getText() };
  if (languages.match(CIRCUITS, document) > 0) return {};
  return failed(
    'not-a-circuit',
    'Noisefold needs a file or an untitled document whose language is OpenQASM. ' +
      'Choose it with "Change Language Mode", or save the text as a .qasm file.',
  );
}

export function openDocumentAt(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

export function failed(code: string, message: string): Failed {
  return { status: 'failed', failure: { code, message } };
}

/** Counts are read from the disk, so an unsaved edit would be left out without a word. */
function checkPlan(folder: Uri): object | Failed {
  const unsaved = workspace.textDocuments
    .filter(({ isDirty, uri }) => isDirty && dirname(uri.fsPath) === folder.fsPath)
    .filter(({ uri }) => /\.json$/iu.test(uri.path))
    .map(({ uri }) => workspace.asRelativePath(uri));
  if (unsaved.length === 0) return {};
  return failed('unsaved-counts', `Save ${unsaved.join(', ')}, and run it again.`);
}
