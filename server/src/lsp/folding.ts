import { type FoldingRange, FoldingRangeKind } from 'vscode-languageserver';
import { visitNodes } from '../qasm/query/nodes';
import { lineAround } from '../qasm/query/pieces';
import type { Node } from '../qasm/syntax/tree';
import { type OpenFile, rangeOf } from './workspace';

export function folding(file: OpenFile): FoldingRange[] {
  return [...bracedRanges(file), ...commentRanges(file)]
    .filter(({ startLine, endLine }) => startLine < endLine)
    .sort((a, b) => a.startLine - b.startLine);
}

/** A `text` of several lines is the body of a calibration. */
const BRACED = new Set<Node['kind']>(['block', 'switch', 'array', 'text']);

/** The line of the closing brace stays in view, since an `else` may follow on it. */
function bracedRanges(file: OpenFile): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const { statements } = file.analysis.program;
  const compound = statements.filter(({ kind }) => kind !== 'gateCall');
  visitNodes(compound, (node) => {
    if (!BRACED.has(node.kind)) return;
    const { start, end } = rangeOf(file, node);
    const isClosed = file.source.text[node.end - 1] === '}';
    ranges.push({ startLine: start.line, endLine: isClosed ? end.line - 1 : end.line });
  });
  return ranges;
}

function commentRanges(file: OpenFile): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  let run: FoldingRange | undefined;
  for (const comment of file.analysis.program.comments) {
    const { start, end } = rangeOf(file, comment);
    const isLine = comment.text.startsWith('//');
    if (isLine && lineAround(file.source.text, comment.start).before.trim() !== '') continue;
    if (isLine && run?.endLine === start.line - 1) {
      run.endLine = end.line;
    } else {
      ranges.push({ startLine: start.line, endLine: end.line, kind: FoldingRangeKind.Comment });
      run = isLine ? ranges.at(-1) : undefined;
    }
  }
  return ranges;
}
