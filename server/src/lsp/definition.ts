import type { Location, Position } from 'vscode-languageserver';
import { isOwn } from '../qasm/query/libraries';
import { pathAt } from '../qasm/query/nodes';
import { documentOf, targetAt } from './mentions';
import { type OpenFile, rangeOf, type Workspace } from './workspace';

/** The declaration of a name, or the file that an include's path names. */
export function definition(
  workspace: Workspace,
  file: OpenFile,
  position: Position,
): Location | null {
  const offset = file.text.offsetAt(position);
  const symbol = targetAt(file, offset)?.symbol;
  const { declaration, file: home } = symbol && isOwn(symbol) ? symbol : {};
  const parent = pathAt(file.analysis.program, offset).at(-2);
  const included = parent?.kind === 'include' ? file.analysis.includes.get(parent) : home;
  // A built-in include has no file to open.
  if (included ? included.path === undefined : !declaration) return null;
  const text = included ? documentOf(workspace, included) : file.text;
  return { uri: text.uri, range: rangeOf({ text }, declaration ?? { start: 0, end: 0 }) };
}
