import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { diagnose } from '../jobs/check';
import { type OpenFile, rangeOf, type Workspace } from './workspace';

/** Keeps the diagnostics of every open document up to date. */
export function publishDiagnostics(connection: Connection, workspace: Workspace): void {
  const stale = new Set<string>();
  const publish = (uri: string): void => {
    stale.delete(uri);
    const file = workspace.file(uri);
    const diagnostics = file ? diagnosticsOf(file) : [];
    void connection.sendDiagnostics({ uri, version: file?.text.version, diagnostics });
  };
  // Edits that are already waiting are taken in first, so a burst is checked once.
  const schedule = ({ document: { uri } }: { document: { uri: string } }): void => {
    if (!stale.has(uri)) setTimeout(publish, 0, uri);
    stale.add(uri);
  };
  workspace.documents.onDidChangeContent(schedule);
  workspace.documents.onDidClose(schedule);
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

function diagnosticsOf(file: OpenFile): Diagnostic[] {
  return diagnose(file).map((diagnostic) => ({
    range: rangeOf(file, diagnostic),
    severity: SEVERITIES[diagnostic.severity],
    code: diagnostic.code,
    source: 'noisefold',
    message: diagnostic.message,
  }));
}
