import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
} from 'vscode-languageserver';
import { isOwn } from '../qasm/query/libraries';
import { pathAt } from '../qasm/query/nodes';
import type { Identifier } from '../qasm/syntax/tree';
import { baseOf } from '../qasm/syntax/walk';
import { mentionsIn, mergeUsages, targetAt, usagesOf } from './mentions';
import { type OpenFile, rangeOf, type Workspace } from './workspace';

export function references(
  workspace: Workspace,
  file: OpenFile,
  position: Position,
  includeDeclaration: boolean,
): Location[] {
  const target = targetAt(file, file.text.offsetAt(position));
  if (!target) return [];
  const { declaration, file: home = file.source } = target.symbol;
  return mergeUsages(usagesOf(workspace, file, target)).flatMap(({ part, mentions }) => {
    const leftOut =
      !includeDeclaration && isOwn(target.symbol) && part.path === home.path
        ? declaration
        : undefined;
    return mentions
      .filter(({ start }) => start !== leftOut?.start)
      .map((mention) => ({ uri: part.text.uri, range: rangeOf(part, mention) }));
  });
}

/** An editor asks at every move of the cursor, so a long file gets only those near to it. */
const MOST_HIGHLIGHTS = 1000;

export function highlights(file: OpenFile, position: Position): DocumentHighlight[] {
  const target = targetAt(file, file.text.offsetAt(position));
  if (!target) return [];
  const mentions = mentionsIn(file).filter(({ symbol }) => symbol === target.index);
  const here = mentions.findIndex(({ start }) => start === target.start);
  const first = Math.max(
    0,
    Math.min(here - MOST_HIGHLIGHTS / 2, mentions.length - MOST_HIGHLIGHTS),
  );
  return mentions.slice(first, first + MOST_HIGHLIGHTS).map((mention) => ({
    range: rangeOf(file, mention),
    kind:
      mention === target.symbol.declaration || isAssigned(file, mention)
        ? DocumentHighlightKind.Write
        : DocumentHighlightKind.Read,
  }));
}

function isAssigned({ analysis }: OpenFile, name: Identifier): boolean {
  return pathAt(analysis.program, name.start).some(
    (node) =>
      (node.kind === 'assignment' || node.kind === 'measure') &&
      node.target !== undefined &&
      baseOf(node.target) === name,
  );
}
