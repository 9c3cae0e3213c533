import { commands, Uri, ViewColumn, window, workspace, type WebviewPanel } from 'vscode';
import { COMMANDS, type Overrides } from '../../server/src/lsp/protocol';
import { PANELS } from '../webview/messages';
import type { PageMessage, PageState, PanelReport } from '../webview/messages';
import { Adopter } from './adopt';
import { revealLine } from './editors';
import { type Destination, writeResult } from './exports';
import { Inspector } from './inspector';
import { loadPage } from './page';
import { PanelRuns, type RunServices } from './panelRuns';
import { PanelState } from './panelState';
import type { ReportTexts } from './reportTexts';
import { timeOf } from './tell';

export const RESULT_VIEW_TYPE = 'noisefold.result';

export interface PanelContext extends RunServices {
  readonly extensionUri: Uri;
  readonly texts: ReportTexts;
  readonly onStateChange: () => void;
  /** Set for a file's editor, which keeps the changes to its report in place of the history. */
  readonly onEdit?: (report: PanelReport) => void;
}

/** A result page, and what each of its messages does. */
export class ResultPanel {
  readonly uri: Uri;
  readonly state: PanelState;
  readonly runs: PanelRuns;
  private readonly inspector: Inspector;
  private readonly adopter: Adopter;

  constructor(
    readonly view: WebviewPanel,
    initial: PageState,
    private readonly context: PanelContext,
  ) {
    this.uri = Uri.parse(initial.uri);
    this.state = new PanelState(view, initial, context.onStateChange);
    const onEdit = context.onEdit ?? (() => context.history.amend(this.state.current));
    this.inspector = new Inspector(this.state, context, onEdit);
    this.runs = new PanelRuns(this.state, this.uri, context, {
      onStart: () => this.inspector.reset(),
      onRepeatDiffers: context.onEdit,
    });
    this.adopter = new Adopter(this.state, this.uri, context, this.runs.freshness);

    if (initial.stored !== 'file') view.title = titleOf(initial);
    view.iconPath = Uri.joinPath(context.extensionUri, 'media', 'icon.png');
    view.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message));
    view.onDidDispose(() => {
      this.runs.cancel();
      this.inspector.reset();
    });
    loadPage(view.webview, context.extensionUri);
  }

  /** The plan that the panel shows, if it shows one. */
  get plan(): Extract<PanelReport, { manifest: unknown }> | undefined {
    const { report } = this.state;
    return report && 'manifest' in report ? report : undefined;
  }

  /** What the panel's runs read from its address. Undefined if that is no source. */
  get reads(): (typeof PANELS)[PageState['kind']]['reads'] | undefined {
    const { kind, stored, overlay } = this.state.current;
    return stored === 'file' || overlay ? undefined : PANELS[kind].reads;
  }

  /** Brings the panel to the front of its group, but not over the circuit. The focus stays. */
  reveal(): void {
    if (this.view.visible) return;
    const editor = window.activeTextEditor;
    const wouldCover = editor !== undefined && editor.viewColumn === this.view.viewColumn;
    this.view.reveal(wouldCover ? ViewColumn.Beside : undefined, true);
  }

  /** Shows what a file holds after an undo, a revert or a change on the disk. */
  replace(change: Partial<PageState>): void {
    this.runs.cancel();
    this.inspector.reset();
    this.state.update({ notice: undefined, ...change });
  }

  /** Undefined if the user backs out. */
  async write(destination: Destination): Promise<PageState['notice']> {
    this.state.update({ notice: undefined });
    const notice = await writeResult(this.state.current, destination);
    if (notice) this.state.update({ notice });
    return notice;
  }

  private receive(message: PageMessage): unknown {
    const { plan, inspector, runs, otherColumn: viewColumn } = this;
    switch (message.type) {
      case 'ready':
        this.state.update({});
        return runs.freshness.check();
      case 'run':
        return this.runAgain(message.choices, message.overrides);
      case 'cancel':
        return runs.cancel();
      case 'live':
        return runs.setLive(message.live);
      case 'heat':
        return this.state.update({ isHeatOff: !message.isOn });
      case 'reveal':
        return this.revealLine(message.line);
      case 'adopt':
        return this.adopter.writeFinding(viewColumn);
      case 'writeOptions':
        return this.adopter.writeOptions(viewColumn, message.overrides);
      case 'refit':
        return inspector.refit(message);
      case 'openFolded':
        return inspector.openFolded(message.index, message.diff, viewColumn);
      case 'loadOutcomes':
        return inspector.loadOutcomes();
      case 'loadDiagram':
        return inspector.loadDiagram(message.index);
      case 'figureOptions':
        return inspector.setFigureOptions(message.figure, message.options);
      case 'export':
        return this.write(message);
      case 'save':
        // The editor of a file must learn that its changes have been saved.
        if (this.state.current.stored === 'file') return workspace.saveAs(this.uri);
        return this.write({ format: 'json' });
      case 'openNote':
        return plan && commands.executeCommand('vscode.open', Uri.file(plan.note), viewColumn);
      case 'collect':
        return plan && commands.executeCommand(COMMANDS.collect, Uri.file(plan.folder));
    }
  }

  private runAgain(changed?: PageState['choices'], overrides?: Overrides): unknown {
    const { kind, choices, stored, record, overrides: inForce } = this.state.current;
    if (stored && this.state.storedReport) return this.runs.repeat();
    if (!this.reads) return undefined;
    // A folder takes only one plan, so the command asks for another. And a run of the history that
    // holds no copy of its source needs the file, and so the file's own panel.
    if (kind === 'plan') return commands.executeCommand(COMMANDS.plan, this.uri);
    if (stored) {
      const given = { ...choices, overrides: record?.overrides };
      return commands.executeCommand(COMMANDS[kind], this.uri, given);
    }
    return this.runs.run({ ...choices, ...changed }, overrides ?? inForce);
  }

  private revealLine(line: number): Promise<void> {
    const { report } = this.state;
    const { stored } = this.state.current;
    // The line of a failure is the file's own. Any other counts in the text that was run.
    if (!report || !('source' in report)) return revealLine(this.uri, line, this.otherColumn);
    return this.context.texts.reveal(report, line, this.otherColumn, stored ? undefined : this.uri);
  }

  /** Where a document can open without covering the panel. */
  private get otherColumn(): ViewColumn {
    return this.view.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;
  }
}

function titleOf({ kind, name, stored, record, overlay }: PageState): string {
  if (overlay) return `Overlay ${name}`;
  return stored && record ? `${name}, ${timeOf(record.time)}` : `${PANELS[kind].title} ${name}`;
}
