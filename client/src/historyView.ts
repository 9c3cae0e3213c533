import { commands, env, ThemeColor, ThemeIcon, TreeItem, Uri, window, workspace } from 'vscode';
import type { Disposable } from 'vscode';
import { PANELS } from '../webview/messages';
import type { History } from './history';
import { isReadable, type Listed } from './historyStore';
import type { Results } from './results';
import { tellError, timeOf } from './tell';

const VIEW = 'noisefold.history';
const OPEN_RUN = 'noisefold.openRun';

/** Each status has a shape of its own, and all but `done` are spelt out too. */
const ICONS: Readonly<Record<Listed['status'], [icon: string, colour?: string]>> = {
  queued: ['clock'],
  running: ['loading~spin'],
  done: ['pass', 'testing.iconPassed'],
  cancelled: ['circle-slash'],
  failed: ['error', 'testing.iconFailed'],
  damaged: ['warning', 'list.warningForeground'],
  newer: ['question'],
};

/** The tree and its commands. An element of the tree is a run's id, which any caller can pass. */
export function registerHistoryView(history: History, results: Results): Disposable[] {
  let listed = new Map<string, Listed>();
  const view = window.createTreeView<string>(VIEW, {
    canSelectMany: true,
    treeDataProvider: {
      onDidChangeTreeData: history.onDidChange,
      getChildren: () => {
        listed = new Map(history.list().map((entry) => [entry.id, entry]));
        return [...listed.keys()];
      },
      getTreeItem: (id) => itemOf(listed.get(id) ?? { id, time: 0, status: 'damaged' }),
    },
  });

  async function pick(placeHolder: string, offered = history.list()): Promise<string | undefined> {
    if (offered.length === 0) {
      void window.showInformationMessage('The history has no run to choose.');
      return undefined;
    }
    const items = offered.map((entry) => ({ id: entry.id, ...textsOf(entry) }));
    return (await window.showQuickPick(items, { placeHolder, matchOnDescription: true }))?.id;
  }

  async function open(given?: string): Promise<void> {
    const id = given ?? (await pick('Pick the run to open'));
    if (id !== undefined) results.openRun(id);
  }

  async function overlay(given: readonly string[]): Promise<void> {
    const ids = [...given];
    while (ids.length < 2) {
      const offered = history.list().filter((each) => canOverlay(each) && !ids.includes(each.id));
      const id = await pick(`Pick the ${ids.length === 0 ? 'first' : 'second'} run`, offered);
      if (id === undefined) return;
      ids.push(id);
    }
    if (ids.length > 2) return tellError(`Select two runs to overlay, not ${ids.length}.`);
    await results.overlayRuns(ids);
  }

  async function remove(given: readonly string[]): Promise<void> {
    const ids = given.length > 0 ? given : [await pick('Pick the run to delete')];
    history.delete(ids.filter((id) => id !== undefined));
  }

  return [
    view,
    commands.registerCommand('noisefold.showHistory', async () => {
      await commands.executeCommand(`${VIEW}.focus`);
      return history.list();
    }),
    commands.registerCommand(OPEN_RUN, open),
    commands.registerCommand('noisefold.overlayRuns', (...given) => {
      // The button in the view's title passes nothing.
      const ids = idsIn(given);
      return overlay(ids.length > 0 || !view.visible ? ids : view.selection);
    }),
    commands.registerCommand('noisefold.deleteRun', (...given) => remove(idsIn(given))),
  ];
}

/** A menu passes the run that was clicked and then, if that is among several selected, all those. */
function idsIn(given: readonly unknown[]): string[] {
  return [...new Set(given.flat().filter((each) => typeof each === 'string'))];
}

function canOverlay(entry: Listed): boolean {
  return entry.status === 'done' && entry.kind !== 'simulate' && entry.kind !== 'profile';
}

function itemOf(entry: Listed): TreeItem {
  const { label, description } = textsOf(entry);
  const [icon, colour] = ICONS[entry.status];
  const isUnderWay = entry.status === 'queued' || entry.status === 'running';
  const lines = isReadable(entry)
    ? [
        `${PANELS[entry.kind].title} ${workspace.asRelativePath(Uri.parse(entry.uri))}`,
        [entry.status, entry.value].filter(Boolean).join(': '),
        entry.detail,
        ...Object.entries(entry.overrides ?? {}).map(([name, value]) => `${name}: ${value}`),
      ]
    : [label];
  return Object.assign(new TreeItem(label), {
    id: entry.id,
    description,
    tooltip: [...lines, new Date(entry.time).toLocaleString(env.language)]
      .filter(Boolean)
      .join('\n'),
    accessibilityInformation: { label: `${label}, ${description}` },
    iconPath: new ThemeIcon(icon, colour === undefined ? undefined : new ThemeColor(colour)),
    contextValue: isUnderWay ? 'underWay' : canOverlay(entry) ? 'result' : 'ended',
    command: { command: OPEN_RUN, title: 'Open Run', arguments: [entry.id] },
  });
}

function textsOf(entry: Listed): { label: string; description: string } {
  if (!isReadable(entry)) {
    const label = entry.status === 'newer' ? 'From a newer version' : 'Damaged entry';
    return { label, description: timeOf(entry.time) };
  }
  const { name, kind, status, value, time, isLive } = entry;
  const parts = [
    status !== 'done' && status,
    value,
    timeOf(time),
    kind !== 'mitigate' && kind,
    isLive && 'live',
  ];
  return { label: name, description: parts.filter(Boolean).join(' · ') };
}
