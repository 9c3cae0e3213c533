import type { CancellationToken, Uri } from 'vscode';
import {
  LanguageClient,
  ResponseError,
  ErrorCodes,
  TransportKind,
} from 'vscode-languageclient/node';
import {
  ADOPT_REQUEST,
  IS_INCLUDED_REQUEST,
  PROGRESS_NOTIFICATION,
  runRequest,
} from '../../server/src/lsp/protocol';
import type {
  AdoptParams,
  AdoptResult,
  Failed,
  Finding,
  RunChoices,
  RunKind,
  RunParams,
  RunProgress,
  RunResult,
} from '../../server/src/lsp/protocol';
import { CIRCUITS, failed, openSource } from './sources';

/** The language server's process, and the runs that are under way in it. */
export class LanguageServer {
  private readonly client: LanguageClient;
  private readonly listeners = new Map<number, (progress: RunProgress) => void>();
  private lastRun = 0;

  constructor(module: string) {
    this.client = new LanguageClient(
      'noisefold',
      'Noisefold',
      { module, transport: TransportKind.ipc },
      { documentSelector: CIRCUITS, synchronize: { configurationSection: 'noisefold' } },
    );
    this.client.onNotification(PROGRESS_NOTIFICATION, (progress: RunProgress) =>
      this.listeners.get(progress.run)?.(progress),
    );
    // The client itself tells the user of a failed start.
    this.client.start().catch(() => {});
  }

  /** Never rejects: whatever goes wrong is a failed result. */
  async run<Kind extends RunKind>(
    kind: Kind,
    uri: Uri,
    choices: RunChoices<Kind>,
    token: CancellationToken,
    onProgress: (progress: RunProgress) => void = () => {},
  ): Promise<RunResult<Kind>> {
    const run = ++this.lastRun;
    this.listeners.set(run, onProgress);
    try {
      const source = await openSource(kind, uri);
      if ('failure' in source) return source;
      // After several crashes in a row, the client no longer restarts the server unasked.
      await this.client.start();
      const params: RunParams<Kind> = { ...source, uri: this.addressOf(uri), run, choices };
      return await this.client.sendRequest<RunResult<Kind>>(runRequest(kind), params, token);
    } catch (error) {
      return token.isCancellationRequested ? { status: 'cancelled' } : failureOf(error);
    } finally {
      this.listeners.delete(run);
    }
  }

  /** The edits that write a finding into an open circuit. Never rejects. */
  async editsFor(uri: Uri, finding: Finding): Promise<AdoptResult> {
    try {
      await this.client.start();
      const params: AdoptParams = { uri: this.addressOf(uri), finding };
      return await this.client.sendRequest<AdoptResult>(ADOPT_REQUEST, params);
    } catch (error) {
      return failureOf(error);
    }
  }

  /** Whether an open circuit includes the file. False if the server cannot say. */
  isIncluded(uri: Uri): Promise<boolean> {
    return this.client
      .sendRequest<boolean>(IS_INCLUDED_REQUEST, { uri: this.addressOf(uri) })
      .catch(() => false);
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  private addressOf(uri: Uri): string {
    return this.client.code2ProtocolConverter.asUri(uri);
  }
}

const CONNECTION_LOST: readonly number[] = [
  ErrorCodes.PendingResponseRejected,
  ErrorCodes.ConnectionInactive,
  ErrorCodes.MessageWriteError,
];

function failureOf(error: unknown): Failed {
  if (error instanceof ResponseError && CONNECTION_LOST.includes(error.code)) {
    return failed(
      'server-stopped',
      'The language server stopped during the run, perhaps for lack of memory. ' +
        'The next run uses a new one.',
    );
  }
  const reason = error instanceof Error ? error.message : String(error);
  return failed('run-failed', `The run could not be carried out: ${reason}`);
}
