import { CodeLensRefreshRequest, type Connection } from 'vscode-languageserver';
import { digestOf } from './basis';
import { codeLenses } from './codeLens';
import { findObservable } from './observableChoice';
import { CHANGE_NOTIFICATION, DIGEST_REQUEST, RESULTS_NOTIFICATION } from './protocol';
import type { BasisParams, LensResult } from './protocol';
import type { OpenFile, Workspace } from './workspace';

/** A burst of changes is told of once. */
const GATHER_MS = 100;

/** Serves the lenses with the client's latest results, and tells it when those may be stale. */
export function serveLatestResults(connection: Connection, workspace: Workspace): void {
  let results: readonly LensResult[] = [];
  const refreshLenses = () => connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});

  connection.onNotification(RESULTS_NOTIFICATION, (params: { results: LensResult[] }) => {
    results = params.results;
    void refreshLenses();
  });
  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    // Without its settings, the file would be analysed a second time when they arrive.
    await workspace.settings(uri);
    const file = workspace.file(uri);
    if (!file) return undefined;
    return codeLenses(file, (index) => {
      const result = results.find((each) => each.uri === uri && indexOf(file, each) === index);
      return result && describe(workspace, file, result);
    });
  });
  connection.onRequest(DIGEST_REQUEST, async (params: BasisParams) =>
    digestOf(workspace, params, await workspace.settings(params.uri)),
  );

  const changed = new Set<string | undefined>();
  function announce(): void {
    connection.sendNotification(CHANGE_NOTIFICATION).catch(() => {});
    // An editor asks for lenses again only when the document itself is edited.
    const isUnasked = ({ uri }: LensResult) => !changed.has(uri) && workspace.documents.get(uri);
    if (results.some(isUnasked)) void refreshLenses();
    changed.clear();
  }
  workspace.onDidChange((uri) => {
    if (changed.size === 0) setTimeout(announce, GATHER_MS).unref();
    changed.add(uri);
  });
}

/** Undefined if the file no longer has the result's observable. */
function indexOf(file: OpenFile, { observable }: LensResult): number | undefined {
  try {
    return observable ? findObservable(file.directives, observable) : 0;
  } catch {
    return undefined;
  }
}

function describe(workspace: Workspace, file: OpenFile, result: LensResult): string {
  const { uri, basis, value, isAdjusted } = result;
  const isStale = digestOf(workspace, { uri, files: basis.files }, file.settings) !== basis.digest;
  const marks = [...(isStale ? ['stale'] : []), ...(isAdjusted ? ['changed in the panel'] : [])];
  return marks.length === 0 ? value : `${value} (${marks.join(', ')})`;
}
