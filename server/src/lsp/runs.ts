import type { CancellationToken, Connection } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Progress } from '../jobs/mitigate';
import type { Runner } from '../jobs/runner';
import { describeFailure } from '../report/failure';
import { adopt } from './adopt';
import { codeLenses } from './codeLens';
import { ADOPT_REQUEST, IS_INCLUDED_REQUEST, PROGRESS_NOTIFICATION, runRequest } from './protocol';
import type { AdoptParams, RunKind, RunParams, RunProgress, RunResult } from './protocol';
import { JOBS } from './runJobs';
import type { Workspace } from './workspace';

interface Services {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly runner: Runner;
}

/** Registers the lenses and every `noisefold/*` request. */
export function serveRuns(services: Services): void {
  const { connection, workspace } = services;
  connection.onCodeLens(async ({ textDocument }) => {
    // Without its settings, the file would be analysed a second time when they arrive.
    await workspace.settings(textDocument.uri);
    const file = workspace.file(textDocument.uri);
    return file && codeLenses(file);
  });
  for (const kind of Object.keys(JOBS) as RunKind[]) {
    connection.onRequest(runRequest(kind), (params: RunParams<RunKind>, token) =>
      carryOut(services, kind, params, token),
    );
  }
  connection.onRequest(ADOPT_REQUEST, async ({ uri, finding }: AdoptParams) => {
    await workspace.settings(uri);
    return adopt(workspace.file(uri), finding);
  });
  connection.onRequest(IS_INCLUDED_REQUEST, ({ uri }: { uri: string }) => {
    const path = URI.parse(uri).fsPath;
    return workspace.files().some(({ dependencies }) => dependencies.has(path));
  });
}

/** Runs the document as it stands, on a worker. */
async function carryOut<Kind extends RunKind>(
  { connection, workspace, runner }: Services,
  kind: Kind,
  { uri, text, run, choices }: RunParams<Kind>,
  token: CancellationToken,
): Promise<RunResult<RunKind>> {
  // A request can be cancelled while it waits its turn, and such a token fires only later.
  if (token.isCancellationRequested) return { status: 'cancelled' };
  const abort = new AbortController();
  const subscription = token.onCancellationRequested(() => abort.abort());
  const onProgress = (progress: Progress): void => {
    const message: RunProgress = { run, ...progress };
    void connection.sendNotification(PROGRESS_NOTIFICATION, message);
  };
  try {
    const settings = await workspace.settings(uri);
    const job = JOBS[kind]({ uri, text, settings, file: workspace.file(uri) }, choices ?? {});
    const report = await runner.run<RunKind>(kind, job, { signal: abort.signal, onProgress });
    return { status: 'done', report };
  } catch (error) {
    if (abort.signal.aborted) return { status: 'cancelled' };
    return { status: 'failed', failure: describeFailure(error) };
  } finally {
    subscription.dispose();
  }
}
