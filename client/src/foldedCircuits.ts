import { posix } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { CancellationTokenSource, EventEmitter, languages, ProgressLocation } from 'vscode';
import { Uri, window, workspace } from 'vscode';
import type { CancellationToken, TextDocumentContentProvider } from 'vscode';
import type { RunFailure, RunResult } from '../../server/src/lsp/protocol';
import { columnBeside, revealLine } from './editors';
import type { LanguageServer } from './languageServer';
import { pickScale } from './pickScale';
import { LANGUAGE_ID } from './sources';
import { withoutLinks } from './tell';

/** The language server does not read these documents, so a long one costs it nothing. */
export const FOLDED_SCHEME = 'noisefold-folded';

/** A fold that is done sooner than this shows no progress. */
const QUIET_MS = 600;

/** The circuit that a folded document was made from. Undefined for any other document. */
export function sourceOfFolded(uri: Uri): Uri | undefined {
  return uri.scheme === FOLDED_SCHEME ? readAddress(uri).source : undefined;
}

/** Read-only documents, each a circuit folded by one factor. */
export class FoldedCircuits implements TextDocumentContentProvider {
  private readonly changes = new EventEmitter<Uri>();
  /** Folded before their documents open, so that a failure opens none. */
  private readonly prepared = new Map<string, string>();
  readonly onDidChange = this.changes.event;

  constructor(private readonly server: LanguageServer) {}

  /** Without a scale factor, it asks for one. */
  async show(source: Uri, scale?: string): Promise<RunResult<'viewFolded'>> {
    const chosen = scale === undefined ? await pickScale(this.server, source) : String(scale);
    const result = typeof chosen === 'string' ? await this.foldAndOpen(source, chosen) : chosen;
    if (result.status === 'failed') void tellFailure(source, result.failure);
    return result;
  }

  async provideTextDocumentContent(uri: Uri, token: CancellationToken): Promise<string> {
    const text = this.prepared.get(uri.toString());
    this.prepared.delete(uri.toString());
    if (text !== undefined) return text;
    // A closed tab is being opened again.
    const { source, scale } = readAddress(uri);
    const result = await this.server.run('viewFolded', source, { scale }, token);
    if (result.status === 'done') return result.report.text;
    throw new Error(result.status === 'failed' ? explain(result.failure) : 'It was cancelled.');
  }

  private async foldAndOpen(source: Uri, scale: string): Promise<RunResult<'viewFolded'>> {
    const result = await withLateProgress(`Folding ${posix.basename(source.path)}`, (token) =>
      this.server.run('viewFolded', source, { scale }, token),
    );
    if (result.status !== 'done') return result;
    const uri = addressOf(source, scale);
    this.prepared.set(uri.toString(), result.report.text);
    this.changes.fire(uri);
    const document = await workspace.openTextDocument(uri);
    // The user's file associations may give `.qasm` to another language.
    await languages.setTextDocumentLanguage(document, LANGUAGE_ID);
    const viewColumn = columnBeside(source);
    await window.showTextDocument(document, { viewColumn, preserveFocus: true, preview: false });
    return result;
  }
}

function addressOf(source: Uri, scale: string): Uri {
  return Uri.from({
    scheme: FOLDED_SCHEME,
    path: `/${posix.parse(source.path).name} (folded ×${scale}).qasm`,
    query: JSON.stringify({ source: source.toString(), scale }),
  });
}

function readAddress({ query }: Uri): { source: Uri; scale: string } {
  const { source, scale } = JSON.parse(query) as { source: string; scale: string };
  return { source: Uri.parse(source), scale };
}

async function withLateProgress<Result>(
  title: string,
  work: (token: CancellationToken) => Promise<Result>,
): Promise<Result> {
  const cancellation = new CancellationTokenSource();
  const result = work(cancellation.token);
  const isQuick = await Promise.race([result.then(() => true), setTimeout(QUIET_MS, false)]);
  if (isQuick) return result;
  const options = { title, location: ProgressLocation.Notification, cancellable: true };
  return window.withProgress(options, (_, token) => {
    token.onCancellationRequested(() => cancellation.cancel());
    return result;
  });
}

async function tellFailure(source: Uri, failure: RunFailure): Promise<void> {
  const { line } = failure;
  const actions = line === undefined ? [] : [`Go to line ${line}`];
  const action = await window.showErrorMessage(explain(failure), ...actions);
  if (action && line !== undefined) await revealLine(source, line);
}

function explain({ code, message }: RunFailure): string {
  return `The circuit was not folded. ${withoutLinks(message)} (${code})`;
}
