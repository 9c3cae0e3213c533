import type { CancellationToken, Connection } from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { NoisefoldError } from '../circuit/errors';
import { describeFailure } from '../report/failure';
import type { Runner } from '../jobs/runner';
import {
  type MitigateParams,
  type MitigateResult,
  PROGRESS_NOTIFICATION,
  type RunProgress,
} from './protocol';
import { sourceOf, type Workspace } from './workspace';

export interface Services {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly runner: Runner;
}

/** Runs the document as it stands, on a worker. */
export async function mitigate(
  { connection, workspace, runner }: Services,
  { uri, run }: MitigateParams,
  token: CancellationToken,
): Promise<MitigateResult> {
  const abort = new AbortController();
  const subscription = token.onCancellationRequested(() => abort.abort());
  try {
    const text = workspace.documents.get(uri);
    if (!text) throw new NoisefoldError('not-open', 'Open the file as OpenQASM, and run it again.');
    const source = sourceOf(text);
    const name = Utils.basename(URI.parse(uri));
    const report = await runner.run(
      'mitigate',
      { source, name, settings: await workspace.settings(uri) },
      {
        signal: abort.signal,
        onProgress: (progress) => {
          const message: RunProgress = { run, ...progress };
          void connection.sendNotification(PROGRESS_NOTIFICATION, message);
        },
      },
    );
    return { status: 'done', report };
  } catch (error) {
    if (abort.signal.aborted) return { status: 'cancelled' };
    return { status: 'failed', failure: describeFailure(error) };
  } finally {
    subscription.dispose();
  }
}
