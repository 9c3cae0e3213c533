// Finds the table, plan or folder that a command acts on, and asks only where none is at hand.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { Uri, window, workspace } from 'vscode';
import type { ResultPanel } from './resultPanel';
import { LANGUAGE_ID } from './sources';

const MANIFEST = 'manifest.json';

export async function findTable(panel: ResultPanel | undefined): Promise<Uri | undefined> {
  if (panel?.reads === 'table') return panel.uri;
  const document = window.activeTextEditor?.document;
  if (document && document.languageId !== LANGUAGE_ID) {
    if (document.isUntitled || /\.(csv|tsv|txt|dat)$/iu.test(document.uri.path))
      return document.uri;
  }
  const chosen = await window.showOpenDialog({
    title: 'Extrapolate a table of scale factors and values',
    openLabel: 'Extrapolate',
    filters: { Tables: ['csv', 'tsv', 'txt'], 'All files': ['*'] },
  });
  return chosen?.[0];
}

/** The plan of the panel, or the one that the active file belongs to. */
export async function findPlan(panel: ResultPanel | undefined): Promise<Uri | undefined> {
  if (panel?.reads === 'plan') return panel.uri;
  if (panel?.plan) return Uri.file(panel.plan.folder);
  const active = window.activeTextEditor?.document.uri;
  const folder = active?.scheme === 'file' && dirname(active.fsPath);
  if (folder && existsSync(join(folder, MANIFEST))) return Uri.file(folder);
  const chosen = await window.showOpenDialog({
    title: 'Collect the counts in the folder of a plan',
    openLabel: 'Collect',
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return chosen?.[0];
}

/** A plan has one panel, whether it was named by its folder or by its manifest. */
export function planFolder({ fsPath }: Uri): Uri {
  return Uri.file(resolve(basename(fsPath) === MANIFEST ? dirname(fsPath) : fsPath));
}

/** The absolute path of a plan's folder. A relative one starts beside the circuit. */
export async function askPlanFolder(circuit: Uri, given?: string): Promise<string | undefined> {
  const parent =
    circuit.scheme === 'file'
      ? dirname(circuit.fsPath)
      : (workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir());
  const typed =
    given ??
    (await window.showInputBox({
      title: 'Plan Circuits to Run Elsewhere',
      prompt: `The folder to write them to: a name in ${parent}, or a whole path.`,
      value: freeName(parent, `${parse(circuit.path).name}-plan`),
      validateInput: (text) => (text.trim() ? undefined : 'Name a folder.'),
    }));
  if (typed === undefined) return undefined;
  return resolve(parent, typed.trim().replace(/^~(?=[\\/])/u, homedir));
}

function freeName(parent: string, stem: string): string {
  let name = stem;
  for (let number = 2; existsSync(join(parent, name)); number++) name = `${stem}-${number}`;
  return name;
}
