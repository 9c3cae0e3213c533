import { extname } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { readTextFile } from '../jobs/files';
import { saveTextFile } from '../jobs/save';
import { exportCsv } from '../report/export/csv';
import type { Exportable } from '../report/export/exportable';
import { exportHtml } from '../report/export/html';
import { exportSvg } from '../report/export/svg';
import { mainTable, readableRows } from '../report/export/tables';
import { parseReport } from '../report/parseReport';
import type { StoredReport } from '../report/workflows';
import { addCommand, reportFailure, type ReportFlags } from './command';
import { alignColumns, toJson } from './output';
import { requireSafeOut } from './reportOutput';
import { summarize } from './summary';
import { freshRun } from './workflow';

interface Flags extends ReportFlags {
  readonly figure?: string;
}

const EXPORTS: Readonly<Record<string, (report: Exportable, figure?: string) => string>> = {
  '.html': exportHtml,
  '.svg': exportSvg,
  '.csv': exportCsv,
};

const FRESH_RUNS = {
  comparison: 'of the winner',
  sweep: 'at the lowest point',
  optimization: 'at the optimum',
};

export function addShowCommand(program: Command): void {
  const command = addCommand(program, 'show <report>', 'Print a saved report, or export it.')
    .option('--out <file>', 'Export it. The ending gives the format: .html, .svg or .csv.', readOut)
    .option('--figure <id>', 'The figure for an .svg file. Default: the first')
    .action((path: string, flags: Flags) => {
      if (flags.figure !== undefined && endingOf(flags.out ?? '') !== '.svg') {
        command.error('error: --figure chooses the figure of an SVG file. Add --out NAME.svg.');
      }
      return reportFailure(path, flags, () => show(path, flags));
    });
}

async function show(path: string, { out, figure, json }: Flags): Promise<void> {
  const report = parseReport(readTextFile(path));
  await requireSafeOut({ out }, path);
  if (out !== undefined) saveTextFile(out, EXPORTS[endingOf(out)](report, figure));
  if (json) process.stdout.write(toJson(report));
  else process.stdout.write(out === undefined ? describe(report) : `Wrote ${out}\n`);
}

function describe(report: StoredReport): string {
  if (report.kind === 'zne') return summarize(report);
  const table = mainTable(report);
  const lines = [table.title, '', ...alignColumns(readableRows(table)), ''];
  return `${[...lines, ...freshRun(FRESH_RUNS[report.kind], report)].join('\n')}\n`;
}

function readOut(path: string): string {
  if (endingOf(path) in EXPORTS) return path;
  const hint = endingOf(path) === '.png' ? ' The panel in the editor exports PNG.' : '';
  throw new InvalidArgumentError(`Expected a name that ends in .html, .svg or .csv.${hint}`);
}

function endingOf(path: string): string {
  return extname(path).toLowerCase();
}
