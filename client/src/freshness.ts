import type { Uri } from 'vscode';
import type { LanguageServer } from './languageServer';
import type { PanelState } from './panelState';

/** Live mode waits this long after the last edit. */
const PAUSE_MS = 600;

/** Marks a panel's result as stale or fresh, and in live mode asks for a run. */
export class Freshness {
  private timer: NodeJS.Timeout | undefined;
  /** The digest that the timer was started for. */
  private awaited: string | undefined;
  private lastCheck = 0;

  constructor(
    private readonly panel: PanelState,
    private readonly server: LanguageServer,
    private readonly uri: Uri,
    private readonly runLive: () => void,
  ) {}

  async check(): Promise<void> {
    const { record, stored, kind } = this.panel.current;
    const basis = record?.basis;
    if (stored || !basis) return;
    const check = ++this.lastCheck;
    const digest = await this.server.digestOf(kind, this.uri, basis.files);
    const { current } = this.panel;
    if (digest === undefined || check !== this.lastCheck || current.record?.basis !== basis) return;

    const stale = digest !== basis.digest;
    if (stale !== Boolean(current.stale)) this.panel.update({ stale });
    if (!stale || !current.live || digest === null) return this.stop();
    if (digest === this.awaited) return;
    this.stop();
    this.awaited = digest;
    this.timer = setTimeout(this.runLive, PAUSE_MS);
  }

  /** Calls off a live run that has not begun. */
  stop(): void {
    clearTimeout(this.timer);
    this.awaited = undefined;
    this.lastCheck++;
  }
}
