import { CancellationTokenSource, window, type QuickPickItem, type Uri } from 'vscode';
import type { RunResult } from '../../server/src/lsp/protocol';
import type { LanguageServer } from './languageServer';

type Unfinished = Exclude<RunResult<'listFolds'>, { status: 'done' }>;

/** Asks for a scale factor: one of the circuit's own, or any that is typed. */
export function pickScale(server: LanguageServer, uri: Uri): Promise<string | Unfinished> {
  const picker = window.createQuickPick();
  const listing = new CancellationTokenSource();
  let configured: readonly QuickPickItem[] = [];

  function offer(): void {
    const typed = picker.value.trim();
    const isOwn = typed !== '' && !configured.some(({ label }) => label === typed);
    const own = { label: typed, description: 'Fold by this factor', alwaysShow: true };
    picker.items = isOwn ? [own, ...configured] : configured;
  }

  return new Promise((resolve) => {
    picker.title = 'Show Folded Circuit';
    picker.placeholder = 'Pick a scale factor, or type one';
    picker.busy = true;
    picker.onDidChangeValue(offer);
    picker.onDidAccept(() => {
      // The list follows the text with a delay, so a quick Enter can find an item of older text.
      const typed = picker.value.trim();
      const item = picker.selectedItems.at(0);
      const isOffered = configured.some((each) => each === item) && item?.label.includes(typed);
      const scale = isOffered ? item?.label : typed;
      if (!scale) return;
      resolve(scale);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve({ status: 'cancelled' });
      listing.cancel();
      picker.dispose();
    });
    picker.show();

    void server.run('listFolds', uri, {}, listing.token).then((result) => {
      if (listing.token.isCancellationRequested) return;
      if (result.status !== 'done') {
        resolve(result);
        picker.hide();
        return;
      }
      configured = result.report.map(({ requested, description }) => ({
        label: String(requested),
        description,
      }));
      picker.busy = false;
      offer();
    });
  });
}
