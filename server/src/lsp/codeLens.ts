import type { CodeLens } from 'vscode-languageserver';
import { lensAnchor } from '../qasm/subject';
import { MITIGATE_COMMAND } from './protocol';
import { type OpenFile, rangeOf } from './workspace';

export function codeLenses(file: OpenFile): CodeLens[] {
  if (file.analysis.program.statements.length === 0) return [];
  const { start } = rangeOf(file, lensAnchor(file.analysis));
  return [
    {
      range: { start, end: start },
      command: { title: 'Mitigate', command: MITIGATE_COMMAND, arguments: [file.text.uri] },
    },
  ];
}
