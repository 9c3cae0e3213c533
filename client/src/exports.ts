import { homedir } from 'node:os';
import { posix } from 'node:path';
import { Uri, window, workspace } from 'vscode';
import { exportCsv } from '../../server/src/report/export/csv';
import { exportHtml } from '../../server/src/report/export/html';
import { exportSvg } from '../../server/src/report/export/svg';
import { exportUnfinished } from '../../server/src/report/export/unfinished';
import type { Export, Notice, PageState, PanelReport } from '../webview/messages';
import { reasonOf, writeWhole } from './writeWhole';

export const FORMATS = {
  svg: { name: 'SVG figure', suffix: '.svg' },
  png: { name: 'PNG figure', suffix: '.png' },
  csv: { name: 'CSV table', suffix: '.csv' },
  html: { name: 'HTML page', suffix: '.html' },
  json: { name: 'Noisefold report', suffix: '.noisefold.json' },
} as const;

/** Without `to`, the user is asked. */
export type Destination = (Export | { readonly format: 'json' }) & { readonly to?: Uri };

/** Exports or saves what a page shows, and says what came of it. Undefined if the user backs out. */
export async function writeResult(
  state: PageState,
  asked: Destination,
): Promise<Notice | undefined> {
  const { name } = FORMATS[asked.format];
  try {
    const content = contentOf(state, asked);
    const to = asked.to ?? (await askWhere(state, asked.format));
    if (!to) return undefined;
    if (to.toString() === state.uri)
      throw new Error('that is the file which the result comes from');
    await writeTo(to, content);
    return { severity: 'info', message: `Wrote ${workspace.asRelativePath(to)}.` };
  } catch (error) {
    return { severity: 'error', message: `The ${name} was not written: ${reasonOf(error)}.` };
  }
}

export function textOfReport(report: PanelReport): string {
  return `${JSON.stringify(report, null, 2)}\n`;
}

/** Only the disk offers a way to replace a file in one step. */
export async function writeTo(uri: Uri, content: string | Uint8Array): Promise<void> {
  if (uri.scheme === 'file') writeWhole(uri.fsPath, content);
  else await workspace.fs.writeFile(uri, Buffer.from(content));
}

function contentOf({ run, name }: PageState, asked: Destination): string | Uint8Array {
  if (asked.format === 'png') return asked.bytes;
  if ((run.status === 'cancelled' || run.status === 'failed') && run.partial) {
    if (asked.format !== 'json') return exportUnfinished(asked.format, run.partial, name);
    throw new Error('the points of an unfinished run can be exported, but not saved as a report');
  }
  const report = run.status === 'done' ? run.report : undefined;
  if (!report || 'manifest' in report) throw new Error('the panel shows no finished result');
  if (report.kind === 'profile') {
    throw new Error('a profile has no figure or report, but "noisefold profile --json" prints it');
  }
  switch (asked.format) {
    case 'svg':
      return exportSvg(report, asked.figure);
    case 'csv':
      return exportCsv(report);
    case 'html':
      return exportHtml(report);
    case 'json':
      if ('mitigated' in report) return textOfReport(report);
      throw new Error('a simulation can be exported, but not saved as a report');
  }
}

async function askWhere(state: PageState, format: Destination['format']): Promise<Uri | undefined> {
  const { name, suffix } = FORMATS[format];
  const source = Uri.parse(state.uri);
  const folder =
    source.scheme === 'file'
      ? Uri.joinPath(source, '..')
      : (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()));
  const stem = posix.basename(source.path).replace(/(\.noisefold)?\.\w+$/u, '');
  const whole = state.run.status === 'done' ? stem : `${stem}-unfinished`;
  const isSource = posix.basename(source.path) === whole + suffix;
  return window.showSaveDialog({
    title: `Save as ${name}`,
    defaultUri: Uri.joinPath(folder, `${whole}${isSource ? '-result' : ''}${suffix}`),
    filters: { [name]: [posix.extname(`_${suffix}`).slice(1)] },
  });
}
