import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CompletionItemKind } from 'vscode-languageserver';
import { besideSource } from '../../jobs/document';
import { BUILT_IN_INCLUDES, USUAL_INCLUDE } from '../../qasm/check/libraries';
import { lineAround } from '../../qasm/query/pieces';
import type { OpenFile } from '../workspace';
import type { Suggestion } from './suggestion';

/** Undefined where the offset is not in the path of an include. */
export function includeSuggestions(file: OpenFile, offset: number): Suggestion[] | undefined {
  const { before, after } = lineAround(file.source.text, offset);
  const match = /(?:^|[\s;])include\s*(["'])([^"']*)$/u.exec(before);
  if (!match) return undefined;
  const [, quote, typed] = match;
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const closer = after.indexOf(quote);
  const span = { start: offset - typed.length + folder.length, end: offset + Math.max(closer, 0) };
  const ending = closer < 0 ? `${quote};` : '';
  const asFile = (label: string, detail?: string): Suggestion => {
    return { label, kind: CompletionItemKind.File, detail, span, text: label + ending };
  };

  const library = USUAL_INCLUDE[file.analysis.version];
  const entries = entriesOf(file, folder).flatMap((entry): Suggestion | [] => {
    const { name } = entry;
    if (entry.isDirectory()) {
      return { label: `${name}/`, kind: CompletionItemKind.Folder, span, goesOn: true };
    }
    const isQasm = /\.(?:inc|qasm[23]?)$/iu.test(name) && !BUILT_IN_INCLUDES.has(folder + name);
    return isQasm ? asFile(name) : [];
  });
  return folder ? entries : [asFile(library, 'The standard gates'), ...entries];
}

/** An untitled document has no folder, and one that is being typed may not exist. */
function entriesOf({ source: { path } }: OpenFile, folder: string): Dirent[] {
  if (path === undefined) return [];
  const absolute = besideSource(folder, path);
  try {
    return readdirSync(absolute, { withFileTypes: true }).filter(
      ({ name }) => !name.startsWith('.') && join(absolute, name) !== path,
    );
  } catch {
    return [];
  }
}
