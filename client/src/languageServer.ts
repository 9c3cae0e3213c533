import { isDeepStrictEqual } from 'node:util';
import { EventEmitter, Uri, type CancellationToken } from 'vscode';
import {
  LanguageClient,
  ResponseError,
  ErrorCodes,
  State,
  TransportKind,
} from 'vscode-languageclient/node';
import {
  ADOPT_REQUEST,
  CHANGE_NOTIFICATION,
  DIGEST_REQUEST,
  IS_INCLUDED_REQUEST,
  PROGRESS_NOTIFICATION,
  REPORT_JOB_REQUEST,
  RESULTS_NOTIFICATION,
  runRequest,
  START_NOTIFICATION,
} from '../../server/src/lsp/protocol';
import type {
  AdoptParams,
  AdoptResult,
  Basis,
  BasisParams,
  Failed,
  Finding,
  LensResult,
  Outcome,
  Overrides,
  ReportJob,
  ReportJobName,
  ReportJobParams,
  ReportJobValue,
  RunChoices,
  RunKind,
  RunParams,
  RunProgress,
  RunResult,
  RunStart,
} from '../../server/src/lsp/protocol';
import { CIRCUITS, failed, openDocumentAt, openSource } from './sources';

/** Neither is called once the run has been cancelled. */
interface RunListeners {
  readonly onStart?: (basis: Basis) => void;
  readonly onProgress?: (progress: RunProgress) => void;
}

/** The language server's process, and the runs that are under way in it. */
export class LanguageServer {
  private readonly client: LanguageClient;
  private readonly listeners = new Map<number, RunListeners>();
  private lastRun = 0;
  private lensResults: readonly LensResult[] = [];
  private readonly changes = new EventEmitter<void>();
  /** Fires when an open circuit, a file that it reads or a setting has changed. */
  readonly onDidChange = this.changes.event;

  constructor(module: string) {
    this.client = new LanguageClient(
      'noisefold',
      'Noisefold',
      { module, transport: TransportKind.ipc },
      { documentSelector: CIRCUITS, synchronize: { configurationSection: 'noisefold' } },
    );
    this.client.onNotification(PROGRESS_NOTIFICATION, (progress: RunProgress) =>
      this.listeners.get(progress.run)?.onProgress?.(progress),
    );
    this.client.onNotification(START_NOTIFICATION, ({ run, basis }: RunStart) =>
      this.listeners.get(run)?.onStart?.(basis),
    );
    this.client.onNotification(CHANGE_NOTIFICATION, () => this.changes.fire());
    this.client.onDidChangeState(
      ({ newState }) => newState === State.Running && this.sendResults(),
    );
    // The client itself tells the user of a failed start.
    this.client.start().catch(() => {});
  }

  /** Never rejects: whatever goes wrong is a failed result. */
  run<Kind extends RunKind>(
    kind: Kind,
    uri: Uri,
    choices: RunChoices<Kind>,
    token: CancellationToken,
    { overrides, ...listeners }: RunListeners & { readonly overrides?: Overrides } = {},
  ): Promise<RunResult<Kind>> {
    return this.follow(token, listeners, async (run) => {
      const source = await openSource(kind, uri);
      if ('failure' in source) return source;
      const params: RunParams<Kind> = {
        ...source,
        uri: this.addressOf(uri),
        run,
        choices,
        overrides,
      };
      return this.client.sendRequest<RunResult<Kind>>(runRequest(kind), params, token);
    });
  }

  /** Never rejects either. */
  runOnReport<Name extends ReportJobName>(
    name: Name,
    job: ReportJob<Name>,
    token: CancellationToken,
    onProgress?: RunListeners['onProgress'],
  ): Promise<Outcome<ReportJobValue<Name>>> {
    return this.follow(token, { onProgress }, (run) => {
      const params: ReportJobParams<Name> = { name, job, run };
      return this.client.sendRequest<Outcome<ReportJobValue<Name>>>(
        REPORT_JOB_REQUEST,
        params,
        token,
      );
    });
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

  /** What the files of a run hold at present. Null without its source; undefined if unknown. */
  digestOf(kind: RunKind, uri: Uri, files: Basis['files']): Promise<string | null | undefined> {
    const text = kind === 'extrapolate' ? openDocumentAt(uri)?.getText() : undefined;
    const params: BasisParams = { uri: this.addressOf(uri), text, files };
    return this.client.sendRequest<string | null>(DIGEST_REQUEST, params).catch(() => undefined);
  }

  showInLenses(results: readonly LensResult[]): void {
    if (isDeepStrictEqual(results, this.lensResults)) return;
    this.lensResults = results;
    if (this.client.isRunning()) this.sendResults();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  private sendResults(): void {
    const results = this.lensResults.map((each) => ({
      ...each,
      uri: this.addressOf(Uri.parse(each.uri)),
    }));
    this.client.sendNotification(RESULTS_NOTIFICATION, { results }).catch(() => {});
  }

  private async follow<Value>(
    token: CancellationToken,
    listeners: RunListeners,
    request: (run: number) => Promise<Outcome<Value>>,
  ): Promise<Outcome<Value>> {
    const run = ++this.lastRun;
    this.listeners.set(run, listeners);
    const subscription = token.onCancellationRequested(() => this.listeners.delete(run));
    try {
      // After several crashes in a row, the client no longer restarts the server unasked.
      await this.client.start();
      return await request(run);
    } catch (error) {
      return token.isCancellationRequested ? { status: 'cancelled' } : failureOf(error);
    } finally {
      subscription.dispose();
      this.listeners.delete(run);
    }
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
