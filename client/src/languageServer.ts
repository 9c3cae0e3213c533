import { languages, workspace, type CancellationToken, type Uri } from 'vscode';
import {
  LanguageClient,
  ResponseError,
  ErrorCodes,
  TransportKind,
} from 'vscode-languageclient/node';
import {
  MITIGATE_REQUEST,
  PROGRESS_NOTIFICATION,
  type MitigateParams,
  type MitigateResult,
  type RunProgress,
} from '../../server/src/lsp/protocol';

const CIRCUITS = [
  { language: 'openqasm', scheme: 'file' },
  { language: 'openqasm', scheme: 'untitled' },
];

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
  async mitigate(
    uri: Uri,
    token: CancellationToken,
    onProgress: (progress: RunProgress) => void,
  ): Promise<MitigateResult> {
    const run = ++this.lastRun;
    this.listeners.set(run, onProgress);
    try {
      // The server knows only open documents, and a panel can outlive its editor.
      const document = await workspace.openTextDocument(uri);
      if (languages.match(CIRCUITS, document) === 0) return NOT_A_CIRCUIT;
      // After several crashes in a row, the client no longer restarts the server unasked.
      await this.client.start();
      const params: MitigateParams = { uri: this.client.code2ProtocolConverter.asUri(uri), run };
      return await this.client.sendRequest<MitigateResult>(MITIGATE_REQUEST, params, token);
    } catch (error) {
      return token.isCancellationRequested ? { status: 'cancelled' } : failureOf(error);
    } finally {
      this.listeners.delete(run);
    }
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }
}

const NOT_A_CIRCUIT = failed(
  'not-a-circuit',
  'Mitigate needs a file or an untitled document whose language is OpenQASM. ' +
    'Choose it with "Change Language Mode", or save the text as a .qasm file.',
);

const CONNECTION_LOST: readonly number[] = [
  ErrorCodes.PendingResponseRejected,
  ErrorCodes.ConnectionInactive,
  ErrorCodes.MessageWriteError,
];

function failureOf(error: unknown): MitigateResult {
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

function failed(code: string, message: string): MitigateResult {
  return { status: 'failed', failure: { code, message } };
}
