import { DecorationRangeBehavior, Disposable, MarkdownString, OverviewRulerLane } from 'vscode';
import { commands, ThemeColor, window, type DecorationOptions, type TextDocument } from 'vscode';
import { formatCount } from '../../server/src/report/format';
import type { Profile } from '../../server/src/report/profile';
import { describeDoubt, formatShare, formatWeight } from '../../server/src/report/profileText';
import { type RankedRow, rankingsOf } from '../../server/src/report/profileText';
import type { PageState } from '../webview/messages';

/** The hottest first. A line has the first level whose part of the largest share it reaches. */
const LEVELS = [
  { from: 0.6, colour: 'noisefold.highHeat' },
  { from: 0.2, colour: 'noisefold.mediumHeat' },
  { from: 0, colour: 'noisefold.lowHeat' },
];

/** The editor makes a style for each line's text, and slows down with thousands. */
const MOST_LINES = 500;

/** Marks the lines of each circuit whose panel shows a profile of the text as it stands. */
export class Heat {
  private readonly types = LEVELS.map(({ from, colour }) =>
    window.createTextEditorDecorationType({
      isWholeLine: true,
      rangeBehavior: DecorationRangeBehavior.ClosedClosed,
      backgroundColor: new ThemeColor(colour),
      overviewRulerColor: from > 0 ? new ThemeColor('noisefold.heatMark') : undefined,
      overviewRulerLane: OverviewRulerLane.Left,
      after: {
        color: new ThemeColor('editor.foreground'),
        fontStyle: 'italic',
        margin: '0 0 0 3ch',
      },
    }),
  );
  /** By the URI of the circuit. */
  private shown = new Map<string, Profile>();

  watch(): Disposable {
    return Disposable.from(
      ...this.types,
      window.onDidChangeVisibleTextEditors(() => this.draw()),
    );
  }

  /** Takes the states of all open panels. */
  follow(states: readonly PageState[]): void {
    const shown = new Map(
      states.flatMap(({ uri, run, stored, stale, isHeatOff }) => {
        if (run.status !== 'done' || stored || stale || isHeatOff) return [];
        return 'lines' in run.report ? [[uri, run.report] as const] : [];
      }),
    );
    const isSame = [...shown].every(([uri, profile]) => this.shown.get(uri) === profile);
    if (isSame && shown.size === this.shown.size) return;
    this.shown = shown;
    void commands.executeCommand('setContext', 'noisefold.hasHeat', shown.size > 0);
    this.draw();
  }

  private draw(): void {
    for (const editor of window.visibleTextEditors) {
      const { document } = editor;
      const profile = this.shown.get(document.uri.toString());
      const marks = profile ? marksOf(profile, document) : [];
      this.types.forEach((type, level) => {
        const own = marks.filter((mark) => mark.level === level);
        editor.setDecorations(type, own);
      });
    }
  }
}

function marksOf(
  profile: Profile,
  document: TextDocument,
): (DecorationOptions & { level: number })[] {
  const [{ rows }] = rankingsOf(profile);
  const marked = rows.filter(({ bias, line }) => bias !== 0 && line <= document.lineCount);
  return marked.slice(0, MOST_LINES).map((row) => ({
    level: LEVELS.findIndex(({ from }) => row.weight >= from * rows[0].weight),
    range: document.lineAt(row.line - 1).range,
    hoverMessage: hoverOf(row, profile),
    renderOptions: {
      after: { contentText: `${formatShare(row.bias)} · ${formatWeight(row.weight)}` },
    },
  }));
}

function hoverOf({ bias, gates, weight }: RankedRow, profile: Profile): MarkdownString {
  const subject = gates === 1 ? 'gate' : `${formatCount(gates)} gates`;
  const whole = profile.bias === null ? '' : ` The whole bias is ${formatShare(profile.bias)}.`;
  return new MarkdownString(`**Share of the bias: ${formatShare(bias)}**\n\n`).appendText(
    `To first order, the noise of this line’s ${subject} ${bias < 0 ? 'lowers' : 'raises'} the ` +
      `observable by so much. That is ${formatWeight(weight)} of the sizes of all lines’ shares.` +
      `${whole} ${describeDoubt(profile) ?? ''}`,
  );
}
