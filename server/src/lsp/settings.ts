import { isDeepStrictEqual } from 'node:util';
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import type { OptionInput } from '../jobs/configuration';

export const SETTINGS_SECTION = 'noisefold';

/** The settings of each open document. They stay the same object until they differ. */
export class Settings {
  private readonly requests = new Map<string, Promise<OptionInput>>();
  private readonly known = new Map<string, OptionInput>();
  /** An editor that cannot be asked sends them along with each change. */
  private sent: OptionInput = {};
  private canAsk = false;

  constructor(
    private readonly connection: Connection,
    onChange: () => void,
  ) {
    connection.onDidChangeConfiguration(({ settings }) => {
      if (!this.canAsk) this.sent = settings?.[SETTINGS_SECTION] ?? {};
      this.requests.clear();
      onChange();
    });
  }

  initialize(capabilities: ClientCapabilities): void {
    this.canAsk = capabilities.workspace?.configuration ?? false;
  }

  latest(uri: string): OptionInput {
    return this.known.get(uri) ?? this.sent;
  }

  async fetch(uri: string): Promise<OptionInput> {
    if (!this.canAsk) return this.sent;
    const request = this.requests.get(uri) ?? this.ask(uri);
    this.requests.set(uri, request);
    const settings = await request;
    // An answer from before a change must not replace one from after it.
    if (this.requests.get(uri) !== request) return this.fetch(uri);
    if (!isDeepStrictEqual(settings, this.latest(uri))) this.known.set(uri, settings);
    return this.latest(uri);
  }

  forget(uri: string): void {
    this.requests.delete(uri);
    this.known.delete(uri);
  }

  private async ask(scopeUri: string): Promise<OptionInput> {
    const { workspace } = this.connection;
    const answer = workspace.getConfiguration({ scopeUri, section: SETTINGS_SECTION });
    return (await answer.catch(() => undefined)) ?? {};
  }
}
