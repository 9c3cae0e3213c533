// The commands that act on a result that is shown. Each takes its document's URI, then its choices.
import { commands, Uri, window, type Disposable } from 'vscode';
import type { Notice } from '../webview/messages';
import { FORMATS } from './exports';
import type { ResultPanel } from './resultPanel';
import type { Results } from './results';
import { tellError } from './tell';

/** A PNG is missing, since only a page that is in sight can draw one. */
const EXPORTED = ['svg', 'csv', 'html'] as const;

interface Choices {
  /** The file to write, as a URI or an absolute path. An export takes its format from the name. */
  readonly to?: Uri | string;
  readonly figure?: string;
  readonly live?: boolean;
}

export function registerResultCommands(results: Results): Disposable[] {
  function register(command: string, act: (panel: ResultPanel, choices: Choices) => unknown) {
    return commands.registerCommand(command, (target?: Uri | string, choices?: Choices) => {
      const panel = results.find(typeof target === 'string' ? Uri.parse(target) : target);
      if (panel) return act(panel, choices ?? {});
      void window.showInformationMessage('There is no result for this file. Mitigate it first.');
      return undefined;
    });
  }

  return [
    register('noisefold.export', async (panel, { to, figure }) => {
      const file = fileOf(to);
      const format = file ? formatOf(file) : await pickFormat();
      return format && told(panel, await panel.write({ format, figure, to: file }));
    }),
    register('noisefold.saveReport', async (panel, { to }) =>
      told(panel, await panel.write({ format: 'json', to: fileOf(to) })),
    ),
    register('noisefold.toggleLive', ({ runs, state }, { live }) =>
      runs.setLive(live ?? !state.current.live),
    ),
  ];
}

function fileOf(to: Choices['to']): Uri | undefined {
  return typeof to === 'string' ? Uri.file(to) : to;
}

function formatOf({ path }: Uri): (typeof EXPORTED)[number] | undefined {
  const format = EXPORTED.find((each) => path.toLowerCase().endsWith(FORMATS[each].suffix));
  if (!format) tellError(`Cannot export to ${path}: the name must end in .svg, .csv or .html.`);
  return format;
}

async function pickFormat(): Promise<(typeof EXPORTED)[number] | undefined> {
  const items = EXPORTED.map((format) => ({ format, label: FORMATS[format].name }));
  return (await window.showQuickPick(items, { title: 'Export Result' }))?.format;
}

/** A hidden page cannot say that a file was not written. */
function told({ view }: ResultPanel, notice: Notice | undefined): Notice | undefined {
  if (notice?.severity === 'error' && !view.visible) tellError(notice.message);
  return notice;
}
