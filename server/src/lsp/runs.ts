import type { CancellationToken, Connection } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Progress } from '../jobs/mitigate';
import type { RunControl, Runner } from '../jobs/runner';
import { describeFailure } from '../report/failure';
import { adopt } from './adopt';
import { basisOf } from './basis';
import { serveLatestResults } from './latestResults';
import { ADOPT_REQUEST, IS_INCLUDED_REQUEST, PROGRESS_NOTIFICATION, runRequest } from './protocol';
import { REPORT_JOB_REQUEST, START_NOTIFICATION } from './protocol';
import type { AdoptParams, Outcome, ReportJobName, ReportJobParams } from './protocol';
import type {
  ReportJobValue,
  RunKind,
  RunParams,
  RunProgress,
  RunResult,
  RunStart,
} from './protocol';
import { JOBS } from './runJobs';
import type { Workspace } from './workspace';

interface Services {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly runner: Runner;
}

/** Registers the lenses and every `noisefold/*` request. */
export function serveRuns(services: Services): void {
  const { connection, workspace, runner } = services;
  serveLatestResults(connection, workspace);
  for (const kind of Object.keys(JOBS) as RunKind[]) {
    connection.onRequest(runRequest(kind), (params: RunParams<RunKind>, token) =>
      runSource(services, kind, params, token),
    );
  }
  // Each job gets a worker of its own, so a refit never waits for a run.
  connection.onRequest(
    REPORT_JOB_REQUEST,
    ({ name, job, run }: ReportJobParams<ReportJobName>, token) =>
      carryOut<ReportJobValue<ReportJobName>>(connection, run, token, (control) =>
        runner.run(name, job, control),
      ),
  );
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
function runSource<Kind extends RunKind>(
  { connection, workspace, runner }: Services,
  kind: Kind,
  { uri, text, run, choices, overrides }: RunParams<Kind>,
  token: CancellationToken,
): Promise<RunResult<RunKind>> {
  return carryOut(connection, run, token, async (control) => {
    const settings = await workspace.settings(uri);
    const target = { uri, text, settings, overrides, file: workspace.file(uri) };
    const start: RunStart = { run, basis: basisOf(workspace, target) };
    void connection.sendNotification(START_NOTIFICATION, start);
    return runner.run<RunKind>(kind, JOBS[kind](target, choices ?? {}), control);
  });
}

async function carryOut<Value>(
  connection: Connection,
  run: number,
  token: CancellationToken,
  work: (control: RunControl) => Promise<Value>,
): Promise<Outcome<Value>> {
  // A request can be cancelled while it waits its turn, and such a token fires only later.
  if (token.isCancellationRequested) return { status: 'cancelled' };
  const abort = new AbortController();
  const subscription = token.onCancellationRequested(() => abort.abort());
  const onProgress = ({ fraction, message, queued, table, figure }: Progress): void => {
    const partial = table && figure && { table, figure };
    const progress: RunProgress = { run, fraction, message, queued, partial };
    void connection.sendNotification(PROGRESS_NOTIFICATION, progress);
  };
  try {
    return { status: 'done', report: await work({ signal: abort.signal, onProgress }) };
  } catch (error) {
    if (abort.signal.aborted) return { status: 'cancelled' };
    return { status: 'failed', failure: describeFailure(error) };
  } finally {
    subscription.dispose();
  }
}
