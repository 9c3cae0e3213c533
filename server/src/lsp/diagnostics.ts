import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { diagnose } from '../jobs/check';
import type { Diagnostic as Finding } from '../qasm/diagnostic';
import { remembering } from '../qasm/query/nodes';
import { type OpenFile, rangeOf, type Workspace } from './workspace';

/** Keeps the diagnostics of every open document up to date. */
export function publishDiagnostics(
  connection: Connection,
  workspace: Workspace,
  onPublished: (hasUneditedChanged: boolean) => void,
): void {
  const published = new Map<string, OpenFile>();
  const edited = new Set<string>();
  let isScheduled = false;

  async function publish(uri: string): Promise<void> {
    if (workspace.documents.get(uri)) await workspace.settings(uri);
    const file = workspace.file(uri);
    if (file === published.get(uri)) return;
    if (file) published.set(uri, file);
    else published.delete(uri);
    const diagnostics = file ? findingsOf(file).map((each) => asDiagnostic(file, each)) : [];
    await connection.sendDiagnostics({ uri, version: file?.text.version, diagnostics });
  }

  async function publishAll(): Promise<void> {
    const uris = new Set([...edited, ...workspace.documents.keys()]);
    const unedited = [...published].filter(([uri]) => !edited.has(uri));
    edited.clear();
    isScheduled = false;
    for (const uri of uris) await publish(uri).catch(log);
    onPublished(unedited.some(([uri, file]) => published.get(uri) !== file));
  }

  function log(error: unknown): void {
    connection.console.error((error instanceof Error && error.stack) || String(error));
  }

  // Edits that are already waiting are taken in first, so a burst is checked once.
  workspace.onDidChange((uri) => {
    if (uri !== undefined) edited.add(uri);
    if (!isScheduled) setTimeout(() => void publishAll().catch(log), 0);
    isScheduled = true;
  });
}

export const findingsOf = remembering((file: OpenFile): readonly Finding[] =>
  diagnose(file, { settings: file.settings }),
);

export function asDiagnostic(file: OpenFile, finding: Finding): Diagnostic {
  const { code, message, severity } = finding;
  const range = rangeOf(file, finding);
  return { range, severity: SEVERITIES[severity], code, source: 'noisefold', message };
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};
